import { ZERO } from './bounds.ts';
import { Bundles } from './bundles.ts';
import { IdleFleet, NOWHERE } from './idle-fleet.ts';
import { Insertion } from './insertion.ts';
import { type Links, MOST_BROUGHT } from './links.ts';
import { NearbyRoutes } from './nearby-routes.ts';
import { withoutOrder } from './nodes.ts';
import type { Random } from './random.ts';
import { type Solution, UNSERVED } from './solution.ts';

export { NOWHERE };

const MOST_BOUNDS_KEPT = 2 ** 20;
/** A long route is scanned only this many positions beyond a stop's neighbours, but whole once in so many times. */
const STRETCH = { margin: 2, longRoute: 16, wholeEvery: 8 };

/**
 * Finds the cheapest place for an order in a solution. A search changes few routes at a time, so the least that an order
 * can cost on each route is remembered, and most routes are ruled out without a scan.
 */
export class Placer {
  readonly insertion: Insertion;
  readonly idle: IdleFleet;
  /** No idle vehicle is called out once this many are used. */
  fleetLimit = Infinity;
  /**
   * A route that was too dear for an order seldom becomes its best by changing a little. It is passed over this many
   * times (a power of two, less one) before it is scanned again. With 0 the cheapest place is always found.
   */
  patience = 0;
  /** Whether an order of one stop tries only the routes that have changed or that pass near it. */
  staysNear = false;
  /** A vehicle that is not offered the order. */
  avoided = NOWHERE;
  /** What an optional order may cost beyond its `dropCost`, in the hope that others will share its detour. */
  allowance = ZERO;

  private readonly solution: Solution;
  private readonly random: Random;
  private bundles: Bundles | undefined;
  /** Whether the last search was for an order that needed others to come along. */
  private isBundle = false;
  private nearby: NearbyRoutes | undefined;
  /** By order and vehicle: the least that the order cost on that route, and the route's hash at the time. */
  private bounds = new Float32Array(0);
  private hashes = new Int32Array(0);
  /** By order: how often it has been searched for. */
  private readonly searches: Int32Array;
  private best = NOWHERE;

  constructor(solution: Solution, random: Random) {
    this.solution = solution;
    this.random = random;
    this.insertion = new Insertion(solution.instance, random);
    this.idle = new IdleFleet(solution);
    this.searches = new Int32Array(solution.instance.orders.length);
  }

  /** The vehicle that takes the order for the least, below `bound`; `insertion` has the cost and the positions. */
  find(order: number, bound = Infinity): number {
    const { solution, insertion } = this;
    const { instance, routes, changed, roster } = solution;
    this.begin(order, bound);
    this.searches[order]++;
    if (instance.links?.has(order) && this.scanLinked(order, instance.links)) return this.best;
    if (this.staysNear && !instance.paired[order]) this.scanNearby(order);
    else if (insertion.thorough || instance.orders.length * routes.length > MOST_BOUNDS_KEPT)
      this.scanAll(order, roster);
    else {
      // Routes that have just changed have the gaps, and a good first find prunes the rest.
      this.scanAll(order, changed);
      insertion.wantsBound = true;
      this.scanPromising(order);
      insertion.wantsBound = false;
    }
    if (solution.vehicles < this.fleetLimit) this.scanIdle(order);
    return this.best;
  }

  /** As `find`, among some vehicles only, whether they are used or not. */
  findAmong(order: number, vehicles: readonly number[], bound = Infinity): number {
    const { links } = this.solution.instance;
    this.begin(order, bound);
    if (links?.has(order) && this.scanLinked(order, links, vehicles)) return this.best;
    for (const vehicle of vehicles) this.scan(order, vehicle, 0, this.solution.routes[vehicle].size);
    return this.best;
  }

  /** Inserts the order where the last search found it a place, if it did. */
  put(order: number, vehicle: number): boolean {
    if (vehicle === NOWHERE) return false;
    const { solution, insertion, bundles } = this;
    if (this.isBundle && bundles) return this.replace(vehicle, bundles.stops);
    if (solution.insert(order, vehicle, insertion.pickupAfter, insertion.deliveryAfter, insertion.reload)) return true;
    // A rule may know more of a whole route than of one insertion, and the scan adds times up in another order.
    solution.assign(vehicle, withoutOrder(solution.routes[vehicle].stops(), order));
    return false;
  }

  place(order: number, bound = Infinity): boolean {
    const { instance, terms } = this.solution;
    const vehicle = this.find(order, bound);
    if (this.put(order, vehicle)) return true;
    if (vehicle === NOWHERE || terms.confirms || !instance.hasRoughRules) return false;
    terms.confirms = true;
    const isPlaced = this.put(order, this.find(order, bound));
    terms.confirms = false;
    return isPlaced;
  }

  private begin(order: number, bound: number): void {
    const { prizes, instance } = this.solution;
    this.best = NOWHERE;
    this.isBundle = false;
    const isOptional = instance.isOptional(order) && !instance.links?.has(order);
    this.insertion.reset(isOptional ? Math.min(bound, prizes[order] + this.allowance) : bound);
  }

  private replace(vehicle: number, stops: number[]): boolean {
    const before = this.solution.routes[vehicle].stops();
    if (this.solution.assign(vehicle, stops)) return true;
    this.solution.assign(vehicle, before);
    return false;
  }

  /** An order brings along what it needs, and goes where its relations are. False if it is free to go anywhere alone. */
  private scanLinked(order: number, links: Links, among?: readonly number[]): boolean {
    const { solution, insertion } = this;
    const { vehicleOf, routes, instance } = solution;
    const isServed = (other: number): boolean => vehicleOf[other] !== UNSERVED;
    const needs = links.around(order, links.earlier, isServed);
    const bundle = needs.filter((other) => !isServed(other));
    const dependents = links.around(order, links.later, isServed).filter(isServed);
    const homes = [...new Set([...needs.filter(isServed), ...dependents].map((other) => vehicleOf[other]))];
    if (isServed(order) || homes.length > 1 || bundle.some((other) => links.isCutOff[other])) return true;
    if (
      bundle.filter((other) => links.group[other].length === 0 && !instance.isOptional(other)).length >
      MOST_BROUGHT + 1
    )
      return true;
    if (dependents.length === 0 && bundle.every((other) => instance.isOptional(other))) {
      const worth = bundle.reduce((sum, other) => sum + solution.prizes[other], this.allowance);
      insertion.reset(Math.min(insertion.cost, worth));
    }
    if (bundle.length === 1 && homes.length === 0) return false;

    const isOffered = (vehicle: number): boolean =>
      homes.length === 0 ? vehicle !== this.avoided : vehicle === homes[0];
    const vehicles = (among ?? (homes.length > 0 ? homes : this.available())).filter(
      (vehicle) => isOffered(vehicle) && routes[vehicle].feasible,
    );
    if (bundle.length > 1) {
      this.bundles ??= new Bundles(solution, insertion, this.random);
      this.isBundle = true;
      this.best = this.bundles.find(bundle, vehicles);
    } else if (vehicles.length > 0 && insertion.scan(routes[vehicles[0]], order)) this.best = vehicles[0];
    return true;
  }

  /** The vehicles that are used, and one idle one of each kind. */
  private available(): number[] {
    const { instance, routes, roster, vehicles } = this.solution;
    const idle = vehicles < this.fleetLimit ? instance.kinds.map(({ index }) => this.idle.oneOf(index)) : [];
    return [...roster.filter((vehicle) => routes[vehicle].used), ...idle.filter((vehicle) => vehicle !== NOWHERE)];
  }

  private scan(order: number, vehicle: number, from: number, until: number): void {
    const route = this.solution.routes[vehicle];
    if (vehicle !== this.avoided && route.feasible && this.insertion.scan(route, order, from, until))
      this.best = vehicle;
  }

  private scanAll(order: number, vehicles: number[]): void {
    const { routes } = this.solution;
    for (let index = 0; index < vehicles.length; index++) {
      const { used, size } = routes[vehicles[index]];
      if (used) this.scan(order, vehicles[index], 0, size);
    }
  }

  private scanNearby(order: number): void {
    const { instance, routes, changed } = this.solution;
    this.nearby ??= new NearbyRoutes(this.solution);
    const { nearby } = this;
    const { vehicles, first, last } = nearby;
    const scansWhole = this.searches[order] % STRETCH.wholeEvery === 0;
    nearby.lookFrom(instance.firstStopOf(order));
    for (let index = 0; index < nearby.count + changed.length; index++) {
      const isNear = index < nearby.count;
      const vehicle = isNear ? vehicles[index] : changed[index - nearby.count];
      const { used, size } = routes[vehicle];
      if (!isNear && (!used || nearby.includes(vehicle))) continue;
      const margin = isNear && !scansWhole && size > STRETCH.longRoute ? STRETCH.margin : 2 ** 20;
      this.scan(order, vehicle, Math.max(0, first[vehicle] - 1 - margin), Math.min(size, last[vehicle] + margin));
    }
  }

  private scanPromising(order: number): void {
    const { solution, insertion, patience } = this;
    const { routes, roster } = solution;
    if (this.bounds.length === 0) {
      this.bounds = new Float32Array(this.searches.length * routes.length).fill(-Infinity);
      this.hashes = new Int32Array(this.bounds.length);
    }
    const { bounds, hashes } = this;
    const row = order * routes.length;
    const search = this.searches[order];
    for (let index = 0; ; index++) {
      const { cost } = insertion;
      while (index < roster.length && ((index + search) & patience) !== 0 && bounds[row + roster[index]] >= cost)
        index++;
      if (index === roster.length) return;
      const vehicle = roster[index];
      const route = routes[vehicle];
      // With a balance, what an order costs on one route depends on all the others.
      const isRuledOut =
        !solution.terms.balance && hashes[row + vehicle] === route.hash && bounds[row + vehicle] >= cost;
      if (isRuledOut || solution.hasChanged(vehicle)) continue;
      if (route.used) this.scan(order, vehicle, 0, route.size);
      hashes[row + vehicle] = route.hash;
      bounds[row + vehicle] = route.used ? insertion.lowerBound : Infinity;
    }
  }

  private scanIdle(order: number): void {
    const { insertion, idle } = this;
    const costs = idle.costsAlone(order);
    const kinds = costs.length - 1;
    for (let kind = 0; kind < kinds && costs[kinds] < insertion.cost; kind++) {
      const vehicle = costs[kind] < insertion.cost ? idle.oneOf(kind) : NOWHERE;
      if (vehicle !== NOWHERE) this.scan(order, vehicle, 0, 0);
    }
  }
}
