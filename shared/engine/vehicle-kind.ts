import type { ResolvedOrder, ResolvedProblem, ResolvedVehicle, TravelTable } from '../model/resolved.ts';
import { HORIZON, SLACK } from './bounds.ts';
import { isBridged } from './bridges.ts';
import type { LegStore, Legs } from './legs.ts';
import type { StopTimes } from './stop-times.ts';

const knownTraits = new WeakMap<ResolvedVehicle, string>();

function traitsOf(vehicle: ResolvedVehicle): string {
  const traits = knownTraits.get(vehicle) ?? JSON.stringify({ ...vehicle, id: '', meta: null });
  knownTraits.set(vehicle, traits);
  return traits;
}

/** Numbers the vehicles so that two get the same number only if no plan can tell them apart. */
export function kindNumbers(problem: ResolvedProblem, vehicles: number[], orders: ResolvedOrder[]): number[] {
  const namedBy = new Map(vehicles.map((vehicle): [number, number[]] => [vehicle, []]));
  orders.forEach(({ vehicles: allowed, promised }, order) => {
    for (const vehicle of allowed ?? []) namedBy.get(vehicle)?.push(order);
    if (promised) namedBy.get(promised.vehicle)?.push(-1 - order);
  });
  const numbers = new Map<string, number>();
  return vehicles.map((vehicle) => {
    const traits = `${traitsOf(problem.vehicles[vehicle])}${namedBy.get(vehicle)}`;
    if (!numbers.has(traits)) numbers.set(traits, numbers.size);
    return numbers.get(traits) ?? 0;
  });
}

interface Setting {
  spec: ResolvedVehicle;
  table: TravelTable;
  legStore: LegStore;
  stops: StopTimes;
  terminalAt(location: number): number;
  reloadNodes: number[];
}

/** Vehicles that are alike, compiled. */
export class VehicleKind {
  readonly index: number;
  /** One of them, by its index in the problem. */
  readonly vehicle: number;
  readonly spec: ResolvedVehicle;
  readonly startNode: number;
  readonly endNode: number;
  /** One for each depot that it may reload at. */
  readonly reloadNodes: number[];
  /** Of the time that one takes. */
  readonly reloadCost: number;
  readonly stops: StopTimes;
  readonly table: TravelTable;
  /** A leg takes `pace` × its entry in `times`, and costs `rate` × its entry in `costs`. */
  readonly times: Legs;
  readonly pace: number;
  /** Legs are as quick as traffic ever lets them be. On empty roads they take so many times as long. */
  readonly freeFlow: number;
  readonly costs: Legs;
  readonly rate: number;
  /** 1 for each leg that is passable only in `table`. */
  readonly bridges: Legs | undefined;
  readonly fixedCost: number;
  readonly leaveFrom: number;
  readonly leaveBy: number;
  readonly returnBy: number;
  /** Whether `chargeFor` is ever other than 0. */
  hasCharges = false;
  /** By order; not a number until it is asked for. */
  private charges = new Float64Array(0);
  private workOutCharge = (_order: number): number => 0;

  constructor(index: number, vehicle: number, { spec, table, legStore, stops, terminalAt, reloadNodes }: Setting) {
    const { costs, shift, traffic = [] } = spec;
    this.freeFlow = 1 / Math.min(1, ...traffic.map(({ factor }) => factor));
    const speedFactor = spec.speedFactor * this.freeFlow;
    this.index = index;
    this.vehicle = vehicle;
    this.spec = spec;
    this.startNode = terminalAt(spec.start);
    this.endNode = terminalAt(spec.end);
    this.reloadNodes = reloadNodes;
    this.reloadCost = costs.perServiceTime * (spec.reloads?.duration ?? 0);
    this.stops = stops;
    this.table = table;
    ({ legs: this.times, scale: this.pace } = legStore.blend(table, 0, 1 / speedFactor));
    ({ legs: this.costs, scale: this.rate } = legStore.blend(
      table,
      costs.perDistance,
      costs.perTravelTime / speedFactor,
    ));
    this.bridges = isBridged(table)
      ? legStore.legs(table, 'closed', (from, to) => Number(table.isClosed(from, to)))
      : undefined;
    this.fixedCost = costs.fixed;
    this.leaveFrom = shift[0];
    this.leaveBy = Math.min(shift[1], spec.latestStart, HORIZON) + SLACK;
    this.returnBy = Math.min(shift[1], HORIZON) + SLACK;
  }

  chargeBy(charge: (order: number) => number, orderCount: number): void {
    this.hasCharges = true;
    this.workOutCharge = charge;
    this.charges = new Float64Array(orderCount).fill(Number.NaN);
  }

  /** What serving an order costs wherever its stops go; `Infinity` where this kind may not serve it. */
  chargeFor(order: number): number {
    if (!this.hasCharges) return 0;
    if (Number.isNaN(this.charges[order])) this.charges[order] = this.workOutCharge(order);
    return this.charges[order];
  }
}
