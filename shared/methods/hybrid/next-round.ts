import type { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';
import { compareScores, type Score } from '../../engine/score.ts';
import { leastClusters, mostClusters } from './cluster-count.ts';
import type { Joined } from './index.ts';

/** K jumps this share of the way to the number of vehicles that served the waiting orders. */
const JUMP = 0.6;
/** The share of the budget after which K is raised no more. */
const RAISING_ENDS = 0.6;

/** What the next round does. */
export interface ClusterChoice {
  /** K. */
  clusters: number;
  /** Whether the clusters are the best plan's routes, and not new ones by K-means. */
  resumes: boolean;
  /** Whether K has stopped rising. */
  settled: boolean;
  /** f(S_K-1). */
  previous?: Score;
  /** Rounds in a row, since K settled, that brought no better plan. */
  fruitless: number;
}

/** A warm start is improved first, and K then rises from K_min as ever. */
export function firstClusterChoice(instance: Instance, start: Score): ClusterChoice {
  const resumes = start.served > 0;
  return { clusters: resumes ? start.vehicles : leastClusters(instance), resumes, settled: false, fruitless: 0 };
}

/** Step 9, and what follows it. `before` is the best plan up to this round, and `progress` the budget's share gone. */
export function nextClusterChoice(
  instance: Instance,
  choice: ClusterChoice,
  { limited, completed }: Joined,
  { before, progress, random }: { before: Score; progress: number; random: Random },
): ClusterChoice {
  const { objective } = instance.problem;
  const gained = compareScores(completed.score, before, objective) < 0;
  const { vehicles } = gained ? completed.score : before;
  const within = (clusters: number): number => Math.max(1, Math.min(mostClusters(instance), clusters));

  if (!choice.settled && progress < RAISING_ENDS) {
    if (choice.resumes) return { ...choice, clusters: leastClusters(instance), resumes: false };
    const missing = completed.score.served > limited.score.served ? completed.score.vehicles - choice.clusters : 0;
    const paid =
      objective === 'cost' && (!choice.previous || compareScores(limited.score, choice.previous, objective) < 0);
    const clusters = within(choice.clusters + Math.max(1, Math.round(JUMP * missing)));
    if ((missing > 0 || paid) && clusters > choice.clusters) return { ...choice, clusters, previous: limited.score };
  }

  // The best plan is searched on while that pays. Otherwise new centres are drawn, for a K next to its own.
  const resumes = gained || !choice.resumes;
  const step = objective === 'vehicles' ? -random.below(2) : random.below(3) - 1;
  const fruitless = gained || !choice.settled ? 0 : choice.fruitless + 1;
  const clusters = resumes ? vehicles + Number(objective === 'cost') : vehicles + step;
  return { clusters: within(clusters), resumes, settled: true, fruitless };
}
