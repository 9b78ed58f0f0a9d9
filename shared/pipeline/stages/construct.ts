import { Solution, type Tours } from '../../engine/solution.ts';
import { construct } from '../../methods/construct.ts';
import { prune } from '../../methods/prune.ts';
import type { Stage } from '../stage.ts';

const PRUNING = 0.05;

/** One quick round, so that there is a plan to show at once, however the rest goes. */
export const constructStage: Stage<null, Tours, Tours> = {
  split: ({ best, grant }) => ({ kind: 'construct', share: grant(1), tasks: [best.tours], isFirstPlan: true }),
  solve: (job, start, budget, random) => construct(job.instance, start, job.geometry, budget, random),
  merge({ job: { instance } }, [tours], budgetFor) {
    if (!instance.hasOptional) return { memory: null, found: [tours], finished: true };
    // A route is easily given up and hard to begin, so the search goes on from the plan that has too many.
    const pruned = new Solution(instance, tours);
    prune(pruned, budgetFor(PRUNING));
    return { memory: null, found: [tours, pruned.tours()], handOver: tours, finished: true };
  },
};
