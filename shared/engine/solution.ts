import { Balance } from './balance.ts';
import { ZERO } from './bounds.ts';
import type { Instance } from './instance.ts';
import { orderOf } from './nodes.ts';
import { Route } from './route.ts';
import type { Score } from './score.ts';
import { strictTerms, type Terms } from './terms.ts';
import type { VehicleKind } from './vehicle-kind.ts';

export const UNSERVED = -1;

/** Each vehicle's stops. */
export type Tours = number[][];

/**
 * A route for every vehicle of an instance. Changes go to copies of the routes that they touch, so `rollback` only has
 * to put the originals back, and `commit` to forget them.
 */
export class Solution implements Score {
  readonly instance: Instance;
  readonly terms: Terms;
  /** By vehicle. Do not keep one across a change: the object is exchanged. */
  readonly routes: Route[];
  /** By order. */
  readonly vehicleOf: Int32Array;
  /** By stop, where it is served. */
  readonly positionOf: Int32Array;
  /** The vehicles whose routes have changed since the last commit. */
  readonly changed: number[] = [];
  /** The vehicles that are used, or have been: all that a search needs to look through in a large idle fleet. */
  readonly roster: number[] = [];
  profit = ZERO;
  served = 0;
  vehicles = 0;
  /** Of the routes, the optional orders left out, and the balance. */
  cost = ZERO;
  /** By order: its `dropCost`, as far as the search is eager to serve it. */
  readonly prizes: Float64Array;
  /** The routes that break a rule at a price. A plan has none. */
  inBreach = 0;
  /** A measure of the time spent on changes, as `Insertion` has for scans. */
  work = ZERO;

  /** By kind: the one route that all its vehicles share until they are first used. */
  private readonly idle: Route[];
  private readonly originals: (Route | undefined)[];
  private readonly spares: Route[] = [];
  /** Pairs of an order and the vehicle that it had. */
  private readonly moves: number[] = [];
  private readonly marked: Uint8Array;
  private readonly onRoster: Uint8Array;
  private eagerness = 1;
  /** The true cost of the optional orders left out. */
  private dropped = ZERO;
  private committedCost = ZERO;
  private committedProfit = ZERO;
  private committedInBreach = 0;

  constructor(instance: Instance, tours: Tours = []) {
    this.instance = instance;
    this.terms = strictTerms(instance.problem.balance && new Balance(instance));
    this.prizes = instance.dropCost.slice();
    this.idle = instance.kinds.map((kind) => new Route(instance, kind, this.terms));
    this.routes = instance.kindOf.map(({ index }) => this.idle[index]);
    this.originals = this.routes.map(() => undefined);
    this.vehicleOf = new Int32Array(instance.orders.length).fill(UNSERVED);
    this.positionOf = new Int32Array(instance.locations.length);
    this.marked = new Uint8Array(instance.locations.length);
    this.onRoster = new Uint8Array(this.routes.length);
    this.load(tours);
  }

  /** Replaces everything, and commits. */
  load(tours: Tours): void {
    this.rollback();
    this.vehicleOf.fill(UNSERVED);
    this.profit = this.served = this.vehicles = this.inBreach = 0;
    this.dropped = this.instance.dropCost.reduce((sum, cost) => sum + cost, 0);
    this.cost = this.eagerness * this.dropped + (this.terms.balance?.cost ?? 0);
    this.routes.forEach((held, vehicle) => {
      const stops = tours[vehicle] ?? [];
      const route = this.isShared(held) && stops.length > 0 ? this.spareFor(held.kind) : held;
      if (!this.isShared(route) && route.assign(stops)) route.confirm();
      this.routes[vehicle] = route;
      if (route.feasible) this.notePositions(route);
      this.count(route, 1);
      if (route.used) this.enrol(vehicle);
      for (const order of route.orders()) this.setVehicle(order, vehicle);
    });
    this.rebalance();
    this.commit();
  }

  /** Of a route, were the orders that must be served all on the vehicles in use. */
  meanStops(): number {
    const { instance, routes, roster, vehicles } = this;
    const stops = instance.hasOptional
      ? roster.reduce((sum, vehicle) => sum + routes[vehicle].size, 0)
      : instance.stopNodes.length;
    return Math.max(1, stops) / Math.max(1, vehicles);
  }

  /** What the cost is above the true one, while a search bends the prices. */
  get excess(): number {
    return (this.eagerness - 1) * this.dropped + (this.terms.balance?.excess ?? 0);
  }

  /** Multiplies every `dropCost`. There must be nothing to roll back. */
  setEagerness(eagerness: number): void {
    const { dropCost } = this.instance;
    if (eagerness === this.eagerness) return;
    this.cost += (eagerness - this.eagerness) * this.dropped;
    this.eagerness = eagerness;
    for (let order = 0; order < dropCost.length; order++) this.prizes[order] = eagerness * dropCost[order];
    this.commit();
  }

  tours(): Tours {
    return this.routes.map((route) => route.stops());
  }

  committedTours(): Tours {
    return this.routes.map((route, vehicle) => (this.originals[vehicle] ?? route).stops());
  }

  /** Summed afresh, free of the rounding that builds up over millions of changes. */
  score(): Score {
    const { profit, dropCost } = this.instance;
    const { balance } = this.terms;
    const balanceCost = balance ? balance.cost - balance.excess : 0;
    const beyondRoutes = this.vehicleOf.reduce(
      (sum, vehicle, order) => (vehicle === UNSERVED ? sum + dropCost[order] : sum),
      balanceCost,
    );
    return {
      profit: this.vehicleOf.reduce((sum, vehicle, order) => (vehicle === UNSERVED ? sum : sum + profit[order]), 0),
      served: this.served,
      vehicles: this.vehicles,
      cost: this.routes.reduce((sum, route) => sum + route.cost, beyondRoutes),
    };
  }

  unserved(): number[] {
    return [...this.vehicleOf.keys()].filter((order) => this.vehicleOf[order] === UNSERVED);
  }

  hasChanged(vehicle: number): boolean {
    return this.originals[vehicle] !== undefined;
  }

  /** Whether every changed route is feasible and whole. */
  isSound(): boolean {
    for (const vehicle of this.changed)
      if (!this.routes[vehicle].feasible || this.routes[vehicle].hasLooseEnds) return false;
    return true;
  }

  /** Puts exact schedules in place of the changed routes' estimates, while the cost stays below `limit`. */
  confirm(limit = Infinity): boolean {
    const { changed, routes } = this;
    for (let index = 0; index < changed.length && this.cost < limit; index++) {
      const route = routes[changed[index]];
      this.count(route, -1);
      this.work += 10 * (route.size + 4);
      route.confirm();
      if (!this.count(route, 1)) return false;
      this.rebalance();
    }
    return this.cost < limit;
  }

  /** Whether the changes since the last commit have led back to the same routes. */
  isAsCommitted(): boolean {
    const { changed, routes, originals } = this;
    for (let index = 0; index < changed.length; index++) {
      if (routes[changed[index]].hash !== originals[changed[index]]?.hash) return false;
    }
    return true;
  }

  /** After a change of the terms' prices or softness, with nothing to roll back. */
  reprice(): void {
    for (const vehicle of this.inBreach > 0 ? this.roster : []) {
      const route = this.routes[vehicle];
      if (route.breaches === 0) continue;
      this.count(route, -1);
      route.refresh();
      this.count(route, 1);
    }
    this.rebalance();
    this.commit();
  }

  // Each change tells whether the route is still feasible. After a no, roll back or undo it.

  insert(order: number, vehicle: number, pickupAfter: number, deliveryAfter: number, reload = 0): boolean {
    const source = this.routes[vehicle];
    this.move(order, vehicle);
    const route = this.open(vehicle);
    route.copyWith(source, order, pickupAfter, deliveryAfter, reload);
    return this.close(route);
  }

  /** Takes `orders[first..]`, which must all be this vehicle's, off its route. */
  remove(vehicle: number, orders: readonly number[], first = 0): boolean {
    const source = this.routes[vehicle];
    for (let index = first; index < orders.length; index++) {
      this.marked[orders[index]] = 1;
      this.move(orders[index], UNSERVED);
    }
    const route = this.open(vehicle);
    const before = source.cost;
    route.copyWithout(source, this.marked);
    // The orders were short cuts, and putting them back would gain as much.
    if (route.cost - before > route.recoverable) route.recoverable = route.cost - before;
    for (let index = first; index < orders.length; index++) this.marked[orders[index]] = 0;
    return this.close(route);
  }

  /** Gives a vehicle other stops. Orders taken from another route must leave that one before the commit. */
  assign(vehicle: number, stops: readonly number[]): boolean {
    const source = this.routes[vehicle];
    for (let position = 1; position <= source.size; position++) {
      const order = orderOf(source.nodes[position]);
      if (!this.instance.isDepot(source.nodes[position]) && this.vehicleOf[order] === vehicle)
        this.move(order, UNSERVED);
    }
    for (const stop of stops)
      if (stop >= 0 && this.vehicleOf[orderOf(stop)] !== vehicle) this.move(orderOf(stop), vehicle);
    const route = this.open(vehicle);
    route.assign(stops);
    return this.close(route);
  }

  commit(): void {
    this.closeChanges(false);
    this.committedCost = this.cost;
    this.committedProfit = this.profit;
    this.committedInBreach = this.inBreach;
  }

  rollback(): void {
    const { moves } = this;
    for (let index = moves.length - 2; index >= 0; index -= 2) this.setVehicle(moves[index], moves[index + 1]);
    this.closeChanges(true);
    this.terms.balance?.weigh(this.routes, this.roster);
    this.cost = this.committedCost;
    this.profit = this.committedProfit;
    this.inBreach = this.committedInBreach;
  }

  private closeChanges(restore: boolean): void {
    for (let vehicle = this.changed.pop(); vehicle !== undefined; vehicle = this.changed.pop()) {
      const copy = this.routes[vehicle];
      const original = this.originals[vehicle] ?? copy;
      this.originals[vehicle] = undefined;
      if (restore || !this.isShared(original)) this.spares.push(restore ? copy : original);
      if (!restore) continue;
      this.routes[vehicle] = original;
      this.notePositions(original);
      this.vehicles += Number(original.used) - Number(copy.used);
    }
    while (this.moves.length > 0) this.moves.pop();
  }

  /** The route to write a vehicle's change into. It is out of the totals until it is counted again. */
  private open(vehicle: number): Route {
    const route = this.routes[vehicle];
    this.count(route, -1);
    this.work += 2 * (route.size + 8);
    if (this.hasChanged(vehicle)) return route;
    this.enrol(vehicle);
    this.originals[vehicle] = route;
    this.changed.push(vehicle);
    this.routes[vehicle] = this.spareFor(route.kind);
    return this.routes[vehicle];
  }

  private close(route: Route): boolean {
    if (route.feasible) this.notePositions(route);
    this.rebalance();
    return this.count(route, 1);
  }

  private rebalance(): void {
    const { balance } = this.terms;
    if (!balance) return;
    this.cost -= balance.cost;
    balance.weigh(this.routes, this.roster);
    this.cost += balance.cost;
  }

  private notePositions({ nodes, size }: Route): void {
    const { positionOf } = this;
    for (let position = 1; position <= size; position++) positionOf[nodes[position]] = position;
  }

  private spareFor(kind: VehicleKind): Route {
    const route = this.spares.pop() ?? new Route(this.instance, kind, this.terms);
    route.kind = kind;
    return route;
  }

  private isShared(route: Route): boolean {
    return route === this.idle[route.kind.index];
  }

  private enrol(vehicle: number): void {
    if (this.onRoster[vehicle]) return;
    this.onRoster[vehicle] = 1;
    this.roster.push(vehicle);
  }

  private count(route: Route, sign: number): boolean {
    if (route.feasible) this.cost += sign * route.cost;
    if (route.used) this.vehicles += sign;
    if (route.breaches !== 0) this.inBreach += sign;
    return route.feasible;
  }

  private move(order: number, vehicle: number): void {
    this.moves.push(order, this.vehicleOf[order]);
    this.setVehicle(order, vehicle);
  }

  private setVehicle(order: number, vehicle: number): void {
    const change = Number(vehicle !== UNSERVED) - Number(this.vehicleOf[order] !== UNSERVED);
    this.vehicleOf[order] = vehicle;
    this.served += change * this.instance.weight[order];
    this.profit += change * this.instance.profit[order];
    this.cost -= change * this.prizes[order];
    this.dropped -= change * this.instance.dropCost[order];
  }
}
