import { burdenOf } from './balance.ts';
import { NOWHERE } from './idle-fleet.ts';
import { Insertion } from './insertion.ts';
import type { Random } from './random.ts';
import { Route } from './route.ts';
import type { Solution } from './solution.ts';

/** The members whose own insertions rank the vehicles. */
const SCOUTS = 3;
/** Routes that are built in full, and by a thorough search the sequences of insertion on each. */
const TRIES = { hasty: 2, usual: 4, sequences: 4 };

/** Finds one vehicle for several orders that can only be served together. */
export class Bundles {
  /** The route that the last search found. */
  stops: number[] = [];
  private readonly solution: Solution;
  private readonly random: Random;
  /** The search's own, whose manners this one follows, and which gets the cost and the work. */
  private readonly outer: Insertion;
  private readonly insertion: Insertion;
  private readonly trial: Route;

  constructor(solution: Solution, outer: Insertion, random: Random) {
    const { instance, terms } = solution;
    this.solution = solution;
    this.random = random;
    this.outer = outer;
    this.insertion = new Insertion(instance, random);
    this.insertion.hasCompany = true;
    this.trial = new Route(instance, instance.kinds[0], {
      prices: terms.prices,
      confirms: true,
      allowsLooseEnds: true,
    });
  }

  /** The vehicle that takes them for less than the outer search's cost, which it lowers. */
  find(orders: number[], vehicles: readonly number[]): number {
    const { solution, insertion, outer, random, trial } = this;
    const { hasty, thorough, reach, blink } = outer;
    Object.assign(insertion, { hasty, thorough, reach, blink, work: 0 });
    trial.terms.confirms = solution.terms.confirms;
    random.shuffle(orders);
    let best = NOWHERE;
    for (const vehicle of thorough || vehicles.length < 2 ? vehicles : this.promising(orders, vehicles)) {
      for (let sequence = 0; sequence < (thorough ? TRIES.sequences : 1); sequence++) {
        const cost = this.build(solution.routes[vehicle], random.shuffle(orders));
        if (!(cost < outer.cost)) continue;
        outer.cost = cost;
        this.stops = trial.stops();
        best = vehicle;
      }
    }
    outer.work += insertion.work;
    return best;
  }

  private promising(orders: number[], vehicles: readonly number[]): number[] {
    const { solution, insertion, outer } = this;
    const ranked: { vehicle: number; cost: number }[] = [];
    const { confirms } = solution.terms;
    solution.terms.confirms = false;
    const wanted = outer.hasty ? TRIES.hasty : TRIES.usual;
    for (const vehicle of vehicles) {
      const bar = Math.min(outer.cost, ranked[wanted - 1]?.cost ?? Infinity);
      let [sum, most] = [0, 0];
      for (let scout = 0; scout < orders.length && scout < SCOUTS && sum < Infinity; scout++) {
        insertion.reset(bar);
        const cost = insertion.scan(solution.routes[vehicle], orders[scout]) ? insertion.cost : Infinity;
        sum += cost;
        most = Math.max(most, cost);
      }
      // They share some of their detours, and all of a fixed cost.
      if (sum === Infinity) continue;
      ranked.push({ vehicle, cost: solution.routes[vehicle].used ? (sum + most) / 2 : most });
      ranked.sort((one, other) => one.cost - other.cost);
    }
    solution.terms.confirms = confirms;
    return ranked.slice(0, wanted).map(({ vehicle }) => vehicle);
  }

  /** Leaves the route with the orders added in `trial`, and gives what they cost. */
  private build(route: Route, orders: number[]): number {
    const { insertion, trial, outer } = this;
    let source = route;
    for (const order of orders) {
      insertion.reset(outer.cost - (source.cost - route.cost) + source.recoverable);
      insertion.work += 2 * (source.size + 8);
      if (!insertion.scan(source, order)) return Infinity;
      if (!insertion.makeIn(trial, source, order)) return Infinity;
      source = trial;
    }
    if (trial.hasLooseEnds && !route.terms.allowsLooseEnds) return Infinity;
    return trial.cost - route.cost + (route.terms.balance?.surcharge(burdenOf(route), burdenOf(trial)) ?? 0);
  }
}
