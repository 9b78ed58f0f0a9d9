import { checkPlan } from '../model/check/index.ts';
import type { Plan } from '../model/plan.ts';
import type { ResolvedProblem, TravelTable } from '../model/resolved.ts';
import { annotate } from './annotate.ts';

/** The plan with its own stops and times, and with all else that it states as the checker finds it for this problem. */
export function restate(problem: ResolvedProblem, tables: TravelTable[], { violations: _stale, ...plan }: Plan): Plan {
  const bare = plan.routes.map(({ vehicle, stops }) => ({
    vehicle,
    stops: stops.map(({ type, order, location, start, departure, rest }) => ({
      type,
      order,
      start,
      ...(type === 'reload' && { location }),
      ...(type === 'break' && { departure, rest }),
    })),
  }));
  const { routes, summary, violations } = checkPlan(problem, tables, { routes: bare, unserved: plan.unserved });
  return { ...plan, summary, routes: annotate(problem, routes), ...(violations.length > 0 && { violations }) };
}
