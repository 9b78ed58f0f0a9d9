import {
  OPEN,
  type ResolvedOrder,
  type ResolvedProblem,
  type ResolvedVehicle,
  type TravelTable,
} from '../model/resolved.ts';
import { HORIZON, NO_WAY } from './bounds.ts';
import { bridged } from './bridges.ts';
import { LegStore } from './legs.ts';
import { Links } from './links.ts';
import { Loads } from './loads.ts';
import { deliveryOf, pickupOf } from './nodes.ts';
import { Places } from './places.ts';
import { RULES } from './rules/index.ts';
import type { Rule } from './rules/rule.ts';
import { Scheduler } from './schedule/scheduler.ts';
import { type Shift, shiftOf } from './schedule/shift.ts';
import { StopTimes } from './stop-times.ts';
import { kindNumbers, VehicleKind } from './vehicle-kind.ts';

/** Some of a problem's orders and vehicles, by their indexes there. */
export interface Scope {
  orders: number[];
  vehicles: number[];
  /** For `balance`: those of the routes outside it. */
  burdens?: number[];
}

export const wholeScope = ({ orders, vehicles }: ResolvedProblem): Scope => ({
  orders: [...orders.keys()],
  vehicles: [...vehicles.keys()],
});

export const areMeasured = ({ isMeasured }: TravelTable, locations: number[]): boolean =>
  !isMeasured || locations.every((location) => location === OPEN || isMeasured(location));

const reloadsOf = ({ reloads }: ResolvedVehicle): [location: number, duration: number][] =>
  reloads?.locations.map((location) => [location, reloads.duration]) ?? [];

const hasDeadlines = ({ returnBy, stops, table }: VehicleKind): boolean =>
  returnBy < HORIZON || table.longestLeg >= HORIZON || stops.latest.some((latest) => latest < HORIZON);

/** A problem, or a part of one, compiled for search. Its orders and vehicles are numbered from 0, as in `scope`. */
export class Instance {
  readonly problem: ResolvedProblem;
  readonly tables: TravelTable[];
  readonly scope: Scope;
  readonly orders: ResolvedOrder[];
  /** By node; `OPEN` for an open end, and for the stop that an order lacks. */
  readonly locations: Int32Array;
  readonly places: Places;
  /** The nodes that are stops. */
  readonly stopNodes: number[];
  /** By order: 1 where it has both stops. */
  readonly paired: Uint8Array;
  readonly maxRideTime: Float64Array;
  readonly profit: Float64Array;
  /** By order: what it adds to the number served, which for some problems counts stops; 0 if it is optional. */
  readonly weight: Uint8Array;
  readonly dropCost: Float64Array;
  readonly hasOptional: boolean;
  readonly links: Links | undefined;
  readonly hasReloads: boolean;
  readonly loads: Loads;
  readonly kinds: VehicleKind[] = [];
  /** By vehicle. */
  readonly kindOf: VehicleKind[];
  /** By kind. */
  readonly shifts: Shift[];
  readonly hasRideTimes: boolean;
  readonly hasPreloads: boolean;
  /** Whether no detour is quicker or shorter than the direct leg. */
  readonly metric: boolean;
  /** Whether a further stop can bring others forward: by such a detour, or by taking over their setup. */
  readonly hasShortCuts: boolean;
  readonly hasBridges: boolean;
  readonly rules: Rule[];
  /** Whether some rule is one of timing, so that the exact schedule has the last word. */
  readonly needsSchedule: boolean;
  readonly hasRoughRules: boolean;
  /** If not, no time can matter, and routes keep none. */
  readonly isTimed: boolean;
  readonly scheduler: Scheduler;
  private readonly firstDepot: number;

  /** With `bridges`, closed legs have no length and a rule forbids them instead, so that a search can price them. */
  constructor(problem: ResolvedProblem, tables: TravelTable[], scope = wholeScope(problem), bridges = false) {
    const orders = scope.orders.map((order) => problem.orders[order]);
    const vehicles = scope.vehicles.map((vehicle) => problem.vehicles[vehicle]);
    const terminals = [...new Set(vehicles.flatMap(({ start, end }) => [start, end]))];
    const reloads = new Map(vehicles.flatMap(reloadsOf).map((reload) => [String(reload), reload]));
    const stopLocations = orders.flatMap(({ pickup, delivery }) => [
      pickup?.location ?? OPEN,
      delivery?.location ?? OPEN,
    ]);
    this.problem = problem;
    this.tables = tables;
    this.scope = scope;
    this.orders = orders;
    this.locations = Int32Array.from([
      ...stopLocations,
      ...terminals,
      ...[...reloads.values()].map(([location]) => location),
    ]);
    this.firstDepot = stopLocations.length;
    // Paths that take long to find are left to the search, which watches the clock.
    const areAtHand = vehicles.every(({ profile }) => areMeasured(tables[profile], stopLocations));
    this.places = new Places(this.locations, tables[vehicles[0]?.profile ?? 0], areAtHand);
    this.stopNodes = [...stopLocations.keys()].filter((node) => stopLocations[node] !== OPEN);
    this.paired = Uint8Array.from(orders, ({ pickup, delivery }) => (pickup && delivery ? 1 : 0));
    this.maxRideTime = Float64Array.from(orders, (order) => order.maxRideTime);
    this.profit = Float64Array.from(orders, (order) => order.profit);
    this.weight = this.paired.map((paired, order) =>
      orders[order].dropCost === undefined ? 1 + (problem.countServed === 'stops' ? paired : 0) : 0,
    );
    this.dropCost = Float64Array.from(orders, ({ dropCost = 0 }) => dropCost);
    this.hasOptional = this.weight.includes(0);
    this.links = Links.of(problem, orders);
    this.hasReloads = reloads.size > 0;
    this.hasRideTimes = [...orders, ...vehicles.flatMap(({ underway }) => underway?.leftovers ?? [])].some(
      ({ maxRideTime }) => maxRideTime < Infinity,
    );
    this.hasPreloads = orders.some((order) => !order.pickup);
    this.metric = vehicles.every(({ profile }) => tables[profile].metric);
    this.kindOf = this.compileVehicles(terminals, [...reloads.keys()], bridges);
    const specs = this.kinds.map(({ spec }) => spec);
    this.loads = new Loads(orders, specs, problem.dimensions.length, this.locations.length);
    this.shifts = specs.map((spec) => shiftOf(spec, this.loads));
    this.hasShortCuts = !this.metric || this.kinds.some(({ stops }) => stops.setupVaries);
    this.hasBridges = this.kinds.some((kind) => kind.bridges);
    this.rules = RULES.filter((rule) => rule.appliesTo(this));
    this.needsSchedule = this.rules.some(({ isTiming }) => isTiming);
    this.hasRoughRules =
      this.rules.some(({ isRough }) => isRough) || this.shifts.some(({ choices }) => choices.length > 1);
    this.isTimed = this.needsSchedule || this.paired.includes(1) || this.kinds.some(hasDeadlines);
    this.scheduler = new Scheduler(this);
    this.setCharges();
  }

  /** It may be left out, at its `dropCost`. */
  isOptional(order: number): boolean {
    return this.weight[order] === 0;
  }

  /** What serving these orders adds to a plan's score. */
  worthOf(orders: number[]): { profit: number; served: number } {
    return {
      profit: orders.reduce((sum, order) => sum + this.profit[order], 0),
      served: orders.reduce((sum, order) => sum + this.weight[order], 0),
    };
  }

  /** A start, an end or a reload. */
  isDepot(node: number): boolean {
    return node >= this.firstDepot;
  }

  /** An order's nodes, in the order of visiting. */
  stopsOf(order: number): number[] {
    return this.paired[order] ? [pickupOf(order), deliveryOf(order)] : [this.firstStopOf(order)];
  }

  firstStopOf(order: number): number {
    return this.locations[pickupOf(order)] === OPEN ? deliveryOf(order) : pickupOf(order);
  }

  lastStopOf(order: number): number {
    return this.locations[deliveryOf(order)] === OPEN ? pickupOf(order) : deliveryOf(order);
  }

  distance(kind: VehicleKind, from: number, to: number): number {
    const origin = this.locations[from];
    const destination = this.locations[to];
    return origin === OPEN || destination === OPEN ? 0 : Math.min(NO_WAY, kind.table.distance(origin, destination));
  }

  private setCharges(): void {
    const charging = this.rules.filter(({ charge }) => charge);
    for (const kind of charging.length > 0 ? this.kinds : []) {
      const total = (order: number): number =>
        charging.reduce((sum, rule) => sum + (rule.charge?.(this, kind, order) ?? 0), 0);
      kind.chargeBy(total, this.orders.length);
    }
  }

  private compileVehicles(terminals: number[], reloads: string[], bridges: boolean): VehicleKind[] {
    const { problem, orders, locations, scope, kinds, tables } = this;
    const legStore = new LegStore(this.places);
    const terminalAt = (location: number): number => 2 * orders.length + terminals.indexOf(location);
    const typesNamed = new Set(
      orders
        .flatMap(({ pickup, delivery }) => [pickup, delivery])
        .flatMap((stop) => [...(stop?.serviceByType?.keys() ?? []), ...(stop?.setupByType?.keys() ?? [])]),
    );
    const stopsByType = new Map<string | undefined, StopTimes>();
    const stopsFor = (ownType: string | undefined): StopTimes => {
      const type = ownType !== undefined && typesNamed.has(ownType) ? ownType : undefined;
      const stops = stopsByType.get(type) ?? new StopTimes(orders, locations, type, problem.windowEnd === 'finish');
      stopsByType.set(type, stops);
      return stops;
    };
    return kindNumbers(problem, scope.vehicles, orders).map((number, index) => {
      const vehicle = scope.vehicles[index];
      const spec = problem.vehicles[vehicle];
      const table = (bridges && bridged(tables[spec.profile], spec)) || tables[spec.profile];
      const stops = stopsFor(spec.type);
      const reloadNodes = reloadsOf(spec).map((reload) => {
        const node = this.firstDepot + terminals.length + reloads.indexOf(String(reload));
        stops.addReload(node, reload[1]);
        return node;
      });
      kinds[number] ??= new VehicleKind(number, vehicle, { spec, table, legStore, stops, terminalAt, reloadNodes });
      return kinds[number];
    });
  }
}
