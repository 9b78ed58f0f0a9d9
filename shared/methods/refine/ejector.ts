import type { Budget } from '../../engine/budget.ts';
import { Route } from '../../engine/route.ts';
import type { Search } from './search.ts';

/** Pairs tried for one ejection, for each order. Long routes have too many to try them all. */
const PAIRS_FOR_EACH_ORDER = 3;

interface Ejection {
  vehicle: number;
  orders: number[];
}

/** Finds the orders of least weight whose removal makes room for another. */
export class Ejector {
  private readonly search: Search;
  private readonly weights: number[];
  private readonly trial: Route;
  private readonly marked: Uint8Array;

  constructor(search: Search, weights: number[]) {
    const { instance } = search;
    this.search = search;
    this.weights = weights;
    this.trial = new Route(instance, instance.kinds[0]);
    this.marked = new Uint8Array(instance.locations.length);
  }

  /** Of one order or two. Two that have seldom failed beat one that often has, which keeps the search from circling. */
  lightestFor(order: number, budget: Budget): Ejection | undefined {
    const { weights, search } = this;
    const { routes } = search.solution;
    const vehicles = [...routes.keys()].filter(
      (vehicle) => routes[vehicle].size > 0 && routes[vehicle].kind.chargeFor(order) < Infinity,
    );
    const members = search.random.shuffle(vehicles).map((vehicle) => routes[vehicle].orders());
    let lightest: Ejection | undefined;
    let least = Infinity;
    let tries = 0;
    const consider = (index: number, first: number, second: number, weight: number): void => {
      if (weight >= least) return;
      if (++tries % 16 === 0 && budget.isOutOfTime()) least = 0;
      if (!this.fitsWithout(routes[vehicles[index]], order, first, second)) return;
      least = weight;
      lightest = { vehicle: vehicles[index], orders: first === second ? [first] : [first, second] };
    };

    for (const [index, orders] of members.entries()) for (const one of orders) consider(index, one, one, weights[one]);
    const mostTries = least <= 2 ? 0 : tries + PAIRS_FOR_EACH_ORDER * weights.length;
    for (let index = 0; index < members.length && tries < mostTries; index++) {
      const orders = search.random.shuffle(members[index]);
      for (let first = 1; first < orders.length && tries < mostTries; first++) {
        for (let second = 0; second < first; second++) {
          consider(index, orders[first], orders[second], weights[orders[first]] + weights[orders[second]] + 1);
        }
      }
    }
    return lightest;
  }

  private fitsWithout(route: Route, order: number, first: number, second: number): boolean {
    const { marked, trial } = this;
    const { insertion } = this.search.placer;
    marked[first] = marked[second] = 1;
    const intact = trial.copyWithout(route, marked);
    marked[first] = marked[second] = 0;
    insertion.reset();
    return intact && insertion.scan(trial, order);
  }
}
