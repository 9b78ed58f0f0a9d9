// What a search and a move by hand both do with a day's plan.
import type { Geography } from '../../library/sources.ts';
import type { Plan, Violation } from '../../shared/model/plan.ts';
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

/** A route that passes the same places as in the earlier plan keeps its shape. */
export function withKnownShapes(plan: Plan, earlier: Plan | undefined): Plan {
  const waysIn = ({ routes, addresses = [] }: Plan): string[] => {
    // A pin moves a place, and leaves its id.
    const positions = new Map<string | undefined, string>(addresses.map(({ id, lat, lon }) => [id, `${lat},${lon}`]));
    return routes.map(({ vehicle, stops }) =>
      JSON.stringify([vehicle, stops.flatMap(({ location }) => positions.get(location) ?? location ?? [])]),
    );
  };
  const known = new Map(earlier && waysIn(earlier).map((way, index) => [way, earlier.routes[index].shape]));
  const routes = waysIn(plan).map((way, index) => ({
    ...plan.routes[index],
    shape: plan.routes[index].shape ?? known.get(way),
  }));
  return { ...plan, routes };
}

/** Draws the routes that have no shape, where there are roads to ask. */
export async function withAllShapes(plan: Plan, located: Problem, geography: Geography): Promise<Plan> {
  const sources = await geography.sourcesFor(located);
  const bare = plan.routes.filter(({ shape }) => !shape);
  if (!sources.roads || bare.length === 0) return plan;
  const drawn = await drawRoutes(located, { ...plan, routes: bare }, sources);
  const routes = plan.routes.map((route) => drawn.routes[bare.indexOf(route)] ?? route);
  return { ...drawn, routes, warnings: [...new Set(drawn.warnings)] };
}
