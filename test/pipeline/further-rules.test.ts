import { describe, expect, it } from 'vitest';
import { FURTHER_RULES, furtherRulesDay } from '../../bench/generate/further-rules.ts';
import { check, outline, sketch } from '../checking.ts';
import { anOrder, aProblem, at, aVehicle, faultsOf } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';

const drop = (id: string, x, fields = {}) => anOrder(id, null, x, fields);
const many = (count: number, make) => Array.from({ length: count }, (_, index) => make(`o${index}`, index));
const day = (vehicle, orders, fields = {}) => aProblem({ vehicles: [aVehicle(vehicle)], orders, ...fields });
const reasons = ({ unserved }) => Object.fromEntries(unserved.map(({ order, reason }) => [order, reason]));

describe.each(['auto', 'hybrid'])('%s, beyond enumeration', (method) => {
  const plan = (problem) => runJob(problem, { method, iterations: 3000 });
  const near = many(9, (id) => drop(id, 0));

  it('serves orders that are worth the trip only together, and leaves one that is not', () => {
    const far = [drop('A', 50, { dropCost: 60 }), drop('B', 51, { dropCost: 60 }), drop('C', -40, { dropCost: 79 })];
    const found = plan(day({}, [...near, ...far]));
    expect([found.summary.cost, reasons(found)]).toEqual([102 + 79, { C: 'not-worth-it' }]);
  });

  it('leaves a cluster that does not pay as a whole', () =>
    expect(plan(day({}, [...near, ...many(12, (id) => drop(`far ${id}`, 50, { dropCost: 8 }))])).summary.cost).toBe(
      96,
    ));

  it('serves an optional order at a loss where another needs it', () => {
    const found = plan(day({ end: null }, [...near, drop('A', 30, { dropCost: 1 }), drop('B', 10, { after: ['A'] })]));
    expect(found.summary).toMatchObject({ unserved: 0, cost: 50 });
  });

  it.each([undefined, 'g'])('makes a trip for each load of a chain, in the group %s', (group) => {
    const chain = many(9, (id, index) => drop(id, 10, { load: 1, group, after: index > 0 ? [`o${index - 1}`] : [] }));
    expect(plan(day({ capacity: 1, reloads: {} }, chain)).summary).toMatchObject({ unserved: 0, cost: 180 });
  });

  it('brings along any number of optional orders that one must follow', () => {
    const optional = many(30, (id) => drop(id, 10, { dropCost: 0 }));
    const last = drop('last', 10, { after: optional.map(({ id }) => id) });
    expect(plan(day({}, [...optional, last])).summary).toMatchObject({ unserved: 0, cost: 20 });
  });

  it('pairs the far loads in the trips of one van', () => {
    const loads = many(10, (id, index) => drop(id, 10 + 10 * index, { load: 5 }));
    expect(plan(day({ capacity: 10, reloads: {} }, loads)).summary).toMatchObject({ unserved: 0, cost: 600 });
  });
});

describe('auto', () => {
  it('shares out stops where no single move lowers the largest route', () => {
    const problem = day(
      { count: 4 },
      many(24, (id) => drop(id, 10)),
      { balance: { by: 'stops', cost: 15 } },
    );
    expect(runJob(problem, { iterations: 3000 }).summary).toMatchObject({ vehicles: 4, cost: 80 + 90 });
  });

  it('leaves after the rush hour where driving is paid, and not otherwise', () => {
    const travel = { traffic: [{ from: 0, until: 60, factor: 2 }] };
    const routeAt = (costs) => sketch(runJob(day({ costs }, [drop('A', 10)], { travel }))).van;
    expect(routeAt({ perTravelTime: 1 })).toBe('start@60 -A@70 end@80');
    expect(routeAt({})).toBe('start@0 -A@20 end@40');
  });

  it('rests early where the van would wait anyway, to keep a later window', () => {
    const orders = [drop('A', { x: 20, windows: [[28, 30]] }), drop('B', { x: 60, windows: [[0, 70]] })];
    const problem = day({ end: null, latestStart: 0, rests: { duration: 10, afterDriving: 50 } }, orders);
    expect(sketch(runJob(problem)).van).toBe('start@0 break@20 -A@30 -B@70 end@70');
  });

  it('leaves later rather than fill a wait with a rest', () => {
    const problem = day({ rests: { duration: 15, afterWorking: 45 } }, [drop('A', { x: 20, windows: [[32, 90]] })]);
    expect(sketch(runJob(problem)).van).toBe('start@12 -A@32 end@52');
  });

  it('leaves late enough to save overtime, at some lateness', () => {
    const orders = [
      drop('A', { x: 10, windows: [[0, 10]], latenessCost: 1 }),
      drop('B', { x: 20, windows: [[50, 50]] }),
    ];
    const problem = day({ end: at(20), costs: { regularTime: 35, perOvertime: 2 } }, [
      orders[0],
      { ...orders[1], after: ['A'] },
    ]);
    expect(runJob(problem).summary).toMatchObject({ cost: 35, overtime: 0, lateness: 15 });
  });

  it('says which orders are kept out by others', () => {
    const orders = [
      drop('heavy', 10, { load: 11, group: 'g' }),
      drop('mate', 10, { group: 'g' }),
      drop('next', 10, { after: ['mate'] }),
      ...many(2, (id) => drop(id, 10, { load: 6, group: 'h' })),
    ];
    const plan = runJob(day({ capacity: 10 }, orders));
    expect(reasons(plan)).toEqual({ heavy: 'capacity', mate: 'linked', next: 'linked', o0: 'linked', o1: 'linked' });
    expect(plan.unserved[1].message).toBe('"mate" is in the group "g" with "heavy", which no vehicle can serve.');
  });

  it('keeps every rule at once in groups of routes, on several workers', () => {
    const problem = furtherRulesDay(
      Object.keys(FURTHER_RULES).filter((rule) => !rule.startsWith('balance')),
      2,
    );
    const plan = runJob(problem, { workers: 3, iterations: 400 });
    expect(check(problem, plan).violations).toEqual([]);
    expect(new Set(Object.values(reasons(plan)))).toEqual(new Set(['not-worth-it']));
  });
});

it.each(['tabu', 'dp-ga', 'id-swap', 'annealing'])('%s refuses each by name', async (method) => {
  for (const rule of Object.keys(FURTHER_RULES)) {
    const [{ message }] = await faultsOf(() => runJob(furtherRulesDay([rule], 1), { method }));
    expect(message.toLowerCase()).toContain(rule.replace('-time', '').toLowerCase());
  }
});

describe('re-planning', () => {
  const replan = (problem, route: string, time: number, ...unserved: string[]) =>
    runJob(problem, {}, { from: outline({ van: route }, ...unserved), at: time });

  it('sends a van that has left back for a new load', () => {
    const problem = day({ capacity: 10, reloads: { duration: 5 } }, [
      drop('A', 10, { load: 4 }),
      drop('B', 20, { load: 4 }),
    ]);
    expect(sketch(replan(problem, 'start@0 -A@10 end@20', 5)).van).toBe('start@0 -A@10 reload@20 -B@45 end@65');
  });

  it('counts the driving so far towards a rest', () => {
    const problem = day({ end: null, rests: { duration: 10, afterDriving: 50 } }, [
      drop('A', 40),
      anOrder('B', 60, null),
    ]);
    expect(sketch(replan(problem, 'start@0 -A@40 end@40', 5)).van).toBe('start@0 -A@40 break@50 +B@70 end@70');
  });

  it('adds a rest to the leg that is being driven, where a new jam makes one due', () => {
    const travel = { traffic: [{ from: 20, until: 200, factor: 2 }] };
    const problem = day({ end: null, rests: { duration: 10, afterDriving: 60 } }, [drop('A', 50)], { travel });
    const plan = replan(problem, 'start@0 -A@50 end@50', 10);
    expect([sketch(plan).van, plan.violations]).toEqual(['start@0 break@60 -A@90 end@90', undefined]);
  });

  it('keeps the stack that is on board', () => {
    const problem = day({ end: null, lastInFirstOut: true }, [anOrder('A', 10, 30), anOrder('B', 20, 40)]);
    expect(sketch(replan(problem, 'start@0 +A@10 +B@20 -B@40 -A@50 end@50', 15)).van).toContain('-B@40 -A@50');
  });

  it('lists a group that can no longer be finished', () => {
    const orders = [
      anOrder('A', 10, 20, { group: 'g' }),
      anOrder('B', { x: 30, windows: [[0, 12]] }, 40, { group: 'g' }),
    ];
    const plan = replan(day({}, orders), 'start@0 +A@10 -A@20 +B@30 -B@40 end@80', 11);
    expect(plan.violations).toMatchObject([{ rule: 'group', order: 'B' }]);
  });
});
