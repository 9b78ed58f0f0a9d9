import { compareScores, type Score } from '../../engine/score.ts';
import { Solution, type Tours } from '../../engine/solution.ts';
import { mayAllFit } from '../../methods/refine/cycle.ts';
import { openSearch } from '../../methods/refine/search.ts';
import { type Attempt, fewestWaiting, type Goal, shrinkFleet } from '../../methods/refine/shrink.ts';
import { servableOrders } from '../../methods/refine/waiting.ts';
import { type Assigned, bestOfEach, distributeGroups, inTurn, type Refined } from '../distribution.ts';
import { groupRoutes, instanceOf, measurePaths, mostGroups, stopCount, withGroups } from '../groups.ts';
import type { Job } from '../job.ts';
import type { Round, Stage } from '../stage.ts';

/**
 * While vehicles go easily, small groups each lose their own at once. Then the groups are halved in number, since room for
 * the last orders may be anywhere, until they are as large as still runs fast.
 */
const GROUP_STOPS = { least: 150, most: 1200 };
/** Of a round's groups, those that must succeed for the next round to have as many. */
const LEAST_SUCCESSES = 0.2;
const ROUNDS = { alone: 16, together: 48, grouped: 24, inTurn: 5 };
/** The share of the stage that may pass without a success, by how close the attempts have come. */
const PATIENCE = [
  { waiting: 1, share: 0.7 },
  { waiting: 2, share: 0.5 },
  { waiting: 4, share: 0.4 },
  { waiting: Infinity, share: 0.3 },
];

interface Memory {
  smallest: Tours;
  groups: number;
  /** Where the problem goes whole to each worker, attempts go on from round to round. */
  attempts: (Attempt | null)[];
  lastSuccess: number;
}

interface Task {
  groups: Assigned[];
  attempt: Attempt | null;
}

type Shrunk = Refined & { attempt: Attempt | null };

/** No fewer groups than this keep within their size, with as many for each worker. */
function leastGroups({ workers }: Job, tours: Tours): number {
  const needed = Math.ceil(stopCount(tours) / GROUP_STOPS.most);
  return needed > workers ? Math.ceil(needed / workers) * workers : needed;
}

function memoryOf({ job, memory, start }: Round<Memory>, goal: Goal): Memory {
  const groups = goal === 'remove' ? Math.min(job.workers, mostGroups(start, GROUP_STOPS.least)) : 1;
  return memory ?? { smallest: start, groups, attempts: [], lastSuccess: 0 };
}

/** All workers go on with the third of the attempts that are closest to success. */
function goWithTheWinners(attempts: (Attempt | null)[]): (Attempt | null)[] {
  const ranked = attempts.flatMap((attempt) => attempt ?? []).sort((one, other) => nowWaiting(one) - nowWaiting(other));
  const winners = Math.ceil(ranked.length / 3);
  return attempts.map((_, worker) => ranked[worker % winners] ?? null);
}

const nowWaiting = (attempt: Attempt): number =>
  fewestWaiting(attempt) + Math.min(...attempt.runners.map(({ pool }) => pool.orders.length));

const isAhead = (first: Score, second: Score): boolean =>
  compareScores({ ...first, cost: 0 }, { ...second, cost: 0 }, 'vehicles') < 0;

function stageFor(
  goal: Goal,
  isNeeded: (solution: Solution, waiting: number) => boolean,
): Stage<Memory, Task, Shrunk[]> {
  return {
    isNeeded(job, { tours }) {
      const solution = new Solution(job.instance, tours);
      return isNeeded(solution, servableOrders(solution).length);
    },

    split(round) {
      const { job, random, grant } = round;
      const { smallest, attempts, groups: wanted } = memoryOf(round, goal);
      const groups = groupRoutes(job, smallest, Math.max(wanted, leastGroups(job, smallest)), random);
      const isWhole = !groups[0].scope;
      const tasks = distributeGroups(groups, job.workers).map((own, worker) => ({
        groups: own,
        attempt: attempts[worker] ?? null,
      }));
      const whole = job.workers > 1 ? ROUNDS.together : ROUNDS.alone;
      const grouped = stopCount(smallest) > job.workers * GROUP_STOPS.most ? ROUNDS.inTurn : ROUNDS.grouped;
      return { kind: 'fleet', share: grant(1 / (isWhole ? whole : grouped)), tasks };
    },

    solve: (job, task, budget, random) =>
      inTurn(task.groups, budget, (group, own) => {
        if (!measurePaths(job, group, own)) return [];
        const search = openSearch(instanceOf(job, group), group.tours, random);
        const { incumbent, attempt } = shrinkFleet(search, goal, group.scope ? null : task.attempt, own);
        return { ...group, tours: incumbent.tours, score: incumbent.score, attempt: group.scope ? null : attempt };
      }).flat(),

    merge(round, outcomes) {
      const { job, progress } = round;
      const before = memoryOf(round, goal);
      const smallest = withGroups(before.smallest, bestOfEach(outcomes.flat(), 'vehicles'));
      const after = new Solution(job.instance, smallest);
      // A worker that has fallen behind starts again from the new plan.
      const attempts = goWithTheWinners(
        outcomes.map(([group]) => (!group || isAhead(after, group.score) ? null : group.attempt)),
      );
      const earlier = new Solution(job.instance, before.smallest);
      const isEasy = earlier.vehicles - after.vehicles >= LEAST_SUCCESSES * before.groups;
      const groups = isEasy ? before.groups : Math.ceil(before.groups / 2);
      const lastSuccess = isAhead(after, earlier) || groups < before.groups ? progress : before.lastSuccess;
      const closest = Math.min(...attempts.map((attempt) => (attempt ? fewestWaiting(attempt) : Infinity)));
      const patience = PATIENCE.find(({ waiting }) => closest <= waiting)?.share ?? 0;
      const isReached = goal === 'serve' ? servableOrders(after).length === 0 : after.vehicles < 2;
      const finished = isReached || progress - lastSuccess > patience;
      return { memory: { smallest, groups, attempts, lastSuccess }, found: [smallest], handOver: smallest, finished };
    },
  };
}

/** Finds room for unserved orders, where they are few enough that all might fit. */
export const serveStage = stageFor('serve', ({ served }, waiting) => waiting > 0 && mayAllFit(waiting, served));

/** Does without one vehicle after another, where fixed costs are at least `leastFixedShare` of the plan's cost. */
export const removeStage = (leastFixedShare: number): Stage =>
  stageFor('remove', ({ routes, vehicles, cost }, waiting) => {
    const fixed = routes.reduce((sum, { size, kind }) => sum + (size > 0 ? kind.spec.costs.fixed : 0), 0);
    return vehicles > 1 && (waiting === 0 || vehicles < routes.length) && fixed >= leastFixedShare * cost;
  });
