// What a search and a move by hand both do with a day's plan.
import type { Geography } from '../../library/sources.ts';
import type { Plan, PlanRoute, Violation } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import type { ResolvedProblem, TravelTable } from '../../shared/model/resolved.ts';
import { drawRoutes } from '../../shared/travel/drawing.ts';
import { travelTables } from '../../shared/travel/index.ts';
import type { Planned } from './format.ts';

/** Remembers for as long as the problem's file is in memory. */
function once<Result>(work: (problem: Problem) => Result): (problem: Problem) => Result {
  const results = new WeakMap<Problem, Result>();
  return (problem) => {
    const result = results.get(problem) ?? work(problem);
    results.set(problem, result);
    return result;
  };
}

export const resolvedOnce = once(resolveProblem);
export const compile = once((problem): [ResolvedProblem, TravelTable[]] => [
  resolvedOnce(problem),
  travelTables(resolvedOnce(problem)),
]);

export const keyOf = ({ rule, vehicle, order }: Violation): string => JSON.stringify([rule, vehicle, order]);

export const isBroken = ({ violations = [] }: Plan, { unavoidable }: Planned): boolean =>
  violations.some((violation) => !unavoidable.includes(keyOf(violation)));

/** A route that passes the same places as before keeps its shape, and only the others are drawn. */
export async function shaped(
  plan: Plan,
  earlier: Plan | undefined,
  located: Problem,
  geography: Geography,
): Promise<Plan> {
  const positions = (given: Plan) => new Map(given.addresses?.map(({ id, lat, lon }) => [id, `${lat},${lon}`]));
  const waysIn = (given: Plan): string[] => {
    const moved = positions(given);
    return given.routes.map(({ vehicle, stops }) =>
      JSON.stringify([
        vehicle,
        stops.flatMap(({ location }) => (location === undefined ? [] : (moved.get(location) ?? location))),
      ]),
    );
  };
  const known = new Map(earlier && waysIn(earlier).map((way, index) => [way, earlier.routes[index].shape]));
  const routes = waysIn(plan).map(
    (way, index): PlanRoute => ({ ...plan.routes[index], shape: plan.routes[index].shape ?? known.get(way) }),
  );
  const sources = await geography.sourcesFor(located);
  if (!sources.roads) return { ...plan, routes };
  const drawn = await drawRoutes(located, { ...plan, routes: routes.filter(({ shape }) => !shape) }, sources);
  const byVehicle = new Map(drawn.routes.map((route) => [route.vehicle, route]));
  return {
    ...drawn,
    warnings: [...new Set(drawn.warnings)],
    routes: routes.map((route) => byVehicle.get(route.vehicle) ?? route),
  };
}
