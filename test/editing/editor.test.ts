import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Editor } from '../../shared/editing/editor.ts';
import { lockWarnings, withLocks } from '../../shared/editing/locks.ts';
import { InputError } from '../../shared/model/errors.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { restate } from '../../shared/plan/restate.ts';
import { travelTables } from '../../shared/travel/index.ts';
import { check, outline } from '../checking.ts';
import { anOrder, aProblem, aVehicle, faultsOf } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';
import { furtherProblems } from '../properties/further-rules.ts';
import { FEW, problems, runs, whole } from '../properties/random-problems.ts';
import { emptyPlan } from '../report/days.ts';

const compiled = (problem) => [resolveProblem(problem), travelTables(resolveProblem(problem))] as const;
const editorOf = (problem, plan, at?) => new Editor(...compiled(problem), plan, at);
const callOf = (word) => ({ order: word.slice(1), type: word[0] === '+' ? 'pickup' : 'delivery' });
const wordsOf = ({ routes }) =>
  Object.fromEntries(
    routes.map(({ vehicle, stops }) => [
      vehicle,
      stops
        .slice(1, -1)
        .map(({ type, order }) => (order ? (type === 'pickup' ? '+' : '-') + order : type))
        .join(' '),
    ]),
  );

function planOf(problem, routes, ...left) {
  const { summary, routes: timed } = check(problem, outline(routes, ...left));
  return {
    ...emptyPlan(),
    summary,
    routes: timed,
    unserved: left.map((order) => ({ order, reason: 'fleet-full', message: '' })),
  };
}

const day = aProblem({
  vehicles: [aVehicle({ id: 'east', capacity: 5 }), aVehicle({ id: 'west', capacity: 5 })],
  orders: [anOrder('A', 10, 40, { load: 3 }), anOrder('B', 20, 30, { load: 1 }), anOrder('C', -10, -20, { load: 3 })],
});
const plan = planOf(day, { east: '+A -A', west: '+B -B +C -C' });

describe('moving an order', () => {
  it('to a vehicle finds its cheapest position, and states the new totals', () => {
    const moved = editorOf(day, plan).move({ stop: callOf('+B'), vehicle: 'east' });
    expect(wordsOf(moved).west).toBe('+C -C');
    expect([plan.summary.cost, moved.summary.cost, moved.violations]).toEqual([180, 120, undefined]);
    expect(check(day, moved).valid).toBe(true);
  });

  it('beside a stop puts it there, and its other stop where that breaks nothing', () => {
    const moved = editorOf(day, plan).move({
      stop: callOf('+C'),
      vehicle: 'east',
      beside: { side: 'before', stop: callOf('+A') },
    });
    expect(wordsOf(moved)).toEqual({ east: '+C -C +A -A', west: '+B -B' });
  });

  it('lists what it breaks', () => {
    const moved = editorOf(day, plan).move({
      stop: callOf('+C'),
      vehicle: 'east',
      beside: { side: 'after', stop: callOf('+A') },
    });
    expect(moved.violations).toMatchObject([{ rule: 'capacity', vehicle: 'east', order: 'C', amount: 1 }]);
  });

  it('off its vehicle ends an empty route, and on again calls the vehicle out', () => {
    const without = editorOf(day, plan).move({ stop: callOf('-A'), vehicle: null });
    expect([Object.keys(wordsOf(without)), without.unserved]).toMatchObject([
      ['west'],
      [{ order: 'A', reason: 'by-hand' }],
    ]);
    const again = editorOf(day, without).move({ stop: callOf('+A'), vehicle: 'east' });
    expect([again.routes, again.unserved]).toEqual([plan.routes, []]);
  });

  it('adds a reload where that makes room, and takes it away with the order', () => {
    const problem = aProblem({
      vehicles: [aVehicle({ capacity: 5, reloads: {} })],
      orders: [anOrder('A', null, 10, { load: 4 }), anOrder('B', null, 20, { load: 4 })],
    });
    const moved = editorOf(problem, planOf(problem, { van: '-A' }, 'B')).move({ stop: callOf('-B'), vehicle: 'van' });
    expect(wordsOf(moved).van).toMatch(/^-. reload -.$/);
    expect(wordsOf(editorOf(problem, moved).move({ stop: callOf('-B'), vehicle: null }))).toEqual({ van: '-A' });
  });

  it.each([
    [{ stop: callOf('+B'), vehicle: 'east' }, '"B" cannot move: its pickup is done, or under way.'],
    [{ stop: callOf('-A'), vehicle: 'west' }, '"A" is on board of east, and stays there.'],
    [
      { stop: callOf('+C'), vehicle: 'east', beside: { side: 'before', stop: callOf('+A') } },
      'is done, or under way. Choose a later',
    ],
    [{ stop: callOf('+C'), vehicle: 'lorry' }, 'which is not in the fleet'],
  ])('during the day refuses %j', async (move, cause) => {
    const [{ message }] = await faultsOf(() => editorOf(day, plan, 10).move(move));
    expect(message).toContain(cause);
  });

  it('with any rules and at any time keeps the past, and lists just what the checker finds', () => {
    const days = fc.oneof(problems(FEW), furtherProblems(FEW));
    let made = 0;
    const property = fc.property(
      days,
      fc.option(whole(0, 30), { nil: undefined }),
      fc.array(whole(0, 99), { minLength: 8, maxLength: 8 }),
      (problem, at, picks) => {
        const first = runJob(problem, { iterations: 10 });
        const vehicles = [...resolveProblem(problem).vehicles.map(({ id }) => id), null];
        const past = ({ routes }) =>
          routes.flatMap(({ vehicle, stops }) =>
            stops.flatMap(({ type, order, start }) => (start < (at ?? -1) ? [[vehicle, type, order, start]] : [])),
          );
        let current = first;
        for (const [which, where, position, side] of [picks.slice(0, 4), picks.slice(4)]) {
          const order = problem.orders[which % problem.orders.length];
          const vehicle = vehicles[where % vehicles.length];
          const neighbour = current.routes
            .find((route) => route.vehicle === vehicle)
            ?.stops.filter((stop) => stop.order)[position % 8];
          const stop = {
            order: order.id,
            type: order.delivery && (!order.pickup || side % 3 === 0) ? 'delivery' : 'pickup',
          };
          const beside = neighbour && {
            side: side % 2 ? 'before' : 'after',
            stop: { order: neighbour.order, type: neighbour.type },
          };
          try {
            current = editorOf(problem, current, at).move({ stop, vehicle, beside });
          } catch (error) {
            if (error instanceof InputError) continue;
            throw error;
          }
          made++;
          const { violations, summary } = check(problem, current);
          expect([violations, summary]).toEqual([current.violations ?? [], current.summary]);
          expect(violations.filter(({ rule }) => /stated|repeated|unlisted|half|split|precedence/.test(rule))).toEqual(
            [],
          );
          expect(current.routes.find(({ stops }) => stops.some((it) => it.order === order.id))?.vehicle ?? null).toBe(
            vehicle,
          );
          expect(past(current)).toEqual(past(first));
        }
      },
    );
    fc.assert(property, { ...runs(150), endOnFailure: true });
    expect(made).toBeGreaterThan(100);
  });
});

describe('a lock', () => {
  const optimised = (problem, from, locks) =>
    restate(...compiled(problem), runJob(withLocks(problem, resolveProblem(problem), from, locks), {}, { from }));

  it('keeps an order on its vehicle while the others move, and leaves no trace in the totals', () => {
    const crossed = planOf(day, { east: '+C -C +A -A', west: '+B -B' });
    const better = optimised(day, crossed, [
      { order: 'B', keeps: 'vehicle' },
      { order: 'C', keeps: 'vehicle' },
    ]);
    expect([wordsOf(better).east, better.summary.cost, better.summary.profit]).toEqual(['+C -C', 120, 3]);
    expect(check(day, better).valid).toBe(true);
  });

  it('keeps its times too where it says so', () => {
    const problem = aProblem({
      orders: [anOrder('A', null, 50), anOrder('B', null, 100), anOrder('C', null, 150)],
      vehicles: [aVehicle({ end: null })],
    });
    const backwards = planOf(problem, { van: '-C -B -A' });
    expect(wordsOf(optimised(problem, backwards, [{ order: 'A', keeps: 'vehicle' }])).van).toBe('-A -B -C');
    const kept = optimised(problem, backwards, [{ order: 'A', keeps: 'time' }]);
    expect(Math.abs(kept.routes[0].stops.find(({ order }) => order === 'A').start - 250)).toBeLessThanOrEqual(10);
  });

  it('comes before profit and drop costs, but after the rules, and then says so', () => {
    const problem = aProblem({
      vehicles: [aVehicle({ maxStops: 1 }), aVehicle({ id: 'bike', capacity: 1 })],
      orders: [
        anOrder('A', null, 90, { load: 2, dropCost: 1 }),
        anOrder('B', null, 5, { load: 2, profit: 50 }),
        anOrder('C', null, 5, { load: 2 }),
      ],
    });
    const byHand = planOf(problem, { van: '-A', bike: '-C' }, 'B');
    const locks = ['A', 'C'].map((order) => ({ order, keeps: 'vehicle' }));
    const after = optimised(problem, byHand, locks);
    expect(wordsOf(after)).toEqual({ van: '-A' });
    expect(lockWarnings(byHand, after, locks, problem)).toEqual([
      'The lock on "C" could not be kept without breaking a rule.',
    ]);
  });
});
