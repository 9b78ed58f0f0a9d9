import type { PlanRoute } from '../model/plan.ts';
import { wordingOf } from '../model/quantities.ts';
import { type Remark, remarksAlong } from '../model/remarks.ts';
import type { ResolvedProblem, ResolvedVehicle, Window } from '../model/resolved.ts';
import { type RouteData, type StopData, UNBOUNDED } from './data.ts';
import { detailsOf } from './details.ts';

/** Times are drawn and shown far more coarsely than this, and unrounded ones would double the file. */
const trim = (value: number): number => Math.round(value * 1000) / 1000;

/** Nothing for a window that is open at both ends. */
export function boundedWindows(windows: Window[] | undefined): Window[] | undefined {
  if (!windows?.some((window) => window.some(Number.isFinite))) return undefined;
  return windows.map(([from, until]) => [Math.max(from, -UNBOUNDED), Math.min(until, UNBOUNDED)]);
}

export function routesOf(
  problem: ResolvedProblem,
  routes: PlanRoute[],
  orderIndex: (id: string) => number,
): RouteData[] {
  const vehicles = new Map(problem.vehicles.map((vehicle) => [vehicle.id, vehicle]));
  const placeIndex = new Map(problem.locations.map(({ id }, index) => [id, index]));
  return routes.map((route) => {
    const vehicle = vehicles.get(route.vehicle);
    const loads = loadsAlong(route, problem.dimensions);
    const fullness = fullnessAlong(loads, vehicle);
    const breaks = vehicle?.breaks.values();
    const remarks = remarksAlong(route, vehicle?.lastInFirstOut);
    const stops = route.stops.map((stop, position): StopData => {
      const rest =
        stop.type === 'break' && !stop.rest ? (vehicle?.breaks[stop.break ?? -1] ?? breaks?.next().value) : undefined;
      return {
        type: stop.type,
        order: stop.order === undefined ? undefined : orderIndex(stop.order),
        place: stop.location === undefined ? undefined : placeIndex.get(stop.location),
        arrival: trim(stop.arrival),
        start: trim(stop.start),
        departure: trim(stop.departure),
        travelTime: stop.travelTime === undefined ? undefined : trim(stop.travelTime),
        lateness: stop.lateness || undefined,
        load: loads[position],
        fullness: trim(fullness[position]),
        windows: boundedWindows(rest?.windows),
        details: detailsOf(rest?.meta, remarks[position]),
      };
    });
    return {
      vehicle: route.vehicle,
      summary: route.summary,
      stops,
      shape: route.shape,
      details: detailsOf(vehicle?.meta, trafficOf(problem, vehicle)),
    };
  });
}

function trafficOf(problem: ResolvedProblem, vehicle: ResolvedVehicle | undefined): Remark[] {
  if (!vehicle?.traffic) return [];
  const { time } = wordingOf(problem);
  return [
    ['traffic', vehicle.traffic.map(({ from, until, factor }) => `${time(from)}–${time(until)} ×${factor}`).join(', ')],
  ];
}

/** A stop that states no load leaves it as it was. */
function loadsAlong({ stops }: PlanRoute, dimensions: string[]): number[][] {
  let onBoard = dimensions.map(() => 0);
  return stops.map(({ load }) => {
    if (typeof load === 'number') onBoard = dimensions.map(() => load);
    else if (load) onBoard = dimensions.map((name) => (Object.hasOwn(load, name) ? load[name] : 0));
    return onBoard;
  });
}

/** A vehicle with no limit at all is measured against its own heaviest load. */
function fullnessAlong(loads: number[][], vehicle: ResolvedVehicle | undefined): number[] {
  const limits = vehicle?.capacity.some(Number.isFinite)
    ? vehicle.capacity
    : loads.reduce((peaks, load) => peaks.map((peak, dimension) => Math.max(peak, load[dimension])));
  return loads.map((load) => Math.max(0, ...limits.map((limit, dimension) => (limit ? load[dimension] / limit : 0))));
}
