import { fromAmount } from '../model/check/cargo.ts';
import { exceeds } from '../model/check/tolerance.ts';
import { type Fault, InputError } from '../model/errors.ts';
import { isLoadedAtStart } from '../model/loading.ts';
import type { Amount } from '../model/problem.ts';
import type { ResolvedOrder, ResolvedProblem, ResolvedStop, ResolvedVehicle, Window } from '../model/resolved.ts';
import { listed, quote } from '../model/wording.ts';
import { type DrivenRoute, type TimedStop, tripStartOf, type Visits, visitsByOrder } from './driven.ts';

const ANY_TIME: Window[] = [[-Infinity, Infinity]];
const NAMES_SHOWN = 10;

export interface History {
  /** The problem as it is now, followed by the finished orders and the taken breaks that it no longer has. */
  day: ResolvedProblem;
  warnings: string[];
}

/** Squares the problem with what has happened by `at`. Refuses one that leaves a load or a driven route in the air. */
export function withHistory(problem: ResolvedProblem, routes: DrivenRoute[], at: number): History {
  const vehicles = new Map(problem.vehicles.map((vehicle) => [vehicle.id, vehicle]));
  const orders = new Map(problem.orders.map((order) => [order.id, order]));
  const locations = new Map(problem.locations.map(({ id }, index) => [id, index]));
  const finished: ResolvedOrder[] = [];
  const faults: Fault[] = [];
  const warnings: string[] = [];

  for (const route of routes.filter(({ stops }) => stops[0].departure < at)) {
    const name = quote(route.vehicle);
    const vehicle = vehicles.get(route.vehicle);
    const begunOrders = begunOn(route, at, orders, vehicle);
    if (!vehicle) {
      const cure = 'Keep it in the fleet; to give it no more work, end its shift now.';
      if (begunOrders.length > 0)
        faults.push({ where: 'vehicles', message: `${name} is missing, but has begun its route. ${cure}` });
      else warnings.push(`${name} has left its start, but is no longer in the fleet. Its drive is in no total.`);
      continue;
    }
    vehicles.set(vehicle.id, withTakenBreaks(vehicle, route, at));
    for (const [id, visits] of begunOrders) {
      const order = orders.get(id);
      const objection = order ? mismatch(order, visits, at) : whyStillNeeded(visits, route, at, locations);
      if (objection) faults.push({ where: 'orders', message: `${quote(id)} on ${name} ${objection}` });
      else if (!order) finished.push(finishedOrder(id, visits, route, problem.dimensions, locations));
    }
  }
  if (faults.length > 0) throw new InputError(faults);

  if (finished.length > 0) {
    warnings.push(
      `Finished orders are missing from the problem: ${namesOf(finished)}. Their stops stay in the plan, ` +
        'which therefore passes a check only against a problem that has them. They do not count as served.',
    );
  }
  return { day: { ...problem, vehicles: [...vehicles.values()], orders: [...problem.orders, ...finished] }, warnings };
}

/** The orders of a route that has left which have had a stop, or whose load it left with. */
function begunOn(
  route: DrivenRoute,
  at: number,
  orders: Map<string, ResolvedOrder>,
  vehicle?: ResolvedVehicle,
): [string, Visits][] {
  const planned = [...visitsByOrder(route)];
  const known = planned.flatMap(([id, { pickup, delivery }]) =>
    pickup || tripStartOf(route, delivery) > 0 ? [] : (orders.get(id) ?? []),
  );
  const { load } = route.stops[0];
  // Only the load at the start tells whether a cancelled order without a pickup had anything on board.
  const unexplained = load === undefined || exceeds(totalOf(load), totalOf(known.flatMap((order) => order.load)));
  return planned.filter(([id, { pickup, delivery }]) => {
    if (pickup) return pickup.start < at;
    const order = orders.get(id);
    const trip = tripStartOf(route, delivery);
    if (trip > 0 && route.stops[trip].start >= at) return false;
    return (
      (delivery && delivery.start < at) ||
      (order ? order.pickup || isLoadedAtStart(order, vehicle) : unexplained || trip > 0)
    );
  });
}

function totalOf(load: Amount | number[]): number {
  return typeof load === 'number' ? load : Object.values(load).reduce((sum, amount) => sum + amount, 0);
}

export function namesOf(orders: { id: string }[]): string {
  const more = orders.length - NAMES_SHOWN;
  return listed([...orders.slice(0, NAMES_SHOWN).map(({ id }) => quote(id)), ...(more > 0 ? [`${more} more`] : [])]);
}

function mismatch(order: ResolvedOrder, { pickup, delivery }: Visits, at: number): string | undefined {
  const delivered = delivery !== undefined && delivery.start < at;
  if (pickup && !order.pickup) return 'has been picked up, but now has no pickup. Keep the stops that have been made.';
  if (delivered && !order.delivery)
    return 'has been delivered, but now has no delivery. Keep the stops that have been made.';
  if (!pickup && order.pickup) return 'was loaded at the start, but now has a pickup. Make that an order of its own.';
  return undefined;
}

function whyStillNeeded(
  visits: Visits,
  { stops }: DrivenRoute,
  at: number,
  locations: Map<string, number>,
): string | undefined {
  const { pickup, delivery } = visits;
  const unloads = stops.slice(stops.indexOf(delivery ?? pickup ?? stops[0])).find(({ type }) => type === 'reload');
  const over = (unloads ?? stops[stops.length - 1]).start < at;
  if (delivery ? delivery.start >= at : !over) {
    return (
      `${pickup ? 'has been picked up' : 'was loaded at the start'}, but is missing from the problem. ` +
      'Its load needs somewhere to go: keep the order, and deliver it to where the load should end up.'
    );
  }
  const endLoad = stops.findLast(({ order }) => order !== undefined)?.load ?? 0;
  if (!pickup && !over && exceeds(totalOf(endLoad), 0)) {
    return 'is missing from the problem, and may have left a return load on board. Keep it until the route is over.';
  }
  if ([pickup, delivery].some((stop) => stop && !locations.has(stop.location ?? ''))) {
    return 'has been served, but is missing from the problem, and so is its location. Keep finished orders: the plan is for the whole day.';
  }
  return undefined;
}

/** As much of an order as its stops in the plan tell. */
function finishedOrder(
  id: string,
  { pickup, delivery }: Visits,
  { stops }: DrivenRoute,
  dimensions: string[],
  locations: Map<string, number>,
): ResolvedOrder {
  const stopOf = (stop?: TimedStop): ResolvedStop | undefined => {
    const location = locations.get(stop?.location ?? '');
    if (!stop || location === undefined) return undefined;
    const setup = stop.setup ?? 0;
    return { location, windows: ANY_TIME, setup, service: stop.departure - stop.start - setup };
  };
  const position = stops.findIndex((stop) => stop === (delivery ?? pickup));
  const before = fromAmount(stops.slice(0, position).findLast(({ load }) => load !== undefined)?.load ?? 0, dimensions);
  const after = fromAmount(stops[position].load ?? 0, dimensions);
  const load = after.map((amount, dimension) => Math.max(0, (delivery ? -1 : 1) * (amount - before[dimension])));
  return {
    id,
    pickup: stopOf(pickup),
    delivery: stopOf(delivery),
    load,
    profit: 0,
    skills: [],
    exclusive: false,
    maxRideTime: Infinity,
  };
}

function withTakenBreaks(vehicle: ResolvedVehicle, { stops }: DrivenRoute, at: number): ResolvedVehicle {
  if (vehicle.rests) return vehicle;
  const dropped = stops.filter(({ type, start }) => type === 'break' && start < at).slice(vehicle.breaks.length);
  const breaks = dropped.map(({ start, departure }) => ({ windows: ANY_TIME, duration: departure - start }));
  return { ...vehicle, breaks: [...vehicle.breaks, ...breaks] };
}
