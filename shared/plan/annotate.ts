import type { PlanRoute, PlanStop } from '../model/plan.ts';
import type { ResolvedProblem } from '../model/resolved.ts';
import { timelineOf } from '../model/timeline.ts';

/** Adds what a plan carries beside its figures: ISO times, and the `meta` of all that it names. */
export function annotate(problem: ResolvedProblem, routes: PlanRoute[]): PlanRoute[] {
  const { toIso } = timelineOf(problem);
  const vehicles = new Map(problem.vehicles.map((vehicle) => [vehicle.id, vehicle]));
  const orders = new Map(problem.orders.map((order) => [order.id, order]));
  const locations = new Map(problem.locations.map((location) => [location.id, location]));

  return routes.map((route) => {
    const vehicle = vehicles.get(route.vehicle);
    let breaksTaken = 0;
    const stops = route.stops.map((stop): PlanStop => {
      const order = orders.get(stop.order ?? '');
      const own = stop.type === 'pickup' || stop.type === 'delivery' ? order?.[stop.type] : undefined;
      return withDefined(stop, {
        arrivalTime: toIso(stop.arrival),
        startTime: toIso(stop.start),
        departureTime: toIso(stop.departure),
        meta: stop.type === 'break' && !stop.rest ? vehicle?.breaks[stop.break ?? breaksTaken++]?.meta : own?.meta,
        orderMeta: order?.meta,
        locationMeta: locations.get(stop.location ?? '')?.meta,
      });
    });
    return withDefined(route, { stops, meta: vehicle?.meta });
  });
}

function withDefined<Target extends object>(target: Target, fields: Partial<Target>): Target {
  return { ...target, ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) };
}
