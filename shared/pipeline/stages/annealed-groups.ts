import type { Budget } from '../../engine/budget.ts';
import { withoutReloads } from '../../engine/nodes.ts';
import type { Random } from '../../engine/random.ts';
import type { Score } from '../../engine/score.ts';
import type { Tours } from '../../engine/solution.ts';
import { anneal, type Calibration, type Stretch } from '../../methods/refine/anneal.ts';
import { mayAllFit } from '../../methods/refine/cycle.ts';
import { Incumbent } from '../../methods/refine/incumbent.ts';
import { openSearch } from '../../methods/refine/search.ts';
import { servableOrders } from '../../methods/refine/waiting.ts';
import { type Assigned, inTurn, type Refined } from '../distribution.ts';
import { instanceOf, measurePaths } from '../groups.ts';
import type { Job } from '../job.ts';

/** Bridges slow a search down, so they are built only where removing this share of the stops would close their routes. */
const LEAST_SHARE_BRIDGED = 0.05;

/** Groups to anneal, along a stretch of the cooling schedule. */
export interface AnnealingTask {
  groups: Assigned[];
  stretch: Stretch;
  bridges: boolean;
}

/** Where a group's annealing ended, and the best that it passed. */
export type Annealed = Refined & { best: { tours: Tours; score: Score }; calibration: Calibration; iterations: number };

export const atItsBest = (group: Annealed): Annealed => ({ ...group, ...group.best });

/** A group that the time did not reach is left out. */
export function annealGroups(
  job: Job,
  { groups, stretch, bridges }: AnnealingTask,
  budget: Budget,
  random: Random,
): Annealed[] {
  const { objective } = job.problem;
  return inTurn(groups, budget, (group, own) => {
    if (!measurePaths(job, group, own)) return [];
    const search = openSearch(instanceOf(job, group, bridges), group.tours, random);
    const { solution, placer } = search;
    if (objective === 'vehicles' && !stretch.repairs && mayAllFit(servableOrders(solution).length, solution.served))
      placer.fleetLimit = solution.vehicles;
    const incumbent = new Incumbent(solution, objective);
    const calibration = anneal(search, stretch, incumbent, own);
    const best = { tours: incumbent.tours, score: incumbent.score };
    return {
      ...group,
      tours: solution.tours(),
      score: solution.score(),
      best,
      calibration,
      iterations: own.iterations,
    };
  }).flat();
}

export function needsBridges({ instance }: Job, tours: Tours): boolean {
  const closes = tours.map(withoutReloads).flatMap((stops, vehicle) => {
    const { times, pace, startNode, endNode, leaveFrom, returnBy } = instance.kindOf[vehicle];
    const around = (index: number): number => times.between(stops[index - 1] ?? startNode, stops[index + 1] ?? endNode);
    return instance.metric ? [] : stops.map((_, index) => pace * around(index) > returnBy - leaveFrom);
  });
  return closes.filter(Boolean).length > LEAST_SHARE_BRIDGED * closes.length;
}
