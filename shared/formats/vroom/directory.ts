import { InputError } from '../../model/errors.ts';
import type { Amount, Problem } from '../../model/problem.ts';
import { quote } from '../../model/quoting.ts';
import { resolveAmount } from '../../model/resolve/amounts.ts';
import { resolveProblem } from '../../model/resolve/index.ts';
import { OPEN, type ResolvedOrder, type ResolvedProblem, type ResolvedVehicle } from '../../model/resolved.ts';
import { isInKm } from '../../travel/road/units.ts';
import type { AnswerPlace, AnswerTask } from './answer.ts';
import { type Coordinates, vroomMetaOf } from './meta.ts';

/** The metres of a leg, given its distance in the plan and its two locations. */
export type Odometer = (distance: number, from: number, to: number) => number;

export interface VehicleEntry {
  vehicle: ResolvedVehicle;
  id: number;
  description?: string;
  /** Absent where the vehicle's travel has no true distances. */
  odometer?: Odometer;
}

/** A problem's vehicles, tasks, places and amounts as VROOM names them, whichever format the problem came in. */
export class Directory {
  readonly problem: ResolvedProblem;
  /** VROOM reports distances only where it has them for all. */
  readonly hasDistances: boolean;
  /** Whether any time window binds. */
  readonly isTimed: boolean;
  readonly secondsPerUnit: number;
  readonly #hasAmounts: boolean;
  readonly #vehicles: Map<string, VehicleEntry>;
  readonly #orders: Map<string, { order: ResolvedOrder; number: number }>;

  constructor(source: Problem) {
    this.problem = resolveProblem(source);
    const { vehicles, orders, profiles } = this.problem;
    const odometers = profiles.map((_, profile) => odometerOf(this.problem, profile));
    const vehicleNumbers = numbered(vehicles.map(({ id }) => id));
    this.#vehicles = new Map(
      vehicles.map((vehicle, index) => {
        const meta = vroomMetaOf(vehicle);
        const isShift = vehicle.id.startsWith(`${meta.vroomId} (`);
        const id = (isShift ? meta.vroomId : undefined) ?? vehicleNumbers[index];
        const description = meta.description ?? (isShift || String(id) === vehicle.id ? undefined : vehicle.id);
        return [vehicle.id, { vehicle, id, description, odometer: odometers[vehicle.profile] }];
      }),
    );
    const stops = source.orders.flatMap(({ pickup, delivery }) => [pickup, delivery]);
    const taskIds = stops.flatMap((stop) => vroomMetaOf(stop).vroomId ?? []);
    const orderNumbers = numbered(
      orders.map(({ id }) => id),
      taskIds,
    );
    this.#orders = new Map(orders.map((order, index) => [order.id, { order, number: orderNumbers[index] }]));

    this.secondsPerUnit = source.timeUnit === 'seconds' ? 1 : 60;
    this.hasDistances = vehicles.every(({ profile }) => odometers[profile]);
    this.isTimed =
      stops.some((stop) => stop?.windows) || source.vehicles.some(({ shift, breaks }) => shift || breaks?.length);
    this.#hasAmounts =
      source.vehicles.some(({ capacity }) => capacity !== undefined) ||
      source.orders.some(({ load, returnLoad }) => (load ?? returnLoad) !== undefined);
  }

  vehicle(id: string): VehicleEntry {
    return known(this.#vehicles, id);
  }

  order(id: string): ResolvedOrder {
    return known(this.#orders, id).order;
  }

  task(orderId: string, side: 'pickup' | 'delivery'): AnswerTask {
    const { order, number } = known(this.#orders, orderId);
    const { vroomId, description, vroomLocation } = vroomMetaOf(order[side]);
    const isNamed = vroomId !== undefined || String(number) === orderId;
    return {
      type: order.pickup && order.delivery ? side : 'job',
      id: vroomId ?? number,
      description: description ?? (isNamed ? undefined : orderId),
      ...this.place(order[side]?.location ?? OPEN, vroomLocation),
    };
  }

  place(index: number, own: Coordinates | undefined): AnswerPlace {
    if (index === OPEN) return {};
    const location = this.problem.locations[index];
    const [east, north] = location.lon === undefined ? [location.x, location.y] : [location.lon, location.lat];
    const coordinates: Coordinates | undefined = east === undefined || north === undefined ? undefined : [east, north];
    return {
      location: own ?? coordinates,
      location_index: vroomMetaOf(location).vroomIndex ?? (coordinates ? undefined : index),
    };
  }

  /** Absent where the problem has neither capacities nor loads. */
  amounts(amount: Amount | undefined): number[] | undefined {
    return this.#hasAmounts ? resolveAmount(amount, this.problem.dimensions, 0) : undefined;
  }
}

/** VROOM's ids are numbers. Ids that are numbers stay; the others count on from the largest in use. */
function numbered(ids: string[], taken: number[] = []): number[] {
  const reserved = new Set(taken);
  const own = ids.map((id) => (/^(0|[1-9]\d{0,14})$/.test(id) && !reserved.has(Number(id)) ? Number(id) : undefined));
  let last = [...own, ...taken].reduce<number>((largest, id = 0) => Math.max(largest, id), 0);
  return own.map((id) => id ?? ++last);
}

function odometerOf({ profiles, locations }: ResolvedProblem, profile: number): Odometer | undefined {
  const travel = profiles[profile];
  const { vroomCosts, vroomDistances } = vroomMetaOf(travel);
  if (vroomCosts) return vroomDistances && ((_, from, to) => vroomDistances[from]?.[to] ?? 0);
  if (travel.type === 'matrix' && !travel.distances) return undefined;
  const metresPerUnit = isInKm(travel, locations) ? 1000 : 1;
  return (distance) => distance * metresPerUnit;
}

function known<T>(entries: Map<string, T>, id: string): T {
  const entry = entries.get(id);
  if (entry) return entry;
  const cure = "VROOM's answer describes every task, so keep finished ones in the problem when you re-plan.";
  throw InputError.at('plan', `It names ${quote(id)}, which its problem lacks. ${cure}`);
}
