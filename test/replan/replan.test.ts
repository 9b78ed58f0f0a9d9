import { describe, expect, it } from 'vitest';
import type { Plan, PlanOutline } from '../../shared/model/plan.ts';
import type { Order, Problem, Vehicle } from '../../shared/model/problem.ts';
import { firstState, openJob, progressOf } from '../../shared/pipeline/index.ts';
import { check, outline, sketch } from '../checking.ts';
import { anOrder, aProblem, aVehicle, faultsOf, at as place } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';

const A = anOrder('A', 10, 30, { load: 2 });
const B = anOrder('B', 40, 50);
const locations = Array.from({ length: 21 }, (_, k) => ({ id: place(5 * k), x: 5 * k, y: 0 }));
const day = (orders: Order[], ...vehicles: Partial<Vehicle>[]): Problem =>
  aProblem({ locations, orders, vehicles: (vehicles.length > 0 ? vehicles : [{}]).map(aVehicle) });
const driven = (problem: Problem, routes: Record<string, string>): PlanOutline => ({
  routes: check(problem, outline(routes)).routes,
});
/** start@0 +A@10 -A@30 +B@40 -B@50 end@100 */
const MORNING = driven(day([A, B]), { van: '+A -A +B -B' });
const replan = (problem: Problem, at: number, from = MORNING): Plan =>
  runJob(problem, { iterations: 50 }, { from, at });
const broken = ({ violations }: Plan) => violations?.map(({ rule, amount }) => [rule, amount]);

describe('re-planning', () => {
  it('keeps the stop being driven to, even where a new order lies on the way', () => {
    const plan = replan(day([A, B, anOrder('N', 20, 25)]), 15);
    expect(sketch(plan).van).toMatch(/^start@0 \+A@10 -A@30 /);
    expect(plan).toMatchObject({ summary: { served: 3, cost: 110 }, changes: [{ order: 'N', from: null, to: 'van' }] });
    expect(plan).not.toHaveProperty('violations');
  });

  it.each([15, 60])(
    'says at %i that an order is too heavy or needs a skill, whether or not a vehicle is left',
    (at) => {
      const late = [anOrder('heavy', 20, 25, { load: 6 }), anOrder('cold', 20, 25, { skills: ['chilled'] })];
      const { unserved } = replan(day([A, B, ...late], { capacity: 5, shift: [0, 100] }), at);
      expect(unserved).toMatchObject([
        { order: 'heavy', reason: 'capacity' },
        { order: 'cold', reason: 'skills' },
      ]);
    },
  );

  it('does not pass off what is left of a limit as the limit', () => {
    const { unserved } = replan(day([A, B, anOrder('N', 20, 25)], { maxStops: 5 }), 45);
    expect(unserved[0].message).toContain('what is left of the maxStops of "van", which comes closest, is 1');
  });

  it('may redirect a vehicle that is still at a stop, or on a break there', () => {
    const slow = anOrder('A', { x: 10, service: 5 }, 30);
    const from = driven(day([slow]), { van: '+A -A' });
    expect(sketch(replan(day([slow, anOrder('N', 20, 25)]), 12, from)).van).toContain('start@0 +A@10 +N@25 ');

    const van: Partial<Vehicle> = { breaks: [{ windows: [[10, 10]], duration: 5 }] };
    const resting = driven(day([A], van), { van: '+A break -A' });
    expect(sketch(replan(day([A, anOrder('N', 20, 25)], van), 12, resting)).van).toContain(
      'start@0 +A@10 break@10 +N@25 ',
    );
  });

  it('leaves a load on its vehicle, however much another order is worth', () => {
    const soon = anOrder('A', 10, { x: 30, windows: [[0, 35]] }, { profit: 0 });
    const from = driven(day([soon, anOrder('C', 15, 15)]), { van: '+A +C -C -A' });
    const plan = replan(
      day([soon, anOrder('C', 15, 15), anOrder('N', { x: 0, windows: [[0, 31]] }, 5, { profit: 1000 })]),
      12,
      from,
    );
    expect(plan.unserved).toMatchObject([{ order: 'N' }]);
  });

  it('sends no vehicle out in the past, and none that is driving home', () => {
    const plan = replan(day([A, B, anOrder('N', 45, 20)], {}, { id: 'spare' }), 52);
    expect(sketch(plan)).toEqual({ ...sketch(MORNING), spare: 'start@52 +N@97 -N@122 end@142' });
    expect(plan.tradeOff.at(-1)).toEqual({ vehicles: 2, served: 3, cost: 190 });
  });

  it('plans freely before the start, and changes nothing after the end', () => {
    const problem = day([A, B, anOrder('N', 5, 15)]);
    expect(replan(problem, 0).summary).toMatchObject({ served: 3, cost: 100 });
    const evening = replan(problem, 500);
    expect(evening.routes).toEqual(MORNING.routes);
    expect(evening.unserved).toMatchObject([{ order: 'N', message: expect.stringContaining('has finished') }]);
  });

  it('gives an order that is loaded at the start only to a vehicle that has not left', () => {
    const orders = [A, B, anOrder('N', null, 45, { load: 1 })];
    expect(replan(day(orders), 5).unserved).toMatchObject([
      { message: expect.stringContaining('must be loaded at the start') },
    ]);
    expect(replan(day(orders, {}, { id: 'spare' }), 5).changes).toContainEqual({ order: 'N', from: null, to: 'spare' });
  });

  it('adds and cancels a call with nothing to load, on a vehicle that has left', () => {
    const withCall = replan(day([A, B, anOrder('N', null, 45)]), 5);
    expect(withCall.changes).toEqual([{ order: 'N', from: null, to: 'van' }]);
    expect(sketch(replan(day([A, B]), 6, withCall))).toEqual(sketch(MORNING));
  });

  it('reports progress for the whole day', () => {
    const job = openJob({
      problem: day([A, B, anOrder('N', 5, 15)]),
      options: { workers: 1 },
      warnings: [],
      from: MORNING,
      at: 52,
    });
    const history = [{ round: 1, kind: 'construct', spent: 1, served: 0, vehicles: 0, cost: 0 }];
    expect(progressOf(job, { ...firstState(), history }).best).toEqual({
      served: 2,
      unserved: 1,
      vehicles: 1,
      cost: 100,
    });
  });

  it('counts a ride, a duration and a load that stays on board from before the moment', () => {
    const N = anOrder('N', { x: 20, service: 6, windows: [[0, 25]] }, 30, { load: 2 });
    const servesN = (a: Order, van: Partial<Vehicle>): boolean => {
      const from = driven(day([a], van), { van: a.delivery ? '+A -A' : '+A' });
      return replan(day([a, N], van), 10.5, from).unserved.length === 0;
    };
    const a = anOrder('A', { x: 10, service: 1 }, { x: 30 }, { load: 2 });
    expect([servesN({ ...a, maxRideTime: 26 }, {}), servesN({ ...a, maxRideTime: 25 }, {})]).toEqual([true, false]);
    expect([servesN(a, { maxDuration: 67 }), servesN(a, { maxDuration: 66 })]).toEqual([true, false]);
    const kept = { ...a, delivery: undefined };
    expect([
      servesN(kept, { capacity: 4 }),
      servesN(kept, { capacity: 3 }),
      servesN({ ...kept, exclusive: true }, {}),
    ]).toEqual([true, false, false]);
  });

  it('moves an order to another vehicle only for a real gain', () => {
    const from = driven(day([B]), { van: '+B -B' });
    const changes = (perDistance: number) =>
      replan(day([B], {}, { id: 'spare', costs: { perDistance } }), 0, from).changes;
    expect(changes(0.99)).toEqual([]);
    expect(changes(0.9)).toEqual([{ order: 'B', from: 'van', to: 'spare' }]);
  });

  it('breaks a promise only for more profit, and says so', () => {
    const rival = (profit: number): Plan => replan(day([A, B, anOrder('N', 30, 25, { profit })], { maxStops: 4 }), 15);
    expect(rival(1).unserved).toMatchObject([{ order: 'N' }]);
    const { changes, warnings } = rival(2);
    expect(changes).toContainEqual({ order: 'B', from: 'van', to: null });
    expect(warnings).toEqual(['1 promised order can no longer be served: "B".']);
  });

  it('works out the times of a plan that has none, and says so', () => {
    const plan = replan(day([A, B]), 15, outline({ van: '+A -A +B -B' }));
    expect(sketch(plan)).toEqual(sketch(MORNING));
    expect(plan.warnings).toEqual([expect.stringContaining('gave no times')]);
  });
});

describe('where a commitment cannot keep a rule, re-planning', () => {
  it('delivers what is on board after a shift is cut short, and hands on the rest', () => {
    const plan = replan(day([A, B], { shift: [0, 20] }, { id: 'spare' }), 5);
    expect(sketch(plan)).toEqual({ van: 'start@0 +A@10 -A@30 end@60', spare: 'start@5 +B@45 -B@55 end@105' });
    expect(broken(plan)).toEqual([['shift', 40]]);
    expect(plan.warnings).toEqual([expect.stringContaining('cannot keep every rule')]);
  });

  it('keeps no vehicle out for a break after its shift', () => {
    const lunch: Partial<Vehicle> = { latestStart: 0, breaks: [{ windows: [[200, 220]], duration: 30 }] };
    const plan = replan(day([A], { ...lunch, shift: [0, 70] }), 5, driven(day([A], lunch), { van: '+A -A' }));
    expect([sketch(plan).van, broken(plan)]).toEqual(['start@0 +A@10 -A@30 end@60', [['missing-break', 1]]]);
  });

  it('is as little late as it can be, and then carries on', () => {
    const C = anOrder('C', 10, 60);
    const from = driven(day([A, B, C]), { van: '+A +C +B -B -C -A' });
    const plan = replan(day([anOrder('A', 10, { x: 30, windows: [[0, 25]] }), B, C]), 5, from);
    expect(broken(plan)).toEqual([['time-window', 5]]);
    expect(plan.summary.served).toBe(3);
  });

  it('reorders many loads on board where that keeps every rule', () => {
    const orders = [5, 10, 15, 20, 25, 30, 35, 40, 45].map((x) =>
      anOrder(`${x}`, null, { x, service: 10 }, { load: 1 }),
    );
    const from = driven(day(orders), { van: orders.map(({ id }) => `-${id}`).join(' ') });
    const urgent = orders.with(7, anOrder('40', null, { x: 40, service: 10, windows: [[0, 50]] }, { load: 1 }));
    const plan = replan(day(urgent), 1, from);
    expect(broken(plan)).toBeUndefined();
    expect(sketch(plan).van).toMatch(/^start@0 -5@5 -40@50 /);
  });

  it('adds nothing to an overload', () => {
    const plan = replan(day([{ ...A, load: 9 }, B, anOrder('N', 15, 20, { load: 1 })], { capacity: 5 }), 5);
    expect(broken(plan)).toEqual([['capacity', 4]]);
    expect(plan.summary.served).toBe(3);
  });

  it('waits at the stop being driven to if it now opens later', () => {
    const plan = replan(day([anOrder('A', { x: 10, windows: [[18, 30]] }, 30), B]), 5);
    expect([sketch(plan).van, broken(plan)]).toEqual(['start@0 +A@18 -A@38 +B@48 -B@58 end@108', undefined]);
  });
});

describe('re-planning with something taken out of the problem', () => {
  it('drops an order that has not begun', () => {
    const plan = replan(day([A]), 15);
    expect([sketch(plan).van, plan.changes]).toEqual([
      'start@0 +A@10 -A@30 end@60',
      [{ order: 'B', from: 'van', to: null }],
    ]);
  });

  it('allows for the drive to a cancelled pickup', () => {
    const plan = replan(day([A]), 32);
    expect(sketch(plan).van).toBe('start@0 +A@10 -A@30 end@80');
    expect(plan.warnings).toEqual([expect.stringContaining('was driving to the pickup of "B"')]);
    expect(check(day([A]), plan).valid).toBe(true);
  });

  it('turns back where the cancelled place is gone too', () => {
    expect(sketch(replan(aProblem({ orders: [A] }), 32)).van).toBe('start@0 +A@10 -A@30 end@64');
  });

  it('keeps the stops of a finished order', () => {
    const plan = replan(day([{ ...B, load: 0 }]), 35);
    expect(plan.routes).toEqual(MORNING.routes);
    expect(plan).toMatchObject({ summary: { served: 1, unserved: 0, profit: 1, cost: 100 }, changes: [] });
    expect(plan.warnings).toEqual([expect.stringContaining('Finished orders are missing from the problem: "A"')]);
  });

  it('hands on the orders of a vehicle that has begun none', () => {
    const plan = replan(day([A, B], { id: 'spare' }), 5);
    expect(plan.changes).toEqual(['A', 'B'].map((order) => ({ order, from: 'van', to: 'spare' })));
  });

  it.each<[string, Problem, number, PlanOutline?]>([
    ['"A" on "van" has been picked up, but is missing', day([B]), 15],
    [
      '"D" on "van" was loaded at the start, but is missing',
      day([]),
      1,
      driven(day([anOrder('D', null, 10, { load: 1 })]), { van: '-D' }),
    ],
    ['and so is its location', aProblem({ orders: [B] }), 35],
    ['has been picked up, but now has no pickup', day([{ ...A, pickup: undefined }, B]), 15],
    ['"van" is missing, but has begun its route', day([A, B], { id: 'spare' }), 15],
    ['van delivers A before it picks it up', day([A]), 15, outline({ van: '-A +A' })],
  ])('refuses: %s', async (message, problem, at, from) => {
    expect(await faultsOf(() => replan(problem, at, from))).toMatchObject([
      { message: expect.stringContaining(message) },
    ]);
  });

  it('refuses a plan whose ISO time was edited alone', async () => {
    const problem = { ...day([A]), date: '2027-03-02' };
    const from = runJob(problem);
    from.routes[0].stops[1].departureTime = '2027-03-02T00:20:00Z';
    expect(await faultsOf(() => replan(problem, 15, from))).toEqual([
      {
        where: 'plan routes[0].stops[1]',
        message: expect.stringMatching(/00:20:00Z, .*departure of 10 .*remove the other/),
      },
    ]);
  });

  it('refuses a plan that was made for another date', async () => {
    const from = runJob({ ...day([A]), date: '2027-03-02' });
    const [{ message }] = await faultsOf(() => replan({ ...day([A]), date: '2027-03-03' }, 15, from));
    expect(message).toContain('the date, timeZone and timeUnit');
  });
});
