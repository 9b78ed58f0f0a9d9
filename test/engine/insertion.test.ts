import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Insertion } from '../../shared/engine/insertion.ts';
import { Placer } from '../../shared/engine/placer.ts';
import { Random } from '../../shared/engine/random.ts';
import { Route } from '../../shared/engine/route.ts';
import { Solution } from '../../shared/engine/solution.ts';
import { compile, scattered } from '../compiled.ts';
import { problems, runs, SMALL } from '../properties/random-problems.ts';

/** Builds the route anew for every pair of positions. */
function cheapestByTrial(route, order) {
  const trial = new Route(route.instance, route.kind);
  let least = Infinity;
  for (let first = 0; first <= route.size; first++) {
    for (let second = first; second <= (route.instance.paired[order] ? route.size : first); second++) {
      if (trial.copyWith(route, order, first, second)) least = Math.min(least, trial.cost - route.cost);
    }
  }
  return least;
}

function expectScansToMatchTrials(instance, thorough) {
  const insertion = new Insertion(instance, new Random(1));
  insertion.thorough = thorough;
  for (const kind of instance.kinds) {
    const route = new Route(instance, kind);
    for (const order of instance.orders.keys()) {
      const least = cheapestByTrial(route, order);
      insertion.reset();
      expect(insertion.scan(route, order)).toBe(least < Infinity);
      if (least === Infinity) continue;
      expect(insertion.cost).toBeCloseTo(least, 6);
      expect(route.copyWith(route, order, insertion.pickupAfter, insertion.deliveryAfter)).toBe(true);
    }
  }
}

describe('the insertion scan', () => {
  it('finds the cheapest position of a plain order', () => {
    for (const seed of [1, 2, 3]) expectScansToMatchTrials(compile(scattered(60, {}, seed)), false);
  });

  it('finds it under any mix of rules and short cuts, when it is thorough', () => {
    fc.assert(
      fc.property(problems(SMALL), (problem) => expectScansToMatchTrials(compile(problem), true)),
      runs(150),
    );
  });

  it.each([
    ['rear loading', { lastInFirstOut: true }, {}],
    ['goods that must not meet', {}, { incompatible: [['fish', 'tea']] }],
  ])('finds it with %s, among pairs, deliveries, collections and returns', (_, van, fields) => {
    for (const seed of [1, 2, 3, 4]) {
      const { orders, vehicles, locations } = scattered(16, {}, seed);
      const mixed = orders.map(({ pickup, delivery, ...order }, index) => {
        const [from, to] = [pickup, delivery].map(({ location }) => ({ location }));
        const sides = [
          { delivery: to },
          { pickup: from, delivery: to },
          { pickup: from },
          { delivery: to, returnLoad: 1 },
        ];
        return { ...order, ...sides[index % 4], goods: ['fish', 'tea', undefined][index % 3] };
      });
      const problem = { locations, orders: mixed, vehicles: [{ ...vehicles[0], capacity: 99, ...van }], ...fields };
      expectScansToMatchTrials(compile(problem), false);
    }
  });

  it('finds the same where the legs are too many to store', () => {
    const instance = compile(scattered(1200));
    expect(instance.kinds[0].times.stored).toBe(false);
    expectScansToMatchTrials(instance, false);
  });
});

describe('the placer', () => {
  it('chooses as well from what it remembers as from scanning every route', () => {
    const solution = new Solution(compile(scattered(50)));
    const random = new Random(2);
    const placer = new Placer(solution, random);
    for (let step = 0; step < 600; step++) {
      const order = random.below(50);
      if (solution.vehicleOf[order] >= 0) solution.remove(solution.vehicleOf[order], [order]);
      placer.findAmong(order, [...solution.routes.keys()]);
      const least = placer.insertion.cost;
      expect(placer.place(order)).toBe(true);
      expect(placer.insertion.cost).toBeCloseTo(least, 3);
      solution.commit();
    }
  });
});
