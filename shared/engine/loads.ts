import type { ResolvedOrder, ResolvedVehicle } from '../model/resolved.ts';
import { SLACK } from './bounds.ts';
import { deliveryOf, orderOf, pickupOf } from './nodes.ts';
import type { Route } from './route.ts';
import type { Trips } from './trips.ts';
import type { VehicleKind } from './vehicle-kind.ts';

/** More than any route has orders. */
const WHOLE_VEHICLE = 2 ** 20;

/**
 * What each stop does to the load. Exclusive orders need no rule of their own: they add one dimension, in which
 * they fill the vehicle and every other order takes a little room.
 */
export class Loads {
  /** At least 1. Every array here has this many entries for each order or node. */
  readonly dimensions: number;
  /** By order: on board from its pickup, or the start, to its delivery, or the end. */
  readonly carried: Float64Array;
  /** By order: on board from its delivery to the end. */
  readonly returned: Float64Array;
  /** By node. */
  readonly change: Float64Array;
  /** By kind of vehicle. */
  readonly capacities: Float64Array;
  /** By dimension: one over the mean order's load, which makes overloads comparable. */
  readonly units: Float64Array;
  /** Whether anything comes on board after the start. */
  readonly rises: boolean;
  /** By node: on board from the start of its trip. */
  private readonly preloaded: Float64Array;
  /** By node: on board from there to the end of its trip. */
  private readonly left: Float64Array;
  private readonly hasExclusive: boolean;
  private scratch = new Float64Array(0);

  constructor(orders: ResolvedOrder[], kinds: ResolvedVehicle[], namedDimensions: number, nodeCount: number) {
    this.hasExclusive = orders.some((order) => order.exclusive);
    const dimensions = Math.max(1, namedDimensions + Number(this.hasExclusive));
    this.dimensions = dimensions;
    this.carried = new Float64Array(orders.length * dimensions);
    this.returned = new Float64Array(orders.length * dimensions);
    this.change = new Float64Array(nodeCount * dimensions);
    this.preloaded = new Float64Array(nodeCount * dimensions);
    this.left = new Float64Array(nodeCount * dimensions);
    this.capacities = Float64Array.from(kinds.flatMap(({ capacity }) => [...this.limit(capacity)]));
    this.rises = orders.some(({ pickup, returnLoad }) => pickup || returnLoad);

    const totals = new Float64Array(dimensions);
    orders.forEach(({ pickup, delivery, load, returnLoad, exclusive }, order) => {
      const room = exclusive ? WHOLE_VEHICLE : 1;
      for (let dimension = 0; dimension < dimensions; dimension++) {
        const isRoom = this.hasExclusive && dimension === namedDimensions;
        const carried = isRoom ? room : (load[dimension] ?? 0);
        const returned = returnLoad && isRoom ? room : (returnLoad?.[dimension] ?? 0);
        this.carried[order * dimensions + dimension] = carried;
        this.returned[order * dimensions + dimension] = returned;
        this.change[pickupOf(order) * dimensions + dimension] = carried;
        this.change[deliveryOf(order) * dimensions + dimension] = returned - carried;
        if (!pickup) this.preloaded[deliveryOf(order) * dimensions + dimension] = carried;
        if (delivery) this.left[deliveryOf(order) * dimensions + dimension] = returned;
        else this.left[pickupOf(order) * dimensions + dimension] = carried;
        totals[dimension] += Math.max(carried, returned);
      }
    });
    this.units = totals.map((total) => (total > 0 ? orders.length / total : 1));
  }

  capacityOf({ index }: VehicleKind): Float64Array {
    return this.capacities.subarray(index * this.dimensions, (index + 1) * this.dimensions);
  }

  preloadOf({ nodes, size }: { nodes: ArrayLike<number>; size: number }, dimension: number): number {
    const { preloaded, dimensions } = this;
    let preload = 0;
    for (let position = 1; position <= size; position++) preload += preloaded[nodes[position] * dimensions + dimension];
    return preload;
  }

  /** False if the order is too much for the vehicle wherever it goes. */
  mayFit(route: Pick<Route, 'kind' | 'nodes' | 'size'>, order: number): boolean {
    const { dimensions, carried, preloaded } = this;
    return this.capacityOf(route.kind).every((capacity, dimension) => {
      const isPreloaded = preloaded[deliveryOf(order) * dimensions + dimension] > 0 && !route.kind.spec.reloads;
      return carried[order * dimensions + dimension] + (isPreloaded ? this.preloadOf(route, dimension) : 0) <= capacity;
    });
  }

  /** Writes the load on leaving each position into `loads`, from `row` on. */
  profile({ instance, kind, nodes, size }: Trips, dimension: number, loads: Float64Array, row: number): void {
    const { dimensions, change, preloaded, left } = this;
    let toLeave = kind.spec.underway?.leftovers?.load[dimension] ?? 0;
    loads[row] = toLeave;
    for (let position = 1, trip = 0; position <= size; position++) {
      const node = nodes[position];
      const entry = node * dimensions + dimension;
      if (instance.isDepot(node)) {
        loads[row + position] = -toLeave;
        toLeave = 0;
        trip = position;
        continue;
      }
      loads[row + position] = change[entry];
      loads[row + (kind.spec.underway && instance.orders[orderOf(node)].aboard ? 0 : trip)] += preloaded[entry];
      toLeave += left[entry];
    }
    for (let position = 1; position <= size; position++) loads[row + position] += loads[row + position - 1];
  }

  /** False if an order and the stops between two positions are surely too much for one trip. */
  mayShareTrip({ kind, nodes }: Trips, from: number, until: number, order: number): boolean {
    const { dimensions, capacities, preloaded, left } = this;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const own = pickupOf(order) * dimensions + dimension;
      let taken = preloaded[own + dimensions];
      let collected = left[own] + left[own + dimensions];
      for (let position = from; position <= until; position++) {
        if (!kind.spec.underway) taken += preloaded[nodes[position] * dimensions + dimension];
        collected += left[nodes[position] * dimensions + dimension];
      }
      if (Math.max(taken, collected) > capacities[kind.index * dimensions + dimension]) return false;
    }
    return true;
  }

  /** Whether the load on leaving a position is within a limit. */
  isWithin(route: Trips, position: number, limit: Float64Array): boolean {
    if (this.scratch.length <= route.size) this.scratch = new Float64Array(2 * route.size + 2);
    return limit.every((most, dimension) => {
      this.profile(route, dimension, this.scratch, 0);
      return this.scratch[position] <= most;
    });
  }

  /** A capacity, or a break's `maxLoad`, in these dimensions. */
  limit(amounts: number[]): Float64Array {
    const limit = new Float64Array(this.dimensions).fill(Infinity);
    limit.set(amounts.map((amount) => amount + SLACK));
    if (this.hasExclusive) limit[this.dimensions - 1] = WHOLE_VEHICLE;
    return limit;
  }
}
