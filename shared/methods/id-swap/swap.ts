import type { Budget } from '../../engine/budget.ts';
import { compareScores } from '../../engine/score.ts';
import { compareStandings, type Standing, standingOf } from '../../engine/standing.ts';
import type { RouteBuilder } from './route-builder.ts';

/** `halted`: an order needed one vehicle more than the plan had, or fitted nowhere. */
export type SwapResult = 'better' | 'fruitless' | 'halted';

/** At most this share of a pool is orders that were unserved. */
const UNSERVED_SHARE = 0.25;
/** An insertion counts as one iteration of a budget for each this many orders that are served. */
const ORDERS_IN_AN_ITERATION = 600;

/** Takes a few orders out of each route into a relocation pool, inserts them again, and keeps a plan that is no worse. */
export class Swap {
  standing: Standing;
  private readonly builder: RouteBuilder;
  private readonly bounded: boolean;
  private waiting: number[];
  private hash: number;

  /** A `bounded` swap halts rather than use more vehicles than the plan had. */
  constructor(builder: RouteBuilder, bounded: boolean) {
    this.builder = builder;
    this.bounded = bounded;
    this.standing = standingOf(builder.solution);
    this.waiting = builder.solution.unserved();
    this.hash = this.hashOfRoutes();
  }

  apply(size: number, sorted: boolean, budget: Budget): SwapResult {
    const { solution, random } = this.builder;
    const hopefuls = random.shuffle(this.waiting).slice(0, random.below(Math.ceil(UNSERVED_SHARE * size) + 1));
    const pool = [...this.extract(size), ...hopefuls];
    if (sorted) this.builder.sort(pool);
    else random.shuffle(pool);
    // An unserved order is worth a further vehicle, and perhaps another order's place.
    if (this.insert(pool, hopefuls.length === 0, budget)) return this.judge();
    solution.rollback();
    return 'halted';
  }

  /** One order from each route in turn, so that short routes are emptied and their vehicles leave the fleet. */
  private extract(size: number): number[] {
    const { solution, random } = this.builder;
    const { routes } = solution;
    const vehicles = random.shuffle([...routes.keys()].filter((vehicle) => routes[vehicle].size > 0));
    const orders = vehicles.map((vehicle) => random.shuffle(routes[vehicle].orders()));
    const counts = vehicles.map(() => 0);
    const wanted = Math.min(size, this.builder.instance.orders.length - this.waiting.length);
    for (let taken = 0, turn = 0; taken < wanted; turn = (turn + 1) % vehicles.length) {
      if (counts[turn] === orders[turn].length) continue;
      counts[turn]++;
      taken++;
    }
    const pool: number[] = [];
    vehicles.forEach((vehicle, turn) => {
      if (counts[turn] === 0) return;
      const taken = orders[turn].slice(0, counts[turn]);
      const before = routes[vehicle];
      // A stop can be a short cut, without which its route is late.
      if (solution.remove(vehicle, taken)) pool.push(...taken);
      else solution.assign(vehicle, before.stops());
    });
    return pool;
  }

  private insert(pool: number[], needsAll: boolean, budget: Budget): boolean {
    const { builder } = this;
    const { solution, instance } = builder;
    const frugal = instance.problem.objective === 'vehicles';
    const mostVehicles = frugal && this.bounded && needsAll ? this.standing.vehicles : Infinity;
    const work = (this.standing.served + 1) / ORDERS_IN_AN_ITERATION;
    if (!budget.next(1 + work * pool.length)) return false;
    for (const order of pool) {
      if (work > 1 && budget.isOutOfTime()) return false;
      if (frugal && builder.bestFit(order)) continue;
      if (!(solution.vehicles < mostVehicles && builder.anyFit(order)) && needsAll) return false;
    }
    return true;
  }

  private judge(): SwapResult {
    const { solution, instance } = this.builder;
    const { objective } = instance.problem;
    // Most swaps put everything back where it was, and a standing takes a schedule of every route.
    const hash = this.hashOfRoutes();
    const mayWin = hash !== this.hash && compareScores(solution, this.standing, objective) <= 0;
    const standing = mayWin ? standingOf(solution) : undefined;
    const order = standing ? compareStandings(standing, this.standing, solution.instance.problem) : 1;
    if (!standing || order > 0) {
      solution.rollback();
      return 'fruitless';
    }
    solution.commit();
    this.standing = standing;
    this.waiting = solution.unserved();
    this.hash = hash;
    return order < 0 ? 'better' : 'fruitless';
  }

  private hashOfRoutes(): number {
    return this.builder.solution.routes.reduce((sum, { hash }) => sum + hash, 0);
  }
}
