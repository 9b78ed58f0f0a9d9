import type { Budget } from '../engine/budget.ts';
import type { Solution } from '../engine/solution.ts';
import { checkPlan } from '../model/check/index.ts';
import type { Plan } from '../model/plan.ts';
import type { ResolvedProblem } from '../model/resolved.ts';
import { annotate } from './annotate.ts';
import { timedStopsOf } from './outline.ts';
import { explainUnserved } from './reasons.ts';

/**
 * The engine says who goes where and when. The checker works out the rest, or refuses it.
 * `budget` is for the reasons of unserved orders, and `triedAll` says whether each was offered every position.
 */
export function checkedRoutes(
  solution: Solution,
  budget: Budget,
  triedAll: boolean,
): Pick<Plan, 'summary' | 'routes' | 'unserved'> {
  const { instance } = solution;
  const { problem, tables } = instance;
  const unserved = explainUnserved(instance, solution.unserved(), budget, triedAll);
  const routes = solution.routes.flatMap((route, vehicle) =>
    route.used ? { vehicle: problem.vehicles[vehicle].id, stops: timedStopsOf(route) } : [],
  );
  const verdict = checkPlan(problem, tables, { routes, unserved });
  if (!verdict.valid) throw new Error(`The plan did not pass its check: ${verdict.violations[0].message}`);
  return { summary: verdict.summary, routes: annotate(problem, verdict.routes), unserved };
}

/** The locations that were looked up, found or not. */
export function addressesOf({ locations }: ResolvedProblem): NonNullable<Plan['addresses']> {
  return locations.flatMap(({ id, address, lat, lon, match, unmatched }) => {
    if (match) return { id, address, lat, lon, match };
    return unmatched && lat === undefined ? { id, address, unmatched } : [];
  });
}
