import { exceeds } from '../model/check/tolerance.ts';
import { isLoadedAtStart } from '../model/loading.ts';
import type { OutlineStop, PlanOutline, Unserved } from '../model/plan.ts';
import type { Balance } from '../model/problem.ts';
import type { ResolvedOrder, ResolvedProblem, ResolvedVehicle } from '../model/resolved.ts';
import { quote } from '../model/wording.ts';
import { type Completion, toOutline } from './completion.ts';
import type { Driven } from './driven.ts';
import { inheritLinks } from './links.ts';
import { admits, type Remainder } from './remainder.ts';
import type { Today } from './today.ts';

/** An order changes vehicle only where that saves more than this share of the mean cost of an order. */
const REAL_GAIN = 0.02;
/** Where nothing costs anything, a shorter day is still no reason to change. */
const LEAST_GAIN = 1e-3;

export interface RestOfDay {
  rest: ResolvedProblem;
  from: PlanOutline;
  /** The orders that are out of the search, because it is too late for every vehicle that could take them. */
  tooLate: Unserved[];
}

/** A vehicle that can still be given work; `remainder` where it is on the road. */
interface Available {
  index: number;
  vehicle: ResolvedVehicle;
  remainder?: Remainder;
}

/** The rest of the day as an ordinary problem. `completions` has the vehicles that have left, by id. */
export function restOfDay(today: Today, driven: Driven, completions: Map<string, Completion>): RestOfDay {
  const { problem } = today;
  const fleet = availableVehicles(today, completions);
  const positions = new Map(fleet.map(({ vehicle }, position) => [vehicle.id, position]));
  const begun = new Set(
    [...completions.values()].flatMap(({ commitment: { steps, loaded } }) => [
      ...loaded.keys(),
      ...steps.map(({ order }) => order),
    ]),
  );
  const promises = new Map(driven.routes.flatMap(({ vehicle, stops }) => stops.map(({ order }) => [order, vehicle])));
  const switchCost = Math.max(LEAST_GAIN, REAL_GAIN * driven.costPerOrder);
  const bonus = promiseBonus(problem.orders);
  const takersOf = takersAmong(fleet);

  const open: ResolvedOrder[] = [];
  const tooLate: Unserved[] = [];
  for (const order of problem.orders.filter((order) => !begun.has(order))) {
    const takers = takersOf(order);
    const able = (vehicle: ResolvedVehicle): boolean => canCarry(vehicle, order);
    if (!takers.some((position) => able(fleet[position].vehicle))) {
      const allowed = order.vehicles?.map((index) => problem.vehicles[index]) ?? problem.vehicles;
      const couldHave = allowed.some(able);
      // While a vehicle is left, the search says in more detail why none could ever take it.
      if (couldHave || fleet.length === 0) {
        tooLate.push(couldHave ? noVehicleLeft(order) : noVehicleEver(order, allowed));
        continue;
      }
    }
    const vehicle = positions.get(promises.get(order.id) ?? '');
    open.push({
      ...order,
      vehicles: takers.length < fleet.length ? takers : undefined,
      profit: order.profit + (promises.has(order.id) && order.dropCost === undefined ? bonus : 0),
      promised: vehicle === undefined ? undefined : { vehicle, switchCost },
    });
  }

  const onBoard = fleet.flatMap(({ remainder }, position) =>
    (remainder?.onBoard ?? []).map((order) => ({ ...order, vehicles: [position] })),
  );
  const linked = inheritLinks(problem, completions, positions, { open, onBoard });
  // A load on board is worth more than all that could be served instead, so no plan is better without it.
  const profit = Math.ceil(linked.open.reduce((sum, order) => sum + order.profit, 1));
  const orders = [...linked.onBoard.map((order) => ({ ...order, profit })), ...linked.open];
  const balance = problem.balance && { ...problem.balance, floor: largestFinished(problem.balance, completions) };
  return {
    rest: { ...problem, vehicles: fleet.map(({ vehicle }) => vehicle), orders, balance },
    from: warmStart(problem, driven, completions, positions, orders),
    tooLate: [...tooLate, ...linked.barred],
  };
}

function largestFinished({ by }: Balance, completions: Map<string, Completion>): number {
  return [...completions.values()].reduce((most, { remainder, commitment: { steps, starts } }) => {
    const size = by === 'stops' ? steps.filter(({ order }) => order).length : starts[starts.length - 1] - starts[0];
    return remainder ? most : Math.max(most, size);
  }, 0);
}

function availableVehicles({ problem, at }: Today, completions: Map<string, Completion>): Available[] {
  return problem.vehicles.flatMap((vehicle, index): Available[] => {
    const completion = completions.get(vehicle.id);
    if (completion)
      return completion.remainder
        ? [{ index, vehicle: completion.remainder.vehicle, remainder: completion.remainder }]
        : [];
    const [opens, closes] = vehicle.shift;
    if (at > Math.min(vehicle.latestStart, closes)) return [];
    return [{ index, vehicle: { ...vehicle, shift: [Math.max(opens, at), closes] } }];
  });
}

/** The positions in `fleet` that an order may go to. Like orders share one list, which may be thousands long. */
function takersAmong(fleet: Available[]): (order: ResolvedOrder) => number[] {
  const lists = new Map<number[] | undefined, Map<string, number[]>>();
  return (order) => {
    const byKind = lists.get(order.vehicles) ?? new Map<string, number[]>();
    const kind = String([!order.pickup, order.exclusive, isLoadedAtStart(order), order.goods]);
    const allowed = byKind.has(kind) ? undefined : order.vehicles && new Set(order.vehicles);
    const takers =
      byKind.get(kind) ??
      fleet.flatMap(({ index, remainder }, position) =>
        allowed?.has(index) !== false && (!remainder || admits(remainder, order)) ? position : [],
      );
    lists.set(order.vehicles, byKind.set(kind, takers));
    return takers;
  };
}

function canCarry({ skills, capacity }: ResolvedVehicle, order: ResolvedOrder): boolean {
  const fits = (load: number[]): boolean => !load.some((amount, dimension) => exceeds(amount, capacity[dimension]));
  return order.skills.every((skill) => skills.includes(skill)) && fits(order.load) && fits(order.returnLoad ?? []);
}

function noVehicleLeft(order: ResolvedOrder): Unserved {
  const { id, meta } = order;
  const message = isLoadedAtStart(order)
    ? `${quote(id)} must be loaded at the start, and no vehicle that could take it has still to leave.`
    : `No vehicle that could take ${quote(id)} is left: each has finished, is on its way home, is past its hours, or is barred by another load.`;
  return { order: id, reason: 'fleet-full', message, ...(meta !== undefined && { meta }) };
}

function noVehicleEver({ id, meta, skills }: ResolvedOrder, allowed: ResolvedVehicle[]): Unserved {
  const isTooLarge = allowed.some((vehicle) => skills.every((skill) => vehicle.skills.includes(skill)));
  const cause = isTooLarge
    ? 'more room than any vehicle that may take it has'
    : 'skills that no vehicle that it allows has';
  const message = `${quote(id)} needs ${cause}.`;
  return { order: id, reason: isTooLarge ? 'capacity' : 'skills', message, ...(meta !== undefined && { meta }) };
}

/** Settles ties in profit for the promised order. All the bonuses together are worth less than any order, and less than 1. */
function promiseBonus(orders: ResolvedOrder[]): number {
  const least = orders.reduce((min, { profit }) => (profit > 0 ? Math.min(min, profit) : min), 1);
  // A power of two, so that sums of whole profits stay exact.
  return 2 ** Math.floor(Math.log2(least / (orders.length + 1)));
}

function warmStart(
  problem: ResolvedProblem,
  driven: Driven,
  completions: Map<string, Completion>,
  available: Map<string, number>,
  orders: ResolvedOrder[],
): PlanOutline {
  const open = new Set(orders.map(({ id }) => id));
  const routes = driven.routes
    .filter(({ vehicle }) => available.has(vehicle))
    .map(({ vehicle, stops }) => {
      const completion = completions.get(vehicle);
      const ahead = (completion ? toOutline(problem, completion.visits) : stops).flatMap(
        ({ type, order, location }): OutlineStop[] => {
          if (type === 'reload') return [{ type, location }];
          return open.has(order ?? '') ? [{ type, order }] : [];
        },
      );
      return { vehicle, stops: ahead };
    });
  const routed = new Set(routes.flatMap(({ stops }) => stops.map(({ order }) => order)));
  return { routes, unserved: orders.filter(({ id }) => !routed.has(id)).map(({ id }) => ({ order: id })) };
}
