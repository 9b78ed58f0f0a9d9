import { Budget } from '../engine/budget.ts';
import { Solution } from '../engine/solution.ts';
import { fill } from '../methods/fill.ts';
import { prune } from '../methods/prune.ts';
import { incumbentOf, withFound } from './incumbent.ts';
import type { Job } from './job.ts';
import type { JobState } from './state.ts';
import type { Interrupted, RunnerClock } from './types.ts';

/** Of the 5% and half a second that a plan may come after its time, the last look may take this much. */
const GRACE = { share: 0.03, seconds: 0.15 };

export const CUT_SHORT =
  'The time ran out before every unserved order had been tried in every route, so some may still fit. Allow more time.';

/** Ends a job, with a last look for unserved orders that fit somewhere after all. */
export function finish(job: Job, state: JobState, clock: RunnerClock, interrupted?: Interrupted): JobState {
  const solution = new Solution(job.instance, incumbentOf(job, state).tours);
  const { time } = job;
  const left =
    time === undefined
      ? Infinity
      : Math.min(clock.longestRound, Math.max(0, time - clock.elapsed) + GRACE.share * time + GRACE.seconds);
  // Even an interrupted job has a moment, which is all that most need.
  const moment = new Budget({ seconds: GRACE.seconds });
  const budget = new Budget({ seconds: left }, () => moment.isOver() && (interrupted?.() ?? false));
  prune(solution, budget);
  const certain = fill(solution, budget);
  const last = withFound(job, state, [solution.tours()]);
  return { ...last, done: true, warnings: certain ? last.warnings : [...last.warnings, CUT_SHORT] };
}
