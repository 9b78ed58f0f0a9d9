import { describe, expect, it } from 'vitest';
import type { Plan, PlanOutline } from '../../../shared/model/plan.ts';
import type { Order, Problem, Vehicle } from '../../../shared/model/problem.ts';
import { check, outline } from '../../checking.ts';
import { anOrder, aProblem, aVehicle } from '../../factories.ts';
import { runJob } from '../../pipeline-loop.ts';

const broken = (problem: Problem, plan: PlanOutline) =>
  check(problem, plan).violations.map(({ rule, amount }) => (amount === undefined ? [rule] : [rule, amount]));
const withVan = (fields: Partial<Vehicle>, ...orders: Order[]): Problem =>
  aProblem({ vehicles: [aVehicle(fields)], orders: orders.length > 0 ? orders : [anOrder('A', 10, 20)] });
const DIRECT = outline({ van: 'start@0 +A@10 -A@20 end@40' });
const TWO = [anOrder('A', 10, 20, { load: 3 }), anOrder('B', 12, 18, { load: 4 })];

describe('the checker', () => {
  it('recomputes every total', () => {
    const costs = { fixed: 100, perDistance: 2, perTravelTime: 3, perServiceTime: 5, perWaiting: 7 };
    const order = anOrder(
      'A',
      { x: 10, setup: 2, service: 1 },
      { x: 20, windows: [[0, 15]], latenessCost: 11 },
      { profit: 4 },
    );
    const { valid, summary } = check(
      withVan({ costs, speedFactor: 2 }, order),
      outline({ van: 'start@0 +A@9 -A@17 end@27' }),
    );
    expect(valid).toBe(true);
    expect(summary).toEqual({
      served: 1,
      unserved: 0,
      profit: 4,
      vehicles: 1,
      distance: 40,
      travelTime: 20,
      waiting: 4,
      lateness: 2,
      duration: 27,
      cost: 100 + 2 * 40 + 3 * 20 + 5 * 3 + 7 * 4 + 11 * 2,
    });
  });

  it.each<[string, number, Partial<Vehicle>]>([
    ['shift', 5, { shift: [5, 100] }],
    ['shift', 2, { shift: [0, 38] }],
    ['latest-start', 3, { shift: [-10, 100], latestStart: -3 }],
    ['max-duration', 1, { maxDuration: 39 }],
    ['max-travel-time', 4, { maxTravelTime: 36 }],
    ['max-distance', 6, { maxDistance: 34 }],
    ['max-stops', 1, { maxStops: 1 }],
    ['missing-break', 1, { breaks: [{ windows: [[0, 50]], duration: 5 }] }],
  ])('sizes a breach of %s at %d', (rule, amount, fields) => {
    expect(broken(withVan(fields), DIRECT)).toEqual([[rule, amount]]);
  });

  it.each<[unknown[], Order]>([
    [
      ['time-window', 3],
      anOrder(
        'A',
        {
          x: 10,
          windows: [
            [0, 7],
            [30, 40],
          ],
        },
        20,
      ),
    ],
    [['time-window', 2], anOrder('A', { x: 10, windows: [[12, 15]], latenessCost: 1 }, 20)],
    [['travel-time', 4], anOrder('A', { x: 10, service: 4 }, 20)],
    [['ride-time', 1], anOrder('A', 10, 20, { maxRideTime: 9 })],
    [['skills', 1], anOrder('A', 10, 20, { skills: ['cold'] })],
    [['vehicles'], anOrder('A', 10, 20, { vehicles: [] })],
  ])('finds %j', (violation, order) => {
    expect(broken(withVan({}, order), DIRECT)).toEqual([violation]);
  });

  it('says what is wrong, with the numbers', () => {
    const problem = {
      ...withVan({}, anOrder('A', { x: 10, service: 5, windows: [['00:00', '00:12']] }, 20)),
      windowEnd: 'finish' as const,
      date: '2027-03-02',
    };
    expect(check(problem, outline({ van: '+A -A' })).violations).toEqual([
      {
        rule: 'time-window',
        vehicle: 'van',
        order: 'A',
        amount: 3,
        message: 'van finishes the pickup of A at 00:15, 3 minutes after it closes at 00:12.',
      },
    ]);
  });

  it('finds an overload, a shared exclusive ride and a break with too much on board', () => {
    const nested = outline({ van: '+A +B -B -A' });
    expect(broken(withVan({ capacity: 5 }, ...TWO), nested)).toEqual([['capacity', 2]]);
    expect(broken(withVan({}, TWO[0], { ...TWO[1], exclusive: true }), nested)).toEqual([['exclusive', 1]]);
    const breaks: Vehicle['breaks'] = [{ windows: [[0, 99]], duration: 1, maxLoad: 1 }];
    expect(broken(withVan({ breaks }, TWO[0]), outline({ van: '+A break -A' }))).toEqual([['break-load', 2]]);
  });

  it('keeps a return load on board to the end', () => {
    const problem = withVan({ capacity: 5 }, anOrder('R', null, 5, { load: 1, returnLoad: 3 }), TWO[0]);
    expect(broken(problem, outline({ van: '-R +A -A' }))).toEqual([['capacity', 1]]);
    expect(broken(problem, outline({ van: '+A -A -R' }))).toEqual([]);
  });

  it('lets a break interrupt a leg, but not shorten it', () => {
    const problem = withVan({ breaks: [{ windows: [[14, 16]], duration: 5 }] });
    expect(broken(problem, outline({ van: 'start@0 +A@10 break@15 -A@25 end@45' }))).toEqual([]);
    expect(broken(problem, outline({ van: 'start@0 +A@10 break@15 -A@21 end@45' }))).toEqual([['travel-time', 4]]);
    expect(broken(problem, outline({ van: 'start@0 +A@10 break@17 -A@25 end@45' }))).toEqual([['break-window', 1]]);
  });

  it('finds a leg with no way through', () => {
    const problem = {
      ...aProblem(),
      travel: {
        type: 'matrix' as const,
        durations: [
          [0, 1, 1],
          [1, 0, null],
          [1, 1, 0],
        ],
      },
    };
    expect(broken(problem, outline({ van: '+A -A' }))).toEqual([['unreachable']]);
  });

  it.each<[string, PlanOutline]>([
    ['unknown-vehicle', outline({ bus: '+A -A' })],
    ['unknown-order', outline({ 'van#1': '+A +__proto__ -A' })],
    ['unknown-order', outline({ 'van#1': '+A -A' }, 'B')],
    ['repeated-stop', outline({ 'van#1': '+A -A -A' })],
    ['repeated-order', outline({ 'van#1': '+A -A' }, 'A')],
    ['half-served', outline({ 'van#1': '+A' })],
    ['half-served', outline({ 'van#1': '-A' })],
    ['split-order', outline({ 'van#1': '+A', 'van#2': '-A' })],
    ['precedence', outline({ 'van#1': '-A +A' })],
    ['unlisted-order', outline({})],
    ['misplaced-stop', outline({ 'van#1': '+A end -A' })],
    ['extra-break', outline({ 'van#1': '+A break -A' })],
  ])('finds %s, and nothing that only follows from it', (rule, plan) => {
    expect(broken(withVan({ count: 2 }), plan)).toEqual([[rule]]);
  });

  it('takes no figure for a statement where a route was edited and has lost its times', () => {
    const edited = outline({ van: '+B -B +A -A' });
    Object.assign(edited.routes[0].stops[0], { arrival: 1, departure: 2, load: 7 });
    expect(broken(withVan({}, ...TWO), edited)).toEqual([]);
  });

  it('finds a vehicle that is used twice', () => {
    const routes = ['+A -A', '+B -B'].flatMap((van) => outline({ van }).routes);
    expect(broken(withVan({}, ...TWO), { routes })).toEqual([['reused-vehicle']]);
  });

  it.each<[string, (plan: Plan) => object]>([
    ['stated-total', (plan) => Object.assign(plan.summary, { cost: 39 })],
    ['stated-total', (plan) => Object.assign(plan.routes[0].summary, { distance: 39 })],
    ['stated-load', (plan) => Object.assign(plan.routes[0].stops[1], { load: 2 })],
    ['stated-location', (plan) => Object.assign(plan.routes[0].stops[1], { location: 'x20' })],
    ['stated-arrival', (plan) => Object.assign(plan.routes[0].stops[1], { arrival: 9, arrivalTime: undefined })],
    ['stated-departure', (plan) => Object.assign(plan.routes[0].stops[1], { departure: 11, departureTime: undefined })],
    ['stated-start', (plan) => Object.assign(plan.routes[0].stops[1], { startTime: '2027-03-02T00:11:00Z' })],
  ])('finds a false figure: %s', (rule, falsify) => {
    const problem = { ...withVan({}, TWO[0]), date: '2027-03-02' };
    const plan = runJob(problem);
    expect(broken(problem, plan)).toEqual([]);
    falsify(plan);
    expect(check(problem, plan).violations).toMatchObject([{ rule }]);
  });

  it('allows for rounding in decimals and epoch seconds, and for no more', () => {
    const decimals = withVan({ capacity: 0.3 }, { ...TWO[0], load: 0.1 }, { ...TWO[1], load: 0.2 });
    expect(broken(decimals, outline({ van: '+A +B -B -A' }))).toEqual([]);

    const epoch = 3_900_000_000;
    const orders = Array.from({ length: 10 }, (_, k) => anOrder(`${k}`, null, { x: 0, service: 0.1 }));
    const plan = outline({ van: orders.map(({ id }) => `-${id}`).join(' ') });
    expect(broken(withVan({ shift: [epoch, epoch + 1], maxDuration: 1 }, ...orders), plan)).toEqual([]);
    expect(check(withVan({ shift: [epoch, epoch + 0.999] }, ...orders), plan).violations).toMatchObject([
      { rule: 'shift' },
    ]);
  });
});
