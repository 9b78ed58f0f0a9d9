import { describe, expect, it } from 'vitest';
import { Budget } from '../../../shared/engine/budget.ts';
import { ordersOf } from '../../../shared/engine/nodes.ts';
import { Random } from '../../../shared/engine/random.ts';
import { comparisonOf } from '../../../shared/methods/annealing/comparison.ts';
import { descend } from '../../../shared/methods/annealing/descent.ts';
import { firstRoutes } from '../../../shared/methods/annealing/first-routes.ts';
import { metropolisStep } from '../../../shared/methods/annealing/metropolis.ts';
import { movesOf, openSearch } from '../../../shared/methods/annealing/search.ts';
import { ANNEALING_DEFAULTS, type AnnealingSettings } from '../../../shared/methods/annealing/settings.ts';
import { TabuList } from '../../../shared/methods/annealing/tabu-list.ts';
import type { Order, Vehicle } from '../../../shared/model/problem.ts';
import { anOrder, aProblem, aVehicle } from '../../factories.ts';
import { aJob } from '../../pipeline-loop.ts';

/** A search at `routes`, each written as its orders' letters: 'AB' serves A and then B, on the first kind of vehicle. */
function searchAt(routes: string[], orders: Order[], vehicles: Vehicle[], settings: Partial<AnnealingSettings> = {}) {
  const { instance } = aJob(aProblem({ orders, vehicles }));
  const budget = new Budget({ iterations: 1000 });
  const search = openSearch(instance, { ...ANNEALING_DEFAULTS, ...settings }, budget, new Random(1));
  const stopsOf = (letters: string): number[] =>
    [...letters].flatMap((letter) => instance.stopsOf(orders.findIndex(({ id }) => id === letter)));
  const spell = (stops: number[]): string =>
    ordersOf(stops)
      .map((order) => orders[order].id)
      .join('');
  const draft = search.evaluator.draft(
    routes.flatMap((route) => search.cache.find(instance.kinds[0], stopsOf(route)) ?? []),
  );
  return { search, draft, spell, plan: search.evaluator.bestPlan().map(spell) };
}

/** Two orders with the same time and different places never share a route. */
const dueAt = (id: string, x: number, time: number, profit = 1): Order =>
  anOrder(id, null, { x, windows: [[time, time]] }, { profit });

describe('the operators', () => {
  const orders = [anOrder('A', 1, 2), anOrder('B', 3, 4), anOrder('C', 5, 6)];
  const movesOfA = (operator: AnnealingSettings['operators'][number]): string[] => {
    const vehicles = [aVehicle({ end: null })];
    const { search, draft, spell } = searchAt(['BA', 'C'], orders, vehicles, { operators: [operator] });
    const moves = movesOf(search, draft, 0, [...search.betweenRoutes, ...search.withinRoutes]);
    return moves.map(({ after }) => after.map(({ stops }) => spell(stops)).join(' '));
  };

  it('PD-shift moves an order to another route, or a new one', () =>
    expect(movesOfA('shift')).toEqual(['B AC', 'B A']));
  it('PD-exchange swaps orders of two routes', () => expect(movesOfA('exchange')).toEqual(['BC A']));
  it('PD-rearrange moves an order within its route', () => expect(movesOfA('rearrange')).toEqual(['AB']));
});

describe('cutting to the real fleet', () => {
  const orders = [dueAt('A', 1, 10, 9), dueAt('B', 1, 20, 2), dueAt('C', 2, 20, 5), dueAt('D', 2, 30, 1)];

  it.each([
    ['none', 'AB', 11],
    ['insert', 'ABD', 12],
    ['exchange', 'ACD', 15],
  ] as const)('with the repair %s leaves %s', (repair, route, profit) => {
    const { draft, plan } = searchAt(['CD', 'AB'], orders, [aVehicle()], { repair });
    expect(plan).toEqual([route]);
    expect(draft.worth.profit).toBe(profit);
    expect(draft.routes).toHaveLength(2);
  });

  it('drops the least profitable routes, whichever kind of vehicle they were made for', () => {
    const rivals = [dueAt('A', 1, 10, 1), dueAt('B', 2, 10, 3), dueAt('C', 3, 10, 2)];
    const vehicles = [aVehicle(), aVehicle({ id: 'fast', speedFactor: 2 })];
    expect(searchAt(['A', 'B', 'C'], rivals, vehicles, { repair: 'none' }).plan).toEqual(['B', 'C']);
  });
});

describe('the comparison of solutions', () => {
  const worth = { routes: 2, vehicles: 2, profit: 10, served: 3, cost: 50 };
  const fewerRoutes = { ...worth, routes: 1, vehicles: 1, cost: 90 };

  it('looks at routes, then profit, then cost', () => {
    const ranked = [{ ...fewerRoutes, profit: 9 }, { ...worth, profit: 11, cost: 60 }, { ...worth, cost: 40 }, worth];
    expect(ranked.toReversed().sort(comparisonOf(ANNEALING_DEFAULTS, 'cost'))).toEqual(ranked);
  });

  it("can follow the problem's objective instead", () => {
    const settings = { ...ANNEALING_DEFAULTS, comparison: 'objective' } as const;
    expect(comparisonOf(settings, 'cost')(worth, fewerRoutes)).toBeLessThan(0);
    expect(comparisonOf(settings, 'vehicles')(worth, fewerRoutes)).toBeGreaterThan(0);
  });
});

describe('the search', () => {
  const orders = [anOrder('A', 1, 2), anOrder('B', 3, 4)];
  const vans = [aVehicle({ count: 2, end: null })];

  it('begins with every order on a route, however small the fleet', () => {
    const { search } = searchAt([], [dueAt('A', 1, 10), dueAt('B', 2, 10), dueAt('C', 2, 20)], [aVehicle()]);
    const routes = firstRoutes(search.instance, [], search.budget, search.random);
    expect(routes.map(({ stops }) => stops.length).sort()).toEqual([1, 2]);
  });

  it('descends to a local optimum, but not to the same one twice', () => {
    const { search, draft } = searchAt(['A', 'B'], orders, vans);
    expect(descend(search, draft).worth).toMatchObject({ routes: 1, cost: 4 });
    expect(descend(search, draft).worth.routes).toBe(2);
  });

  it('takes a worse neighbour when hot, unless it is tabu, and none when cold', () => {
    const { search, draft } = searchAt(['AB'], orders, vans);
    expect(metropolisStep(search, draft, 1e-9)).toBe(draft);
    expect(metropolisStep(search, draft, 1e9).routes).toHaveLength(2);
    expect(metropolisStep(search, draft, 1e9)).toBe(draft);
  });

  it('forgets the oldest tabu solution', () => {
    const solutions = [['AB'], ['BA'], ['A', 'B']].map((routes) => searchAt(routes, orders, vans).draft.routes);
    const tabu = new TabuList(2);
    for (const routes of solutions) tabu.add(routes);
    expect(solutions.map((routes) => tabu.has(routes))).toEqual([false, true, true]);
  });
});
