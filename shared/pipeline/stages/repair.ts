import { Solution, type Tours } from '../../engine/solution.ts';
import { needsRepair } from '../../methods/refine/cycle.ts';
import { bestOfEach, distributeGroups } from '../distribution.ts';
import { groupRoutes, stopCount, withGroups } from '../groups.ts';
import type { Job } from '../job.ts';
import type { Stage } from '../stage.ts';
import { type Annealed, type AnnealingTask, annealGroups, atItsBest } from './annealed-groups.ts';

const GROUP_STOPS = 600;
const ROUNDS = 10;
/** Rounds in a row that serve no more. Most such orders are beyond help, so the stage soon gives up. */
const PATIENCE = 2;
const STRETCH = { from: 0.1, to: 0.5, repairs: true };

const lacksOrders = ({ instance }: Job, tours: Tours): boolean => needsRepair(new Solution(instance, tours));

/** Seeks room for orders that fit only together, as with closed legs, short cuts or a fleet that is full to the brim. */
export const repairStage: Stage<number, AnnealingTask, Annealed[]> = {
  isNeeded: (job, { tours }) => lacksOrders(job, tours),

  split({ job, best, random, grant }) {
    const groups = groupRoutes(job, best.tours, Math.ceil(stopCount(best.tours) / GROUP_STOPS), random);
    const tasks = distributeGroups(groups, job.workers).map((own) => ({
      groups: own,
      stretch: STRETCH,
      bridges: true,
    }));
    return { kind: 'fleet', share: grant(1 / ROUNDS), tasks };
  },

  solve: annealGroups,

  merge({ job, memory = 0, best }, outcomes) {
    const tours = withGroups(best.tours, bestOfEach(outcomes.flat().map(atItsBest), job.problem.objective));
    const fruitless = stopCount(tours) > stopCount(best.tours) ? 0 : memory + 1;
    return { memory: fruitless, found: [tours], finished: fruitless >= PATIENCE || !lacksOrders(job, tours) };
  },
};
