import type { Instance } from '../../engine/instance.ts';
import { orderOf, withoutOrder } from '../../engine/nodes.ts';
import type { Score } from '../../engine/score.ts';
import type { Tours } from '../../engine/solution.ts';
import { RelaxedRoute } from './relaxed-route.ts';

/** What an order is worth beyond its profit, so that of two equal profits the one with more orders is ahead. */
const WORTH_OF_SERVING = 1e-4;

/** A solution of the search: a relaxed route for each vehicle, and the fictitious route for all other orders. */
export class RelaxedPlan implements Score {
  readonly instance: Instance;
  readonly routes: RelaxedRoute[];
  readonly fictitious: number;
  /** By order. */
  readonly routeOf: Int32Array;
  /** The vehicles whose routes have changed since the neighbourhood last looked. */
  readonly changed: Set<number>;
  profit = 0;
  served = 0;
  vehicles = 0;
  cost = 0;
  /** The paper's n(s), where orders differ in profit. */
  worth = 0;
  /** Numbers of routes. */
  overloaded = 0;
  late = 0;
  inadmissible = 0;

  constructor(instance: Instance, tours: Tours) {
    this.instance = instance;
    this.routes = instance.kindOf.map((kind, vehicle) => new RelaxedRoute(instance, kind, tours[vehicle]));
    this.fictitious = this.routes.length;
    this.routeOf = new Int32Array(instance.orders.length).fill(this.fictitious);
    this.changed = new Set(this.routes.keys());
    for (const [vehicle, stops] of tours.entries()) for (const stop of stops) this.routeOf[orderOf(stop)] = vehicle;
    this.sum();
  }

  tours(): Tours {
    return this.routes.map((route) => route.stops());
  }

  worthOf(order: number): number {
    return this.instance.profit[order] + WORTH_OF_SERVING * this.instance.weight[order];
  }

  /** The positions matter only on a real route. */
  move(order: number, to: number, pickupAfter: number, deliveryAfter: number): void {
    const from = this.routeOf[order];
    this.routeOf[order] = to;
    if (from !== this.fictitious) {
      this.routes[from].assign(withoutOrder(this.routes[from].stops(), order));
      this.changed.add(from);
    }
    if (to !== this.fictitious) {
      const stops = this.routes[to].stops();
      if (this.instance.paired[order]) stops.splice(deliveryAfter, 0, this.instance.lastStopOf(order));
      stops.splice(pickupAfter, 0, this.instance.firstStopOf(order));
      this.routes[to].assign(stops);
      this.changed.add(to);
    }
    this.sum();
  }

  /** After a route's stops have changed places. */
  noteResequenced(vehicle: number): void {
    this.changed.add(vehicle);
    this.sum();
  }

  /** Afresh each time, so that no rounding builds up. */
  private sum(): void {
    const { routeOf, instance } = this;
    this.profit = this.served = this.vehicles = this.cost = this.overloaded = this.late = this.inadmissible = 0;
    for (const route of this.routes) {
      this.cost += route.cost;
      this.vehicles += Number(route.used);
      this.overloaded += Number(route.overload > 0);
      this.late += Number(route.lateness > 0);
      this.inadmissible += Number(!route.admissible);
    }
    for (let order = 0; order < routeOf.length; order++) {
      if (routeOf[order] === this.fictitious) continue;
      this.profit += instance.profit[order];
      this.served += instance.weight[order];
    }
    this.worth = this.profit + WORTH_OF_SERVING * this.served;
  }
}
