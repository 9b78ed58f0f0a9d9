import { compareScores } from '../../engine/score.ts';
import { Solution, type Tours } from '../../engine/solution.ts';
import { type Calibration, POLISH_FROM } from '../../methods/refine/anneal.ts';
import { bestOfEach, distributeGroups } from '../distribution.ts';
import { groupCount, groupRoutes, withGroups } from '../groups.ts';
import type { Job } from '../job.ts';
import type { Round, Stage } from '../stage.ts';
import { type Annealed, type AnnealingTask, annealGroups, atItsBest, needsBridges } from './annealed-groups.ts';

/**
 * Each round groups the routes anew, so more rounds let more routes meet. But compiling a group takes about as long as an
 * iteration for each of its orders, so a round has several times that. Workers with small groups gain most by meeting.
 */
const ROUNDS = { whole: 10, least: 6, most: 300 };
const ROUND_ITERATIONS_FOR_EACH_ORDER = { alone: 6, together: 2.5 };
/** It is there to show the pace. */
const FIRST_ROUND = 0.03;
/** With this many iterations for each order the annealing settles in part of its time, and leaves the rest to reheating. */
const AMPLE = { forEachOrder: 1500, span: 0.65 };
/** With fewer than this there is no time to melt the plan and freeze it again, so the schedule starts further on. */
const SCANT = { forEachOrder: 50, latestStart: 0.6 };

interface Memory {
  /** Where the annealing stands, which is seldom the best plan. */
  current: Tours;
  calibration?: Calibration;
  /** The schedule runs from `start` to 1 in the first `span` of the stage. Both follow from the pace of the last round. */
  pace: { start: number; span: number; forEachOrder: number };
  progress: number;
  isPolishing: boolean;
}

/** One annealing, spread over many rounds and over groups of routes. */
export const shortenStage: Stage<Memory, AnnealingTask, Annealed[]> = {
  split(round) {
    const { job, progress, random, grant } = round;
    const { current, calibration, isPolishing, pace } = memoryOf(round);
    const { workers } = job;
    const { start, span, forEachOrder } = pace;
    const groups = groupRoutes(job, current, groupCount(job, current), random);
    const length = ROUND_ITERATIONS_FOR_EACH_ORDER[workers === 1 ? 'alone' : 'together'];
    const affordable = Math.min(ROUNDS.most, Math.max(ROUNDS.least, forEachOrder / length));
    const rounds = groups.length === 1 && workers === 1 ? ROUNDS.whole : affordable;
    const share = grant(calibration ? span / rounds : FIRST_ROUND, span);
    const along = (point: number): number => Math.min(1, start + ((1 - start) * point) / span);
    const from = Math.max(along(progress), isPolishing ? POLISH_FROM : 0);
    const stretch = { from, to: Math.max(from, along(progress + share)), calibration };
    const bridges = needsBridges(job, current);
    return {
      kind: 'refine',
      share,
      tasks: distributeGroups(groups, workers).map((own) => ({ groups: own, stretch, bridges })),
    };
  },

  solve: annealGroups,

  merge(round, outcomes) {
    const { job, best, progress } = round;
    const { objective } = job.problem;
    const before = memoryOf(round);
    const results = outcomes.flat();
    const ended = bestOfEach(results, objective);
    const pace = progress < AMPLE.span / 2 ? paceOf(job, ended, progress - before.progress) : before.pace;
    const latest = withGroups(before.current, bestOfEach(results.map(atItsBest), objective));
    const calibration = results.length > 0 ? round.random.pick(results).calibration : before.calibration;
    const memory = { ...before, calibration, pace, progress, current: withGroups(before.current, ended) };
    if (!before.isPolishing && progress > (POLISH_FROM - 0.01) * pace.span) {
      const isBest = compareScores(new Solution(job.instance, latest), best.standing, objective) < 0;
      Object.assign(memory, { current: isBest ? latest : best.tours, isPolishing: true });
    }
    return { memory, found: [latest], finished: pace.span < 1 && progress > 0.99 * pace.span };
  },
};

function memoryOf({ memory, start }: Round<Memory>): Memory {
  return (
    memory ?? {
      current: start,
      pace: { start: SCANT.latestStart, span: 1, forEachOrder: 0 },
      progress: 0,
      isPolishing: false,
    }
  );
}

function paceOf({ problem }: Job, round: Annealed[], share: number): Memory['pace'] {
  const iterations = round.reduce((sum, group) => sum + group.iterations, 1);
  const forEachOrder = iterations / Math.max(share, 1e-6) / problem.orders.length;
  // A tenth of the iterations skips a third of the schedule.
  const start = Math.min(SCANT.latestStart, Math.max(0, Math.log10(SCANT.forEachOrder / forEachOrder) / 3));
  return { start, forEachOrder, span: forEachOrder >= AMPLE.forEachOrder ? AMPLE.span : 1 };
}
