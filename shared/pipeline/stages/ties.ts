import { breakTies } from '../../methods/refine/ties.ts';
import { type Assigned, distributeGroups, inTurn } from '../distribution.ts';
import { groupCount, groupRoutes, instanceOf, measurePaths, withGroups } from '../groups.ts';
import type { Stage } from '../stage.ts';

/** Iterations for each order. Ties lie close together, and are soon found. */
const LONGEST_DESCENT = 100;

/** One last round, for the shortest of the plans that cost the same. */
export const tiesStage: Stage<null, Assigned[], Assigned[]> = {
  split({ job, best, random, grant }) {
    const groups = groupRoutes(job, best.tours, groupCount(job, best.tours), random);
    return { kind: 'refine', share: grant(1), tasks: distributeGroups(groups, Math.min(job.workers, groups.length)) };
  },

  solve: (job, groups, budget, random) =>
    inTurn(groups, budget, (group, own) => {
      if (!measurePaths(job, group, own)) return group;
      const instance = instanceOf(job, group);
      return {
        ...group,
        tours: breakTies(instance, group.tours, own.limitedTo(LONGEST_DESCENT * instance.orders.length), random),
      };
    }),

  merge: ({ best }, outcomes) => ({ memory: null, found: [withGroups(best.tours, outcomes.flat())], finished: true }),
};
