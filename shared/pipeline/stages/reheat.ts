import { bestOfEach, distributeGroups } from '../distribution.ts';
import { groupRoutes, mostGroups, withGroups } from '../groups.ts';
import type { Stage } from '../stage.ts';
import { type Annealed, type AnnealingTask, annealGroups, atItsBest, needsBridges } from './annealed-groups.ts';

const GROUP_STOPS = 120;
const ROUNDS = 8;

/**
 * A settled annealing has frozen a few flaws in, each among a few routes. So small groups of the best plan are annealed
 * again from the start, and each is kept only if it comes out better.
 */
export const reheatStage: Stage<null, AnnealingTask, Annealed[]> = {
  split({ job, best, random, grant }) {
    const groups = groupRoutes(job, best.tours, mostGroups(best.tours, GROUP_STOPS), random);
    const bridges = needsBridges(job, best.tours);
    const tasks = distributeGroups(groups, job.workers).map((own) => ({
      groups: own,
      stretch: { from: 0.2, to: 1 },
      bridges,
    }));
    return { kind: 'refine', share: grant(1 / ROUNDS), tasks };
  },

  solve: annealGroups,

  merge: ({ job, best }, outcomes) => ({
    memory: null,
    found: [withGroups(best.tours, bestOfEach(outcomes.flat().map(atItsBest), job.problem.objective))],
  }),
};
