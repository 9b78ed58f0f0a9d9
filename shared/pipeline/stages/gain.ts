import { compareScores } from '../../engine/score.ts';
import { Solution, type Tours } from '../../engine/solution.ts';
import type { Job } from '../job.ts';
import type { Incumbent } from '../state.ts';

/** By the objective alone: a plan that only wins a tie is no reason to search on. */
export function holdsBetterPlan({ instance, problem }: Job, plans: Tours[], best: Incumbent): boolean {
  return plans.some((tours) => compareScores(new Solution(instance, tours), best.standing, problem.objective) < 0);
}
