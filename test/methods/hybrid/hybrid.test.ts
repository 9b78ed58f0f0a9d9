import { describe, expect, it } from 'vitest';
import { cityDay } from '../../../bench/generate.ts';
import { Budget } from '../../../shared/engine/budget.ts';
import { Random } from '../../../shared/engine/random.ts';
import { Population } from '../../../shared/methods/genetic/population.ts';
import { adaptiveRate, evolveRoute, tournament } from '../../../shared/methods/hybrid/adaptive-ga.ts';
import { leastClusters } from '../../../shared/methods/hybrid/cluster-count.ts';
import { clusterOrders } from '../../../shared/methods/hybrid/clusters.ts';
import { type NextRound, nextClusterChoice } from '../../../shared/methods/hybrid/next-round.ts';
import { HYBRID_DEFAULTS } from '../../../shared/methods/hybrid/settings.ts';
import { TabuSearch } from '../../../shared/methods/hybrid/tabu-search.ts';
import type { Plan } from '../../../shared/model/plan.ts';
import type { Order, Problem, Vehicle } from '../../../shared/model/problem.ts';
import { anOrder, aProblem, aVehicle, faultsOf } from '../../factories.ts';
import { aJob, runJob } from '../../pipeline-loop.ts';

const solve = (problem: Problem, options = {}, request = {}): Plan =>
  runJob(problem, { method: 'hybrid', iterations: 2000, ...options }, request);

const deliveries = (places: number[], service = 0, fields: Partial<Order> = {}): Order[] =>
  places.map((x) => anOrder(String(x), null, { x, service }, fields));

/** Each vehicle's orders, by id. */
function clustersOf(orders: Order[], vehicles: Vehicle[], count: number): string[] {
  const { instance, geometry, problem } = aJob(aProblem({ orders, vehicles }));
  return clusterOrders(instance, geometry, count, new Random(1))
    .map((cluster) =>
      [problem.vehicles[cluster.vehicle].id[0], ...cluster.orders.sort().map((order) => orders[order].id)].join(' '),
    )
    .sort();
}

function workshopFor(problem: Problem) {
  const { instance, geometry } = aJob(problem);
  return { instance, geometry, settings: HYBRID_DEFAULTS, random: new Random(1) };
}

describe('clusters', () => {
  it('are at least as many as the loaded time needs, less an empty leg a route', () => {
    const orders = Array.from({ length: 9 }, (_, id) => anOrder(String(id), 0, 50, { exclusive: true }));
    const { instance } = aJob(aProblem({ orders, vehicles: [aVehicle({ count: 9, maxDuration: 240 })] }));
    expect(leastClusters(instance)).toBe(Math.ceil((9 * 50) / (240 - 50)));
  });

  it('gather near orders, and get the vehicle that suits them', () => {
    const vehicles = [aVehicle({ id: 'west', start: 'x-100' }), aVehicle({ id: 'east', start: 'x100' })];
    expect(clustersOf(deliveries([90, 91, 92, -90, -91]), vehicles, 2)).toEqual(['e 90 91 92', 'w -90 -91']);
  });

  it('hand on the outermost order where the route would take too long', () => {
    const vehicles = [aVehicle({ count: 2, maxDuration: 390 })];
    expect(clustersOf(deliveries([1, 2, 3, 9, 30], 100), vehicles, 2)).toEqual(['v 1 2 3', 'v 9 30']);
  });
});

describe("a cluster's GA", () => {
  it('chooses the fittest twice and the least fit never', () => {
    const population = new Population(6, 1);
    population.fitness.set([3, 1, 4, 9, 5, 2]);
    const chosen = tournament(population, new Random(1));
    const times = (member: number): number => chosen.filter((other) => other === member).length;
    expect([chosen.length, times(1), times(3)]).toEqual([6, 2, 0]);
  });

  it('spares a chromosome the more the fitter it is', () => {
    expect([10, 15, 20, 21].map((value) => adaptiveRate(value, 10, 20, 0.8, 0.3))).toEqual([0, 0.4, 0.8, 0.3]);
  });

  it('untangles a route', () => {
    const context = workshopFor(aProblem({ orders: deliveries([1, 2, 3, 4, 5]), vehicles: [aVehicle({ end: null })] }));
    const stops = evolveRoute(context, context.instance.kinds[0], [[7, 1, 9, 3, 5]], new Budget({ iterations: 1000 }));
    expect(stops).toEqual([1, 3, 5, 7, 9]);
  });
});

describe('the tabu search', () => {
  function searched(orders: Order[], vehicle: Partial<Vehicle>, tours: number[][]): TabuSearch['record'] {
    const context = workshopFor(aProblem({ orders, vehicles: [aVehicle({ count: tours.length, ...vehicle })] }));
    const search = new TabuSearch(context, context.geometry, tours);
    search.run(tours.length, new Budget({ iterations: 100 }));
    return search.incumbent;
  }

  it('passes through plans that are no better', () => {
    // Each van goes both ways, and no single move spares either of them a direction.
    const orders = deliveries([10, 10.5, -10, -10.5, 11, 11.5, -11, -11.5]);
    const { score } = searched(orders, { maxStops: 5 }, [
      [1, 11, 7, 13],
      [3, 9, 5, 15],
    ]);
    expect(score.cost).toBe(4 * 11.5);
  });

  it('gives a place to a waiting order that is worth more', () => {
    const orders = [...deliveries([1]), ...deliveries([50], 0, { profit: 3 })];
    expect(searched(orders, { maxStops: 1 }, [[1]]).tours).toEqual([[3]]);
  });
});

describe('K', () => {
  const { instance } = aJob(cityDay(100));
  const plan = (served: number, vehicles: number, cost: number) => ({
    score: { profit: served, served, vehicles, cost },
    tours: [],
  });
  const next: NextRound = {
    clusters: 5,
    resumes: false,
    settled: false,
    fruitless: 0,
    previous: plan(100, 4, 900).score,
  };
  const after = (limited: ReturnType<typeof plan>, completed = limited): NextRound =>
    nextClusterChoice(
      instance,
      next,
      { limited, completed },
      { before: plan(100, 4, 900).score, progress: 0, random: new Random(1) },
    );

  it('rises by one while that pays, and then settles', () => {
    expect(after(plan(100, 5, 800))).toMatchObject({ clusters: 6, settled: false });
    expect(after(plan(100, 5, 950))).toMatchObject({ settled: true });
  });

  it('jumps while many orders wait', () => {
    expect(after(plan(40, 5, 300), plan(100, 15, 990))).toMatchObject({ clusters: 11, settled: false });
  });
});

describe('hybrid', () => {
  const day = cityDay(40);

  it('serves a day by cluster rounds alone, and does the same again', () => {
    const plan = solve(day, { workers: 3 });
    expect(plan.unserved).toEqual([]);
    expect(new Set(plan.search?.rounds.map(({ kind }) => kind))).toEqual(new Set(['cluster']));
    expect(solve(day, { workers: 3 })).toEqual(plan);
  });

  it('serves the orders of a part that is lost', () => {
    expect(solve(day, { workers: 2 }, { keep: ({ index }: { index: number }) => index === 1 }).unserved).toEqual([]);
  });

  it('improves a warm start', () => {
    const from = solve(day, { iterations: 1 });
    expect(solve(day, {}, { from }).search?.rounds[0].cost).toBeLessThan(from.summary.cost);
  });

  it.each([
    ['tradeOff', { tradeOff: true }],
    ['parameters.dp-ga', { parameters: { 'dp-ga': {} } }],
  ])('refuses %s, which it would ignore', async (where, options) => {
    expect(await faultsOf(() => solve(day, options))).toMatchObject([{ where }]);
  });
});

describe("auto's cluster round", () => {
  const day = { ...cityDay(10), vehicles: cityDay(20).vehicles };
  // Refining is not the point here, and a job ends soon once its parts are lost.
  const keep = ({ kind }: { kind: string }): boolean => ['construct', 'cluster'].includes(kind);
  const rounds = (iterations: number, request = {}) =>
    runJob(day, { iterations }, { keep, ...request }).search?.rounds ?? [];

  it('follows the first plan, and keeps to a hundredth of the budget', () => {
    const [first, second, third] = rounds(50_000);
    expect([second.kind, third.kind === 'cluster']).toEqual(['cluster', false]);
    expect(second.spent - first.spent).toBeLessThanOrEqual(505);
  });

  it('is left out with a short budget or a warm start', () => {
    const all = [...rounds(500), ...rounds(50_000, { from: runJob(day) })];
    expect(all.map(({ kind }) => kind)).not.toContain('cluster');
  });
});
