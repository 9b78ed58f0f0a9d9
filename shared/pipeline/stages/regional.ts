import type { Budget } from '../../engine/budget.ts';
import type { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';
import type { Tours } from '../../engine/solution.ts';
import { type Assigned, distributeGroups, inTurn } from '../distribution.ts';
import { type Group, groupRoutes, instanceOf, measurePaths, withGroups } from '../groups.ts';
import type { Job } from '../job.ts';
import type { Stage } from '../stage.ts';
import type { Incumbent } from '../state.ts';
import { holdsBetterPlan } from './gain.ts';

const ROUND = 0.1;
/** A step of these searches takes time for every order and vehicle, so a region has about this many of each at most. */
const REGION_SIZE = 150;
/** Rounds without a better plan that end the search: where the user named a budget, and where not. */
const PATIENCE = { asked: 8, unasked: 2 };

/** Gives tours that are no worse than `start`, when it has stalled or its budget is gone. */
type Search = (job: Job, instance: Instance, start: Tours, budget: Budget, random: Random) => Tours;

interface Memory {
  fruitless: number;
}

function regionsOf(job: Job, { tours, standing }: Incumbent, random: Random): Group[] {
  const extras = { whole: REGION_SIZE, unserved: REGION_SIZE, idle: REGION_SIZE };
  return groupRoutes(job, tours, Math.ceil(standing.served / REGION_SIZE), random, extras);
}

/** Rounds of a search from the best plan. Workers share out a large problem's regions, and compete on a small one. */
export function regionalStage(kind: string, search: Search): Stage<Memory, Assigned[], Assigned[]> {
  return {
    split({ job, best, random, grant }) {
      const regions = regionsOf(job, best, random);
      const parts = regions.length > 1 ? Math.min(job.workers, regions.length) : job.workers;
      return { kind, share: grant(ROUND), tasks: distributeGroups(regions, parts) };
    },

    solve: (job, regions, budget, random) =>
      inTurn(regions, budget, (region, own) =>
        budget.isOver() || !measurePaths(job, region, own)
          ? region
          : { ...region, tours: search(job, instanceOf(job, region), region.tours, own, random) },
      ),

    merge({ job, memory, best }, outcomes) {
      const searched = outcomes.flat();
      const areRivals = searched.every(({ index }) => index === searched[0].index);
      const found = (areRivals ? outcomes : [searched]).map((regions) => withGroups(best.tours, regions));
      const fruitless = holdsBetterPlan(job, found, best) ? 0 : (memory?.fruitless ?? 0) + 1;
      const patience = job.budgetGiven ? PATIENCE.asked : PATIENCE.unasked;
      return { memory: { fruitless }, found, finished: fruitless >= patience };
    },
  };
}
