import { ZERO } from './bounds.ts';
import type { Instance } from './instance.ts';
import { deliveryOf, depotCode, isPickup, orderOf, pickupOf } from './nodes.ts';
import type { Having, Tracker } from './rules/rule.ts';
import { BREACH, type Breach, strictTerms, type Terms } from './terms.ts';
import { tidyReloads } from './trips.ts';
import type { VehicleKind } from './vehicle-kind.ts';

const FIRST_ROOM = 8;
const STRICT = strictTerms();

/**
 * One vehicle's stops. Position 0 is the start, 1 to `size` are the stops, and `size` + 1 is the end. Every change
 * leaves all the fields up to date; a route that is not `feasible` has only its nodes to offer.
 */
export class Route {
  readonly instance: Instance;
  readonly terms: Terms;
  kind: VehicleKind;
  size = 0;
  /** How many of the stops are reloads. */
  reloads = 0;
  used = false;
  /** Whether it lacks an order that one of its own is linked to. */
  hasLooseEnds = false;
  /** Whether it breaks nothing that the terms forbid. */
  feasible = true;
  /** Equal for equal stops on vehicles of one kind. */
  hash = 0;

  /** All that the route costs, with the two parts below; 0 if its vehicle is not used. */
  cost = ZERO;
  /** What depends on the schedule, as the rules estimate it. */
  timingCost = ZERO;
  /** What its breaches cost. `breaches` has a bit for each sort. */
  penalty = ZERO;
  breaches = 0;
  /** What the exact schedule added to the estimate. */
  underestimate = ZERO;
  /** The most that further orders could take off the cost. */
  recoverable = ZERO;
  /** How far the vehicle would have to go back in time to keep every window. */
  timeWarp = ZERO;
  /** Where a rule asks for it: an estimate, until the route is confirmed. */
  duration = ZERO;
  /** Beside legs and stays: the breaks and rests that it surely takes, those that it may take, and the likely time in jams. */
  pauseTime = ZERO;
  optionalPauses = ZERO;
  trafficDelay = ZERO;

  /** How many positions the arrays hold. */
  room = 0;
  nodes: Int32Array = new Int32Array(0);
  places!: Int32Array;
  /** The earliest departure from each position, and the latest start there that keeps the rest on time. */
  departure!: Float64Array;
  latestStart!: Float64Array;
  /** The time from the start to leaving each position, if the vehicle never waited. */
  elapsed!: Float64Array;
  stay!: Float64Array;
  /** Of the leg that leaves each position. */
  legTime!: Float64Array;
  legCost!: Float64Array;

  /** The rules' trackers, and those of them that have each hook. */
  trackers!: Tracker[];
  gates!: Having<'admits'>[];
  sieves!: Having<'sift'>[];
  judges!: Having<'allows'>[];
  /** Whether some tracker has none of them, so that an insertion can only be judged by making it. */
  needsTrial = false;

  private isConfirmed = true;

  constructor(instance: Instance, kind: VehicleKind, terms = STRICT) {
    this.instance = instance;
    this.kind = kind;
    this.terms = terms;
    this.reserve(0);
    this.refresh();
  }

  stops(): number[] {
    const stops: number[] = [];
    for (let position = 1; position <= this.size; position++) stops.push(this.stopAt(position));
    return stops;
  }

  /** As a tour has it. */
  stopAt(position: number): number {
    const node = this.nodes[position];
    return this.reloads > 0 && this.instance.isDepot(node) ? depotCode(this.kind.reloadNodes.indexOf(node)) : node;
  }

  /** Each order once, by its first stop. */
  orders(): number[] {
    const orders: number[] = [];
    for (let position = 1; position <= this.size; position++) {
      const node = this.nodes[position];
      if (this.instance.isDepot(node)) continue;
      if (isPickup(node) || !this.instance.paired[orderOf(node)]) orders.push(orderOf(node));
    }
    return orders;
  }

  /** The stops must be whole orders, each pickup before its delivery. Reloads that the vehicle lacks are left out. */
  assign(stops: ArrayLike<number>): boolean {
    this.reserve(stops.length);
    const { nodes, kind } = this;
    let size = 0;
    for (let index = 0; index < stops.length; index++) {
      const stop = stops[index];
      if (stop >= 0) nodes[++size] = stop;
      else if (depotCode(stop) < kind.reloadNodes.length) nodes[++size] = kind.reloadNodes[depotCode(stop)];
    }
    this.size = size;
    return this.settle(false);
  }

  /** Becomes `source`, which may be this route, less the orders that are `marked`, which has an entry for each two nodes. */
  copyWithout(source: Route, marked: Uint8Array): boolean {
    this.reserve(source.size);
    const { nodes } = this;
    const from = source.nodes;
    let size = 0;
    for (let position = 1, end = source.size; position <= end; position++) {
      const node = from[position];
      nodes[size + 1] = node;
      size += 1 - marked[orderOf(node)];
    }
    this.kind = source.kind;
    this.size = size;
    return this.settle(true);
  }

  /**
   * Becomes `source`, which may be this route, with an order's stops after the given positions of `source`. An order
   * with one stop has both positions equal. So has one that brings a `reload`: its node goes before the order, or after it
   * if negative.
   */
  copyWith(source: Route, order: number, pickupAfter: number, deliveryAfter: number, reload = 0): boolean {
    const { size } = source;
    this.reserve(size + 3);
    const { nodes, instance } = this;
    const from = source.nodes;
    const added = 1 + instance.paired[order];
    for (let position = size; position > deliveryAfter; position--) nodes[position + added] = from[position];
    for (let position = deliveryAfter; position > pickupAfter; position--) nodes[position + 1] = from[position];
    if (source !== this) for (let position = 1; position <= pickupAfter; position++) nodes[position] = from[position];
    if (added === 2) nodes[deliveryAfter + 2] = deliveryOf(order);
    nodes[pickupAfter + 1] = added === 2 ? pickupOf(order) : instance.firstStopOf(order);
    this.kind = source.kind;
    this.size = size + added;
    if (reload !== 0) {
      const position = pickupAfter + 1 + (reload > 0 ? 0 : added);
      nodes.copyWithin(position + 1, position, ++this.size);
      nodes[position] = Math.abs(reload);
    }
    return this.settle(false);
  }

  /** Puts the exact schedule in place of the rules' estimate. A route in breach has none, and keeps the estimate. */
  confirm(): boolean {
    if (this.isConfirmed || !this.feasible || this.breaches !== 0) return this.feasible;
    this.isConfirmed = true;
    const { scheduler } = this.instance;
    this.underestimate = scheduler.costOf(this, this.timingCost) - this.timingCost;
    this.cost += this.underestimate;
    this.feasible = this.cost < Infinity;
    if (this.feasible) this.duration = scheduler.best.duration;
    return this.feasible;
  }

  /** For the rules: prices a breach. False if it is forbidden. */
  breach(breach: Breach, amount: number): boolean {
    this.breaches |= 1 << breach;
    this.penalty += this.terms.prices[breach] * amount;
    return this.penalty < Infinity;
  }

  /** Works out the times from the legs and stays. False if a stop is late, and time warp has no price. */
  passTimes(): boolean {
    const { kind, nodes, size, departure, latestStart, elapsed, legTime, stay } = this;
    const { earliest, latest } = kind.stops;
    let time = kind.leaveFrom;
    let warp = 0;
    let busy = 0;
    departure[0] = time;
    for (let position = 1; position <= size; position++) {
      const node = nodes[position];
      time += legTime[position - 1];
      if (time < earliest[node]) time = earliest[node];
      if (time > latest[node]) {
        warp += time - latest[node];
        time = latest[node];
      }
      time += stay[position];
      departure[position] = time;
      busy += legTime[position - 1] + stay[position];
      elapsed[position] = busy;
    }
    time += legTime[size];
    departure[size + 1] = time;
    elapsed[size + 1] = busy + legTime[size];
    this.timeWarp = time > kind.returnBy ? warp + time - kind.returnBy : warp;
    if (this.timeWarp > 0 && this.terms.prices[BREACH.time] === Infinity) return false;

    time = kind.returnBy;
    latestStart[size + 1] = time;
    for (let position = size; position > 0; position--) {
      const node = nodes[position];
      time -= legTime[position] + stay[position];
      if (time > latest[node]) time = latest[node];
      if (time < earliest[node]) time = earliest[node];
      latestStart[position] = time;
    }
    latestStart[0] = Math.max(kind.leaveFrom, Math.min(kind.leaveBy, time - legTime[0]));
    return true;
  }

  /** Weighs the route afresh, as after a change of the terms. */
  refresh(): boolean {
    const { instance, kind, size } = this;
    this.nodes[0] = kind.startNode;
    this.nodes[size + 1] = kind.endNode;
    this.used = size > 0 || kind.spec.underway !== undefined;
    this.timingCost = this.penalty = this.underestimate = this.recoverable = this.timeWarp = 0;
    this.optionalPauses = this.trafficDelay = 0;
    this.pauseTime = instance.shifts[kind.index].breakTime;
    this.hasLooseEnds = false;
    this.breaches = 0;
    this.isConfirmed = !this.used || !instance.needsSchedule;
    this.addUpLegs();
    const onTime = !instance.isTimed || this.measureTimes();
    if (!this.used) {
      this.cost = 0;
      this.feasible = true;
      return true;
    }
    this.feasible = onTime && this.keepsRules();
    return this.terms.confirms ? this.confirm() : this.feasible;
  }

  private settle(afterRemoval: boolean): boolean {
    if (this.instance.hasReloads) tidyReloads(this, afterRemoval);
    return this.refresh();
  }

  private addUpLegs(): void {
    const { kind, nodes, places, size, legCost } = this;
    const { placeOf } = this.instance.places;
    let hash = kind.index + 1;
    for (let position = 0; position <= size + 1; position++) {
      const node = nodes[position];
      places[position] = placeOf[node];
      hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) ^ node;
    }
    this.hash = hash >> 1;
    if (this.used) kind.costs.along(places, size + 1, kind.rate, legCost);
    else legCost[0] = 0;
    let cost = kind.fixedCost;
    for (let position = 0; position <= size; position++) cost += legCost[position];
    this.cost = cost;
  }

  /** Part of every change, unless no time can matter to the instance. */
  measureTimes(): boolean {
    const { kind, nodes, places, size, legTime, stay } = this;
    const { service } = kind.stops;
    if (this.used) kind.times.along(places, size + 1, kind.pace, legTime);
    else legTime[0] = 0;
    for (let position = 1; position <= size + 1; position++) stay[position] = service[nodes[position]];
    return this.passTimes();
  }

  private keepsRules(): boolean {
    const { trackers } = this;
    if (this.kind.hasCharges) this.addCharges();
    for (let index = 0; index < trackers.length; index++) if (!trackers[index].update()) return false;
    if (this.timeWarp > 0) this.breach(BREACH.time, this.timeWarp);
    if (this.instance.hasShortCuts) this.recoverable += this.penalty;
    this.cost += this.timingCost + this.penalty;
    return this.cost < Infinity;
  }

  private addCharges(): void {
    const { instance, kind, nodes, size } = this;
    const { paired } = instance;
    let charges = 0;
    for (let position = 1; position <= size; position++) {
      const node = nodes[position];
      if (instance.isDepot(node)) continue;
      if (isPickup(node) || !paired[orderOf(node)]) charges += kind.chargeFor(orderOf(node));
    }
    this.cost += charges;
  }

  private reserve(stops: number): void {
    if (stops + 2 > this.room) this.grow(Math.max(FIRST_ROOM, 2 * stops));
  }

  private grow(room: number): void {
    const nodes = new Int32Array(room);
    nodes.set(this.nodes);
    this.room = room;
    this.nodes = nodes;
    this.places = new Int32Array(room);
    this.departure = new Float64Array(room);
    this.latestStart = new Float64Array(room);
    this.elapsed = new Float64Array(room);
    this.stay = new Float64Array(room);
    this.legTime = new Float64Array(room);
    this.legCost = new Float64Array(room);
    this.trackers = this.instance.rules.flatMap((rule) => rule.track?.(this) ?? []);
    this.gates = this.having('admits');
    this.sieves = this.having('sift');
    this.judges = this.having('allows');
    this.needsTrial = this.trackers.some(({ admits, sift, allows }) => !(admits || sift || allows));
  }

  private having<Hook extends keyof Tracker>(hook: Hook): Having<Hook>[] {
    return this.trackers.filter((tracker): tracker is Tracker & Having<Hook> => hook in tracker);
  }
}
