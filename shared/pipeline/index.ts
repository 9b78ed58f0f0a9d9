// A job is a loop of rounds: split, solve each part, merge. Threads and Lambdas run these same functions.
import { InputError } from '../model/errors.ts';
import { Job } from './job.ts';
import { stepsOf } from './methods.ts';
import { refuseForeignOptions, refuseFurtherRules } from './refusals.ts';
import type { JobState } from './state.ts';
import type { JobRequest, Progress } from './types.ts';

export { planOf } from './plan.ts';
export { merge, solvePart, split } from './rounds.ts';
export { firstState, type JobState, type Part, type PartResult } from './state.ts';
export type { Job };

/** Throws an `InputError` for a request that cannot be planned as it stands. */
export function openJob(request: JobRequest): Job {
  const { time, iterations } = request.options;
  if (time !== undefined && iterations !== undefined) {
    throw InputError.at('iterations', 'A budget is either time or iterations. Leave one of them out.');
  }
  const job = new Job(request);
  refuseForeignOptions(job);
  refuseFurtherRules(job);
  stepsOf(job);
  return job;
}

export function progressOf(job: Job, { round, spent, history }: JobState): Progress {
  const latest = history.at(-1);
  const last = latest && (job.replan?.withCommitted(latest) ?? latest);
  const best = last && {
    served: last.served,
    unserved: (job.replan?.orderCount ?? job.problem.orders.length) - last.served,
    vehicles: last.vehicles,
    cost: last.cost,
  };
  return { round, kind: last?.kind ?? 'construct', time: job.time, spent, best };
}
