import { SLACK } from '../../engine/bounds.ts';
import type { Budget } from '../../engine/budget.ts';
import { NOWHERE, Placer } from '../../engine/placer.ts';
import type { Random } from '../../engine/random.ts';
import { type Solution, UNSERVED } from '../../engine/solution.ts';
import { reachIn } from '../reach.ts';
import { byUrgency } from '../urgency.ts';
import { scanEffort } from './effort.ts';
import { MOST_ROUTES_NEAR, type NeighbourRoutes, spareVehicles } from './neighbour-routes.ts';

/** Waiting orders that are offered the room that one move has made. */
const MOST_OFFERED = 40;
/** Routes that an order is tried on when the budget would otherwise end before every order had been tried. */
const ROUTES_IN_HASTE = 4;

/** The orders that no route has yet, and the insertions that bring them into the plan. */
export class WaitingOrders {
  orders: number[];
  private readonly solution: Solution;
  private readonly random: Random;
  private readonly placer: Placer;
  /** By order: how often it found no room. */
  private readonly refusals: Int32Array;

  constructor(solution: Solution, random: Random) {
    this.solution = solution;
    this.random = random;
    this.placer = new Placer(solution, random);
    this.orders = solution.unserved();
    this.refusals = new Int32Array(solution.vehicleOf.length);
  }

  /** Tries them all, the most profitable first, and calls out vehicles up to `fleetLimit` for those that need one. */
  placeAll(neighbourRoutes: NeighbourRoutes, fleetLimit: number, budget: Budget): void {
    const { solution } = this;
    const { profit } = solution.instance;
    const began = budget.isOver() ? 1 : budget.used;
    const calledOut: number[] = [];
    let spares = spareVehicles(solution);
    let waiting = this.random.shuffle(solution.unserved());
    waiting.sort(
      (first, second) =>
        profit[second] - profit[first] || neighbourRoutes.anchorOf(first) - neighbourRoutes.anchorOf(second),
    );
    if (solution.instance.hasOptional || solution.instance.links) waiting = byUrgency(solution.instance, waiting);
    for (const [index, order] of waiting.entries()) {
      if (budget.isOutOfTime()) break;
      const isBehind =
        waiting.length > MOST_OFFERED && budget.used > began + (1 - began) * (0.1 + (0.8 * index) / waiting.length);
      const most = isBehind ? ROUTES_IN_HASTE : MOST_ROUTES_NEAR;
      if (this.place(order, [...neighbourRoutes.around(order).slice(0, most), ...calledOut.slice(-most)], budget))
        continue;
      if (solution.vehicles >= fleetLimit || !this.place(order, spares, budget)) continue;
      calledOut.push(solution.vehicleOf[order]);
      spares = spareVehicles(solution);
    }
    this.orders = solution.unserved();
  }

  /** Offers them a route that has just changed. */
  offer(vehicle: number, budget: Budget): void {
    const { orders } = this;
    const first = this.random.below(Math.max(1, orders.length - MOST_OFFERED + 1));
    for (let index = Math.min(orders.length, first + MOST_OFFERED) - 1; index >= first && !budget.isOver(); index--) {
      if (this.place(orders[index], [vehicle], budget)) orders.splice(index, 1);
    }
  }

  /**
   * One of them, drawn at random, takes the place of an order that is worth no more: the least profitable, then the one
   * that has most easily found room, then the dearest. That one goes to another route if it can, and otherwise waits.
   */
  exchange(neighbourRoutes: NeighbourRoutes, budget: Budget): void {
    const { solution, placer, refusals } = this;
    const { instance } = solution;
    const { profit } = instance;
    const index = this.random.below(this.orders.length);
    const order = this.orders[index];
    const around = neighbourRoutes.around(order).filter((vehicle) => solution.routes[vehicle].used);
    if (this.place(order, around, budget)) {
      this.orders.splice(index, 1);
      return;
    }
    if (instance.isOptional(order)) return;
    refusals[order]++;
    const rank = (first: number, second: number): number =>
      profit[first] - profit[second] || refusals[first] - refusals[second];
    const replace = (other: number): boolean => {
      const vehicle = solution.vehicleOf[other];
      return solution.remove(vehicle, [other]) && placer.put(order, placer.findAmong(order, [vehicle]));
    };
    const rivals = around
      .flatMap((vehicle) => solution.routes[vehicle].orders())
      .filter((other) => profit[other] <= profit[order]);
    let [loser, cost] = [NOWHERE, Infinity];
    for (const other of rivals.sort(rank)) {
      if (loser !== NOWHERE && rank(other, loser) > 0) break;
      if (!budget.next(3 * scanEffort(solution.routes[solution.vehicleOf[other]]))) break;
      if (replace(other) && solution.cost < cost - SLACK) [loser, cost] = [other, solution.cost];
      solution.rollback();
    }
    if (loser === NOWHERE) return;
    // Linked orders are tried in a random sequence, which may not succeed twice.
    if (!replace(loser)) {
      solution.rollback();
      return;
    }
    solution.commit();
    if (this.place(loser, around, budget)) this.orders.splice(index, 1);
    else this.orders[index] = loser;
  }

  private place(order: number, vehicles: number[], budget: Budget): boolean {
    const { solution, placer } = this;
    const { routes, vehicleOf } = solution;
    // Another order may have brought it along.
    if (vehicleOf[order] !== UNSERVED) return true;
    budget.next(vehicles.reduce((sum, vehicle) => sum + scanEffort(routes[vehicle]), 0));
    placer.insertion.reach = vehicles.reduce((least, vehicle) => Math.min(least, reachIn(routes[vehicle])), 2 ** 20);
    const placed = placer.put(order, placer.findAmong(order, vehicles));
    if (placed) solution.commit();
    else solution.rollback();
    return placed;
  }
}
