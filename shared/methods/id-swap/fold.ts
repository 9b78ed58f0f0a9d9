import type { Budget } from '../../engine/budget.ts';
import { NOWHERE } from '../../engine/placer.ts';
import { Route } from '../../engine/route.ts';
import type { Solution } from '../../engine/solution.ts';
import { measureTies } from '../../engine/standing.ts';
import type { RouteBuilder } from './route-builder.ts';

/**
 * Fold: moves orders from the routes below a boundary into the gaps of those above it. The paper takes its boundary from
 * published results; this one starts at a lower bound, and moves down a route at a time while any order is below it.
 */
export function fold(builder: RouteBuilder, vehicles: number[], budget: Budget): void {
  const { solution } = builder;
  const upper: number[] = [];
  const lower = [...vehicles];
  for (let count = leastVehicles(solution, vehicles); lower.length > count; count = 1) {
    // What found no room above the last boundary has only the new routes to try.
    const untried = upper.length;
    upper.push(...lower.splice(0, count).filter((vehicle) => solution.routes[vehicle].size > 0));
    if (upper.length === untried) continue;
    for (const order of builder.sort(lower.flatMap((vehicle) => solution.routes[vehicle].orders()))) {
      if (budget.isOutOfTime()) return;
      const vehicle = cheapestFold(builder, order, upper, untried);
      if (vehicle === NOWHERE) continue;
      const { placer } = builder;
      const left = solution.remove(solution.vehicleOf[order], [order]);
      if (left && placer.put(order, placer.findAmong(order, [vehicle]))) solution.commit();
      else solution.rollback();
    }
  }
}

/** Among `upper[first..]`, by the paper's folding cost: the route's number times its duration plus its cost. */
function cheapestFold(
  { instance, solution, placer }: RouteBuilder,
  order: number,
  upper: number[],
  first: number,
): number {
  let best = NOWHERE;
  let least = Infinity;
  for (let index = first; index < upper.length; index++) {
    if (placer.findAmong(order, [upper[index]]) === NOWHERE) continue;
    const route = solution.routes[upper[index]];
    const trial = new Route(instance, route.kind);
    if (!placer.insertion.makeIn(trial, route, order)) continue;
    const cost = (index + 1) * (measureTies([trial]).duration + trial.cost);
    if (cost < least) [best, least] = [upper[index], cost];
  }
  return best;
}

/** The longest shifts that the stops' service alone would fill. */
function leastVehicles({ routes }: Solution, vehicles: number[]): number {
  let service = 0;
  let longestShift = 0;
  for (const route of vehicles.map((vehicle) => routes[vehicle])) {
    const { stops, leaveFrom, returnBy } = route.kind;
    for (const stop of route.stops()) service += stops.service[stop];
    longestShift = Math.max(longestShift, returnBy - leaveFrom);
  }
  return Math.max(1, Math.ceil(service / longestShift));
}
