import { Budget } from '../engine/budget.ts';
import { isPickup, orderOf } from '../engine/nodes.ts';
import type { Route } from '../engine/route.ts';
import { type Visit, visitsOf } from '../engine/schedule/visits.ts';
import { Solution } from '../engine/solution.ts';
import { checkPlan } from '../model/check/index.ts';
import type { OutlineStop, Plan } from '../model/plan.ts';
import { annotate } from './annotate.ts';
import { CUT_SHORT } from './finish.ts';
import type { Job } from './job.ts';
import { explainUnserved } from './reasons.ts';
import { bestOf, tradeOffOf } from './records.ts';
import type { JobState } from './state.ts';
import { warmStart } from './warm-start.ts';

/** For finding the paths of orders that the search never came to, so as to say why they are unserved. */
const SECONDS_FOR_PATHS = 0.1;

/** The best plan so far. The engine says who goes where and when; the checker works out the rest, or refuses it. */
export function planOf(job: Job, state: JobState): Plan {
  const { problem, instance, method, seed, workers } = job;
  const solution = new Solution(instance, bestOf(job, state).tours);
  const unserved = explainUnserved(
    instance,
    solution.unserved(),
    new Budget({ seconds: job.time === undefined ? Infinity : SECONDS_FOR_PATHS }),
    state.done && !state.warnings.includes(CUT_SHORT),
  );
  const routes = solution.routes.flatMap((route, vehicle) =>
    route.used
      ? { vehicle: problem.vehicles[vehicle].id, stops: visitsOf(route).map((visit) => outlineOf(route, visit)) }
      : [],
  );
  const verdict = checkPlan(problem, job.tables, { routes, unserved });
  if (!verdict.valid) throw new Error(`The plan did not pass its check: ${verdict.violations[0].message}`);

  const addresses = problem.locations.flatMap(({ id, address, lat, lon, match, unmatched }) => {
    if (match) return { id, address, lat, lon, match };
    return unmatched && lat === undefined ? { id, address, unmatched } : [];
  });
  const plan: Plan = {
    version: 1,
    ...(problem.name !== undefined && { name: problem.name }),
    summary: verdict.summary,
    routes: annotate(problem, verdict.routes),
    unserved,
    warnings: [...new Set([...job.warnings, ...(job.from ? warmStart(job).warnings : []), ...state.warnings])],
    tradeOff: tradeOffOf(job, state),
    ...(addresses.length > 0 && { addresses }),
    search: {
      method,
      seed,
      workers,
      provenOptimal: state.provenOptimal,
      unit: job.time === undefined ? 'iterations' : 'seconds',
      rounds: state.history,
    },
    ...(problem.meta !== undefined && { meta: problem.meta }),
  };
  return job.replan ? job.replan.wholeDay(plan) : plan;
}

function outlineOf({ instance, nodes, size }: Route, { position, pause, start }: Visit): OutlineStop {
  if (pause) return { type: 'break', start, departure: start + pause.duration, rest: pause.isRest };
  if (position === 0 || position > size) return { type: position === 0 ? 'start' : 'end', start };
  const node = nodes[position];
  if (instance.isDepot(node))
    return { type: 'reload', location: instance.problem.locations[instance.locations[node]].id, start };
  return { type: isPickup(node) ? 'pickup' : 'delivery', order: instance.orders[orderOf(node)].id, start };
}
