import { SLACK } from '../../engine/bounds.ts';
import type { Budget } from '../../engine/budget.ts';
import { Insertion } from '../../engine/insertion.ts';
import type { Random } from '../../engine/random.ts';
import { Route } from '../../engine/route.ts';
import { type Solution, UNSERVED } from '../../engine/solution.ts';
import { reachIn } from '../reach.ts';
import { scanEffort } from './effort.ts';
import { MOST_ROUTES_NEAR, type NeighbourRoutes, spareVehicles } from './neighbour-routes.ts';

const MOST_SPARES = 8;
/** After this many iterations' worth of looking, the best move so far is taken if it is a gain. */
const PATIENCE = 20;
/** Looking at a remembered cost, in iterations. */
const GLANCE = 0.0002;

export interface Move {
  order: number;
  to: number;
  /** C_SPI: what the move adds to the cost of the two routes. */
  cost: number;
  /** Whether it saves a vehicle where that comes before cost. */
  savesVehicle: boolean;
}

/**
 * The single-pair insertions of a solution: one order leaves its route for the cheapest place on another, or a cheaper
 * one on its own. A move changes two routes, so every cost is remembered under its route's hash.
 */
export class PairMoves {
  private readonly solution: Solution;
  private readonly neighbourRoutes: NeighbourRoutes;
  private readonly insertion: Insertion;
  private readonly spares: number[];
  private readonly width: number;
  /** By order and route around it: that route's hash, and what the order would add to it. */
  private readonly entries: Float64Array;
  /** By order: its route's hash, what that route saves without it, and what the best place there costs again. */
  private readonly exits: Float64Array;
  private readonly without: Route;
  private readonly marked: Uint8Array;
  private cursor = 0;
  private effort = 0;

  constructor(solution: Solution, neighbourRoutes: NeighbourRoutes, random: Random) {
    const { instance } = solution;
    this.solution = solution;
    this.neighbourRoutes = neighbourRoutes;
    this.insertion = new Insertion(instance, random);
    this.spares = random.shuffle(spareVehicles(solution)).slice(0, MOST_SPARES);
    this.width = Math.min(MOST_ROUTES_NEAR, solution.vehicles) + this.spares.length;
    this.entries = new Float64Array(2 * instance.orders.length * this.width).fill(Number.NaN);
    this.exits = new Float64Array(3 * instance.orders.length).fill(Number.NaN);
    this.without = new Route(instance, instance.kinds[0]);
    this.marked = new Uint8Array(instance.locations.length);
  }

  /** The best move that `isAllowed` and keeps to `fleetLimit` vehicles. It may be a loss. */
  best(
    fleetLimit: number,
    isAllowed: (order: number, to: number, cost: number) => boolean,
    budget: Budget,
  ): Move | undefined {
    const { solution, exits, spares } = this;
    const { routes, vehicleOf, instance } = solution;
    const frugal = instance.problem.objective === 'vehicles';
    const mayCallOut = !frugal && solution.vehicles < fleetLimit;
    const best: Move = { order: -1, to: -1, cost: Infinity, savesVehicle: false };
    let counted = 0;
    this.effort = 0;

    for (let step = 0; step < vehicleOf.length; step++) {
      if (this.effort > PATIENCE && best.cost < -SLACK) break;
      if (this.effort > counted + 1) {
        if (!budget.next(this.effort - counted)) return undefined;
        counted = this.effort;
      }
      const order = this.cursor;
      const from = vehicleOf[order];
      this.cursor = (order + 1) % vehicleOf.length;
      if (from === UNSERVED) continue;
      if (exits[3 * order] !== routes[from].hash) this.weighExit(order, routes[from]);
      const empties = routes[from].size === 1 + instance.paired[order] && !routes[from].kind.spec.underway;
      const around = this.neighbourRoutes.around(order);
      this.effort += GLANCE * this.width;

      for (let slot = -1; slot < around.length + spares.length; slot++) {
        const to = slot < 0 ? from : slot < around.length ? around[slot] : spares[slot - around.length];
        if (slot >= 0 && (to === from || !(routes[to].used || empties || mayCallOut))) continue;
        const cost = (slot < 0 ? exits[3 * order + 2] : this.entryCost(order, slot, routes[to])) - exits[3 * order + 1];
        // Where the plan keeps its shape, a move that gains nothing leads nowhere.
        const keepsShape = slot < 0 || (empties && !routes[to].used);
        if (cost === Infinity || (keepsShape && cost > -SLACK)) continue;
        const savesVehicle = frugal && empties && !keepsShape;
        if (savesVehicle === best.savesVehicle ? cost >= best.cost : best.savesVehicle) continue;
        if (savesVehicle || isAllowed(order, to, cost)) Object.assign(best, { order, to, cost, savesVehicle });
      }
    }
    return budget.next(this.effort - counted + GLANCE) && best.order >= 0 ? best : undefined;
  }

  /** Commits the move. It can fail by rounding at the very edge of a window, and is then not offered again. */
  make({ order, to }: Move): boolean {
    const { solution, insertion } = this;
    const made =
      solution.remove(solution.vehicleOf[order], [order]) &&
      this.scan(solution.routes[to], order) < Infinity &&
      solution.insert(order, to, insertion.pickupAfter, insertion.deliveryAfter, insertion.reload);
    if (made) solution.commit();
    else {
      solution.rollback();
      this.exits[3 * order + 1] = -Infinity;
    }
    return made;
  }

  private weighExit(order: number, route: Route): void {
    const { exits, without, marked } = this;
    marked[order] = 1;
    // Where a matrix has short cuts, a route can be late without one of its stops.
    const mayLeave = without.copyWithout(route, marked);
    marked[order] = 0;
    exits[3 * order] = route.hash;
    exits[3 * order + 1] = mayLeave ? route.cost - without.cost : -Infinity;
    exits[3 * order + 2] = mayLeave ? this.scan(without, order, route.cost - without.cost) : Infinity;
    this.effort += scanEffort(route);
  }

  private entryCost(order: number, slot: number, route: Route): number {
    const { entries } = this;
    const entry = 2 * (order * this.width + slot);
    if (entries[entry] !== route.hash) {
      entries[entry] = route.hash;
      entries[entry + 1] = this.scan(route, order);
    }
    return entries[entry + 1];
  }

  private scan(route: Route, order: number, bound = Infinity): number {
    const { insertion } = this;
    this.effort += scanEffort(route);
    insertion.reset(bound);
    insertion.reach = reachIn(route);
    return insertion.scan(route, order) ? insertion.cost : Infinity;
  }
}
