import type { Tours } from '../../engine/solution.ts';
import { evolveRoute } from '../../methods/hybrid/adaptive-ga.ts';
import { leastClusters, mostClusters } from '../../methods/hybrid/cluster-count.ts';
import { routeCluster } from '../../methods/hybrid/cluster-route.ts';
import { type Cluster, clusterOrders } from '../../methods/hybrid/clusters.ts';
import { joinRoutes } from '../../methods/hybrid/index.ts';
import { type ClusterChoice, firstClusterChoice, nextClusterChoice } from '../../methods/hybrid/next-round.ts';
import { HYBRID_DEFAULTS, type HybridSettings } from '../../methods/hybrid/settings.ts';
import type { Job } from '../job.ts';
import type { Method, Round, Stage, Step } from '../stage.ts';

/** A round's share of the budget grows with the problem, since a round that is cut short is wasted. */
const ROUND = { least: 0.08, forEachOrder: 0.0004, most: 0.6 };
/** Of a round, for the GA; the rest is the tabu search's. */
const GA_SHARE = 0.3;
/** Rounds without a better plan that end the search: where the user named a budget, and where not. */
const PATIENCE = { asked: 24, unasked: 4 };
/** `auto`'s cluster round: its share of the job, the share after which it is too late for it, and what it needs. */
const GLIMPSE = { share: 0.01, until: 0.08, secondsForEachOrder: 0.001 };
const SECONDS_IN_AN_ITERATION = 30e-6;

interface VehicleRoute {
  vehicle: number;
  stops: number[];
}

/** A new cluster, or a route of the best plan. */
type Task = (Cluster | VehicleRoute)[];

const settingsOf = ({ parameters }: Job): HybridSettings => ({ ...HYBRID_DEFAULTS, ...parameters.hybrid });

const choiceOf = ({ job, memory, best }: Round<ClusterChoice>): ClusterChoice =>
  memory ?? firstClusterChoice(job.instance, best.standing);

const roundShare = ({ problem }: Job): number =>
  Math.min(ROUND.most, ROUND.least + ROUND.forEachOrder * problem.orders.length);

const clusterStage: Stage<ClusterChoice, Task, VehicleRoute[]> = {
  split(round) {
    const { job, best, random, grant } = round;
    const { clusters, resumes } = choiceOf(round);
    const all: Task =
      resumes || mostClusters(job.instance) === 0
        ? best.tours.flatMap((stops, vehicle) => (stops.length > 0 ? { vehicle, stops } : []))
        : clusterOrders(job.instance, job.geometry, clusters, random);
    const parts = Math.max(1, Math.min(job.workers, all.length));
    const tasks = Array.from({ length: parts }, (_, part) => all.filter((_, index) => index % parts === part));
    return { kind: 'cluster', share: grant(GA_SHARE * roundShare(job)), tasks };
  },

  solve(job, task, budget, random) {
    const context = { instance: job.instance, settings: settingsOf(job), random };
    return task.map((cluster, index) => {
      const { vehicle } = cluster;
      const own = budget.slice(1 / (task.length - index));
      const stops =
        'stops' in cluster
          ? evolveRoute(context, job.instance.kindOf[vehicle], [cluster.stops], own)
          : routeCluster(context, cluster, own, budget);
      return { vehicle, stops };
    });
  },

  merge(round, outcomes, budgetFor) {
    const { job, best, random, progress } = round;
    const { instance } = job;
    const choice = choiceOf(round);
    if (mostClusters(instance) === 0) return { memory: choice, found: [], finished: true };
    // The orders of a lost part's clusters wait for the tabu search, like any that fit no route.
    const tours: Tours = best.tours.map((stops) => (choice.resumes ? stops : []));
    for (const { vehicle, stops } of outcomes.flat()) tours[vehicle] = stops;

    const context = { instance, settings: settingsOf(job), random };
    const joined = joinRoutes(
      context,
      job.geometry,
      tours,
      choice.clusters,
      budgetFor((1 - GA_SHARE) * roundShare(job)),
    );
    const memory = nextClusterChoice(instance, choice, joined, { before: best.standing, progress, random });
    const finished = memory.fruitless >= (job.budgetGiven ? PATIENCE.asked : PATIENCE.unasked);
    return { memory, found: [joined.limited.tours, joined.completed.tours], finished };
  },
};

/**
 * One round that never takes more than `GLIMPSE` of the job. A runner stretches a short round to what is worth its
 * overhead, so each budget is cut back to the share that was asked for.
 */
const glimpseStage: Stage<ClusterChoice, { clusters: Task; within: number }, VehicleRoute[]> = {
  split(round) {
    const wanted = (GA_SHARE * GLIMPSE.share) / GLIMPSE.until;
    const { kind, tasks } = clusterStage.split({ ...round, memory: glimpseChoice(round) });
    const share = round.grant(wanted);
    return { kind, share, tasks: tasks.map((clusters) => ({ clusters, within: wanted / Math.max(wanted, share) })) };
  },
  solve: (job, { clusters, within }, budget, random) => clusterStage.solve(job, clusters, budget.slice(within), random),
  merge(round, outcomes, budgetFor) {
    const wanted = ((1 - GA_SHARE) * GLIMPSE.share) / GLIMPSE.until;
    const budget = budgetFor(wanted).slice(wanted / Math.max(wanted, round.grant(wanted)));
    return {
      ...clusterStage.merge({ ...round, memory: glimpseChoice(round) }, outcomes, () => budget),
      finished: true,
    };
  },
};

/** With no time to raise K, it is a tenth below the first plan's fleet. */
function glimpseChoice({ job, best }: Round<ClusterChoice>): ClusterChoice {
  const clusters = Math.max(leastClusters(job.instance), Math.floor(0.9 * best.standing.vehicles));
  return { clusters, resumes: false, settled: true, fruitless: 0 };
}

/** For `auto`: a cluster round, unless there is a plan to start from or too little budget to finish one. */
export function clusterSteps({ problem, from, time, iterations = 0 }: Job): Step[] {
  const { length } = problem.orders;
  const needed = GLIMPSE.secondsForEachOrder * length * (1 + length / 500);
  const seconds = GLIMPSE.share * (time ?? iterations * SECONDS_IN_AN_ITERATION);
  return from || problem.vehicles.length < 2 || seconds < needed ? [] : [{ stage: glimpseStage, until: GLIMPSE.until }];
}

export const hybrid: Method = {
  steps: () => [{ stage: clusterStage, until: 1 }],
};
