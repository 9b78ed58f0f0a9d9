import type { Instance } from '../../engine/instance.ts';
import { orderOf } from '../../engine/nodes.ts';
import type { VehicleKind } from '../../engine/vehicle-kind.ts';
import type { Measures } from './penalties.ts';

/**
 * A route that may be late and overloaded. Positions are as in the engine's `Route`. A vehicle that is late at a stop
 * goes on as if it had just been in time, so one delay counts once, and any two parts of routes join in constant time.
 */
export class RelaxedRoute implements Measures {
  readonly instance: Instance;
  kind: VehicleKind;
  size = 0;
  cost = 0;
  /** The most that it carries above its capacity at once, the dimensions added up. */
  overload = 0;
  lateness = 0;

  /** By position. These may be longer than the route. */
  readonly nodes: number[] = [];
  readonly departure: number[] = [];
  /** The latest start that adds nothing to `latenessFrom`. */
  readonly latestStart: number[] = [];
  /** Both include the position itself. */
  readonly latenessUntil: number[] = [];
  readonly latenessFrom: number[] = [];
  /** Of the leg that leaves each position. `load` has an entry for each dimension. */
  readonly legTime: number[] = [];
  readonly legCost: number[] = [];
  readonly load: number[] = [];

  constructor(instance: Instance, kind: VehicleKind, stops: readonly number[] = []) {
    this.instance = instance;
    this.kind = kind;
    this.assign(stops);
  }

  get used(): boolean {
    return this.size > 0 || this.kind.spec.underway !== undefined;
  }

  get admissible(): boolean {
    return this.overload === 0 && this.lateness === 0;
  }

  stops(): number[] {
    return this.nodes.slice(1, this.size + 1);
  }

  assign(stops: readonly number[]): void {
    const { nodes, kind } = this;
    nodes[0] = kind.startNode;
    for (let index = 0; index < stops.length; index++) nodes[index + 1] = stops[index];
    this.close(stops.length);
    this.passBackward();
  }

  /** Becomes `source` less an order. Only the measures are then up to date. */
  tryWithout(source: RelaxedRoute, order: number): void {
    let size = 0;
    this.kind = source.kind;
    this.nodes[0] = source.nodes[0];
    for (let position = 1; position <= source.size; position++) {
      if (orderOf(source.nodes[position]) !== order) this.nodes[++size] = source.nodes[position];
    }
    this.close(size);
  }

  /** Becomes `source` with an order's stops after these positions of it. Only the measures are then up to date. */
  tryWith(source: RelaxedRoute, order: number, pickupAfter: number, deliveryAfter: number): void {
    const { instance, nodes } = this;
    let next = 0;
    this.kind = source.kind;
    for (let position = 0; position <= source.size; position++) {
      nodes[next++] = source.nodes[position];
      if (position === pickupAfter) nodes[next++] = instance.firstStopOf(order);
      if (position === deliveryAfter && instance.paired[order]) nodes[next++] = instance.lastStopOf(order);
    }
    this.close(next - 1);
  }

  /** The overload on the leg that leaves a position, if it also carried `order`. */
  overloadWith(position: number, order: number): number {
    const { dimensions, carried, capacities } = this.instance.loads;
    let overload = 0;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const onBoard = this.load[position * dimensions + dimension] + carried[order * dimensions + dimension];
      overload += Math.max(0, onBoard - capacities[this.kind.index * dimensions + dimension]);
    }
    return overload;
  }

  private close(size: number): void {
    this.size = size;
    this.nodes[size + 1] = this.kind.endNode;
    this.passForward();
    this.sumLoads();
    if (!this.used) this.cost = this.lateness = this.legCost[0] = this.legTime[0] = 0;
  }

  private passForward(): void {
    const { kind, nodes, size, departure, latenessUntil, legTime, legCost } = this;
    const { times, costs, pace, rate, hasCharges } = kind;
    const { earliest, latest, service } = kind.stops;
    let time = kind.leaveFrom;
    let cost = kind.spec.costs.fixed;
    let lateness = 0;
    for (let position = 0; position <= size; position++) {
      const node = nodes[position + 1];
      const closes = position < size ? latest[node] : kind.returnBy;
      departure[position] = time;
      latenessUntil[position] = lateness;
      legTime[position] = pace * times.between(nodes[position], node);
      legCost[position] = rate * costs.between(nodes[position], node);
      cost += legCost[position];
      if (hasCharges && position < size && this.instance.firstStopOf(orderOf(node)) === node)
        cost += kind.chargeFor(orderOf(node));
      time += legTime[position];
      if (time < earliest[node]) time = earliest[node];
      if (time > closes) {
        lateness += time - closes;
        time = closes;
      }
      time += service[node];
    }
    this.cost = cost;
    this.lateness = lateness;
  }

  private passBackward(): void {
    const { kind, nodes, size, latestStart, latenessFrom, legTime } = this;
    const { earliest, latest, service } = kind.stops;
    // Written from the far end, an array would get holes, and slow down for good.
    while (latestStart.length < size + 2) latestStart[latestStart.length] = latenessFrom[latenessFrom.length] = 0;
    latestStart[size + 1] = kind.returnBy;
    latenessFrom[size + 1] = 0;
    for (let position = size; position > 0; position--) {
      const node = nodes[position];
      const needed = latestStart[position + 1] - legTime[position] - service[node];
      latenessFrom[position] = latenessFrom[position + 1] + Math.max(0, earliest[node] - needed);
      latestStart[position] = Math.min(latest[node], Math.max(earliest[node], needed));
    }
  }

  private sumLoads(): void {
    const { instance, nodes, size, load } = this;
    const { dimensions, change, capacities } = instance.loads;
    for (let dimension = 0; dimension < dimensions; dimension++)
      load[dimension] = instance.hasPreloads ? instance.loads.preloadOf(this, dimension) : 0;
    let most = 0;
    for (let position = 0, entry = 0; position <= size; position++) {
      let overload = 0;
      for (let dimension = 0; dimension < dimensions; dimension++, entry++) {
        if (position > 0) load[entry] = load[entry - dimensions] + change[nodes[position] * dimensions + dimension];
        overload += Math.max(0, load[entry] - capacities[this.kind.index * dimensions + dimension]);
      }
      if (overload > most) most = overload;
    }
    this.overload = most;
  }
}
