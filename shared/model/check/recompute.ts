import type { PlanRoute, PlanStop, Summary } from '../plan.ts';
import { OPEN, type ResolvedOrder, type ResolvedProblem, type ResolvedVehicle } from '../resolved.ts';
import { type Cargo, toAmount } from './cargo.ts';
import { takesBreaksInTurn } from './match-breaks.ts';
import type { TimedRoute } from './schedule/index.ts';
import { arrivalAt } from './steps.ts';

/** Less waiting than this is what is left of adding up a day's times. */
const ROUNDING = 1e-9;

/** The route as a plan gives it, with every figure worked out afresh from its starts. */
export function recomputeRoute(problem: ResolvedProblem, route: TimedRoute, cargo: Cargo[]): PlanRoute {
  const { vehicle, steps, starts } = route;
  const { costs } = vehicle;
  const summary: PlanRoute['summary'] = {
    cost: costs.fixed,
    distance: 0,
    travelTime: 0,
    waiting: 0,
    lateness: 0,
    duration: 0,
  };
  let busy = 0;
  const stops = steps.map((step, index) => {
    const { type, order, location, travelTime, distance, setup, stay } = step;
    const start = starts[index];
    const driven = type !== 'start' && type !== 'break';
    const lateness = Math.max(0, start - step.due);
    summary.distance += distance;
    summary.travelTime += travelTime;
    summary.lateness += lateness;
    summary.cost += step.latenessCost * lateness + (driven ? costs.perServiceTime * stay : 0);
    busy += travelTime + stay;

    const arrival = driven ? Math.min(start, arrivalAt(steps, starts, index)) : start;
    const stop: PlanStop = {
      type,
      ...(order && { order: order.id }),
      ...(location !== OPEN && { location: problem.locations[location].id }),
      arrival,
      start,
      departure: start + stay,
    };
    if (type !== 'end') stop.load = toAmount(cargo[index].load, problem.dimensions);
    if (type === 'break' && !takesBreaksInTurn(vehicle))
      Object.assign(stop, step.rest ? { break: vehicle.breaks.indexOf(step.rest) } : { rest: true });
    if (setup > 0) stop.setup = setup;
    if (lateness > 0) stop.lateness = lateness;
    return driven ? Object.assign(stop, { travelTime, distance }) : stop;
  });
  summary.duration = starts[starts.length - 1] - starts[0];
  summary.waiting = summary.duration - busy > ROUNDING ? summary.duration - busy : 0;
  if (costs.perOvertime > 0) summary.overtime = Math.max(0, summary.duration - costs.regularTime);
  summary.cost +=
    costs.perDistance * summary.distance +
    costs.perTravelTime * summary.travelTime +
    costs.perWaiting * summary.waiting +
    costs.perOvertime * (summary.overtime ?? 0);
  return { vehicle: vehicle.id, summary, stops };
}

/** `vehicles` are those of the routes. */
export function recomputeSummary(
  problem: ResolvedProblem,
  served: ResolvedOrder[],
  routes: PlanRoute[],
  vehicles: ResolvedVehicle[],
): Summary {
  const total = (name: keyof PlanRoute['summary']): number =>
    routes.reduce((sum, { summary }) => sum + (summary[name] ?? 0), 0);
  const isServed = new Set(served);
  const optional = problem.orders.filter(({ dropCost }) => dropCost !== undefined);
  const dropCost = optional.reduce((sum, order) => sum + (isServed.has(order) ? 0 : (order.dropCost ?? 0)), 0);
  const { by = 'stops', cost: price = 0, floor = 0 } = problem.balance ?? {};
  const largest = routes.reduce((most, { summary, stops }, index) => {
    const size = by === 'stops' ? stops.filter(({ order }) => order).length : summary.duration;
    return Math.max(most, size + (vehicles[index].underway?.[by] ?? 0));
  }, floor);
  return {
    served: served.length,
    unserved: problem.orders.length - served.length,
    profit: served.reduce((sum, { profit }) => sum + profit, 0),
    vehicles: routes.length,
    cost: total('cost') + dropCost + price * largest,
    distance: total('distance'),
    travelTime: total('travelTime'),
    waiting: total('waiting'),
    lateness: total('lateness'),
    duration: total('duration'),
    ...(problem.vehicles.some(({ costs }) => costs.perOvertime > 0) && { overtime: total('overtime') }),
    ...(optional.length > 0 && { dropCost }),
    ...(problem.balance && { balanceCost: price * largest }),
  };
}
