import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Insertion } from '../../shared/engine/insertion.ts';
import { Instance } from '../../shared/engine/instance.ts';
import { Random } from '../../shared/engine/random.ts';
import { Route } from '../../shared/engine/route.ts';
import { RULES } from '../../shared/engine/rules/index.ts';
import { BREACH, strictTerms } from '../../shared/engine/terms.ts';
import { compile, scattered } from '../compiled.ts';
import { anOrder, aProblem, aVehicle } from '../factories.ts';
import { problems, runs, SMALL } from '../properties/random-problems.ts';

const estimating = () => ({ ...strictTerms(), confirms: false });

/** Fills a route by the rules' estimates alone, and gives what each insertion was said to cost, and what it did. */
function estimates(problem, terms = estimating()) {
  const instance = compile(problem);
  const route = new Route(instance, instance.kinds[0], terms);
  const insertion = new Insertion(instance, new Random(1));
  return [...instance.orders.keys()].flatMap((order) => {
    insertion.reset();
    if (!insertion.scan(route, order)) return [];
    const before = route.cost - route.underestimate;
    route.copyWith(route, order, insertion.pickupAfter, insertion.deliveryAfter);
    const error = route.cost - before - insertion.cost;
    return { error, isConfirmed: route.confirm(), underestimate: route.underestimate };
  });
}

const withVan = (problem, fields) => ({ ...problem, vehicles: [{ ...problem.vehicles[0], ...fields }] });
const withDeliveries = (problem, fields) => ({
  ...problem,
  orders: problem.orders.map((order) => ({ ...order, delivery: { ...order.delivery, ...fields } })),
});

describe('the rules', () => {
  it('run only where a problem has them', () => {
    expect(compile(aProblem()).rules).toEqual([]);
    const ruled = compile(aProblem({ vehicles: [aVehicle({ maxStops: 4, maxDuration: 99 })] }));
    expect(ruled.rules.map((rule) => RULES.indexOf(rule))).toHaveLength(2);
  });

  it.each([
    ['a limit on the duration', (problem) => withVan(problem, { maxDuration: 420 })],
    ['paid waiting', (problem) => withVan(problem, { costs: { perWaiting: 0.5 } })],
    ['a break', (problem) => withVan(problem, { breaks: [{ windows: [[200, 300]], duration: 40 }] })],
    ['soft windows', (problem) => withDeliveries(problem, { latenessCost: 2 })],
    ['a limit on the distance', (problem) => withVan(problem, { maxDistance: 400 })],
  ])('need no exact schedule to be right about %s alone', (_, withRule) => {
    const steps = [1, 2, 3, 4].flatMap((seed) => estimates(withRule(scattered(40, {}, seed))));
    expect(steps.length).toBeGreaterThan(12);
    for (const step of steps)
      expect(step).toEqual({ error: expect.closeTo(0, 4), isConfirmed: true, underestimate: expect.closeTo(0, 4) });
  });

  it.each([
    [74, []],
    [75, [true]],
  ])('see without a schedule whether a rest fits into a duration of %i', (maxDuration, confirmed) => {
    const vehicles = [aVehicle({ maxDuration, rests: { duration: 15, afterDriving: 40 } })];
    const steps = estimates(aProblem({ vehicles, orders: [anOrder('A', 10, 30)] }));
    expect(steps.map(({ isConfirmed }) => isConfirmed)).toEqual(confirmed);
  });

  it('count as rough where a break may be needless, and not where it is certain', () => {
    const lunch = (ifWorking) => aVehicle({ breaks: [{ windows: [[200, 300]], duration: 40, ifWorking }] });
    const isRough = (vehicle) => compile(aProblem({ vehicles: [vehicle] })).hasRoughRules;
    expect([aVehicle(), lunch(false), lunch(true)].map(isRough)).toEqual([false, false, true]);
  });

  it('never refuse or overprice a route that the exact schedule allows', () => {
    const property = fc.property(problems(SMALL), fc.nat(), (problem, seed) => {
      const instance = compile(problem);
      const random = new Random(seed);
      const route = new Route(instance, random.pick(instance.kinds), estimating());
      const bare = Object.create(instance, { rules: { value: instance.rules.filter(({ isTiming }) => !isTiming) } });
      const exact = new Route(bare, route.kind);
      for (let trial = 0; trial < 30; trial++) {
        const orders = random.shuffle([...instance.orders.keys()]).slice(0, 1 + random.below(3));
        const stops = orders.flatMap((order) => instance.stopsOf(order));
        if (!exact.assign(stops)) continue;
        expect(route.assign(stops)).toBe(true);
        expect(route.cost).toBeLessThan(exact.cost + 1e-4);
      }
    });
    fc.assert(property, runs(200));
  });
});

describe('a breach at a price', () => {
  function priced(problem, stops, breach) {
    const { problem: resolved, tables } = compile(problem);
    const instance = new Instance(resolved, tables, undefined, true);
    const [strict, lenient] = [strictTerms(), strictTerms()];
    lenient.prices[breach] = 100;
    const routes = [strict, lenient].map((terms) => new Route(instance, instance.kinds[0], terms));
    return [...routes.map((route) => route.assign(stops)), routes[1].penalty];
  }

  it('is counted in time too late', () => {
    const problem = aProblem({ orders: [anOrder('A', 10, { x: 20, windows: [[0, 17]] })] });
    expect(priced(problem, [0, 1], BREACH.time)).toEqual([false, true, expect.closeTo(300, 3)]);
  });

  it('is counted in mean orders too many', () => {
    const orders = [anOrder('A', null, 10, { load: 6 }), anOrder('B', null, 20, { load: 2 })];
    const problem = aProblem({ vehicles: [aVehicle({ capacity: 6 })], orders });
    expect(priced(problem, [1, 3], BREACH.load)).toEqual([false, true, expect.closeTo(50, 3)]);
  });

  it('is counted in closed legs', () => {
    const durations = [
      [0, null, 1],
      [1, 0, 1],
      [null, 1, 0],
    ];
    expect(priced(aProblem({ travel: { type: 'matrix', durations } }), [0, 1], BREACH.leg)).toEqual([false, true, 200]);
  });
});
