import { Budget } from '../engine/budget.ts';
import { Solution } from '../engine/solution.ts';
import type { Plan } from '../model/plan.ts';
import { addressesOf, checkedRoutes } from '../plan/index.ts';
import { CUT_SHORT } from './finish.ts';
import { incumbentOf, tradeOffOf, warningsOf } from './incumbent.ts';
import type { Job } from './job.ts';
import type { JobState } from './state.ts';

/** For finding the paths of orders that the search never came to, so as to say why they are unserved. */
const SECONDS_FOR_PATHS = 0.1;

/** The best plan so far, with what the job adds: its warnings, and how the search went. */
export function planOf(job: Job, state: JobState): Plan {
  const { problem, instance, method, seed, workers } = job;
  const solution = new Solution(instance, incumbentOf(job, state).tours);
  const budget = new Budget({ seconds: job.time === undefined ? Infinity : SECONDS_FOR_PATHS });
  const addresses = addressesOf(problem);
  const plan: Plan = {
    version: 1,
    ...(problem.name !== undefined && { name: problem.name }),
    ...checkedRoutes(solution, budget, state.done && !state.warnings.includes(CUT_SHORT)),
    warnings: [...new Set([...job.warnings, ...warningsOf(job, state)])],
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
