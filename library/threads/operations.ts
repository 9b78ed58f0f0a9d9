// What a worker thread can be asked to do. It keeps only the opened job, so a new thread can stand in for a lost one.

import type { Plan } from '../../shared/model/plan.ts';
import {
  firstState,
  type Job,
  type JobState,
  merge,
  openJob,
  type Part,
  type PartResult,
  planOf,
  progressOf,
  solvePart,
  split,
} from '../../shared/pipeline/index.ts';
import type { JobRequest, Progress, RunnerClock } from '../../shared/pipeline/types.ts';

/** Moments are seconds of `process.uptime()`, which all threads share. */
export interface Assignment {
  request: JobRequest;
  /** The moment from which the job's time counts. */
  startedAt: number;
  /** Its one element, in shared memory: the seconds that count as spent already, because finishing will take them. */
  reserved: Float64Array;
  /** Its one element, in shared memory, turns to 1 when the search must stop. */
  stopFlag: Int32Array;
}

export interface Step {
  state: JobState;
  progress: Progress;
}

export interface Operations {
  begin(): Step;
  split(state: JobState): Part[];
  /** `until` is a moment, so that a thread which starts late does not also finish late. */
  solve(part: Part, until: number | null): PartResult;
  merge(state: JobState, results: PartResult[]): Step;
  plan(state: JobState): Plan;
}

/** Rounds on threads cost next to nothing, and nothing limits their length. */
export const THREAD_ROUNDS = { shortestRound: 0.05, longestRound: 3600, finishFirstRound: false };

/** However long finishing may take, a first plan gets this share of the time. A rehearsal errs on the slow side. */
const FIRST_PLAN_SHARE = 0.6;

export function operationsFor({ request, startedAt, reserved, stopFlag }: Assignment): Operations {
  const job: Job = openJob(request);
  const interrupted = (): boolean => Atomics.load(stopFlag, 0) === 1;
  const step = (state: JobState): Step => ({ state, progress: progressOf(job, state) });
  const clock = (): RunnerClock => ({ ...THREAD_ROUNDS, elapsed: process.uptime() - startedAt + reserved[0] });
  // The first round is sent off before the reserve is known.
  const isFirstPlanDue = (): boolean => {
    const { time = Infinity } = job;
    return reserved[0] > 0 && process.uptime() - startedAt > Math.max(time - reserved[0], FIRST_PLAN_SHARE * time);
  };
  const stopsPart = ({ round }: Part) => (round === 0 ? () => interrupted() || isFirstPlanDue() : interrupted);
  return {
    begin: () => step(firstState()),
    split: (state) => split(job, state, clock()),
    solve: (part, until) => solvePart(job, until === null ? part : endingAt(until, part), stopsPart(part)),
    merge: (state, results) => step(merge(job, state, results, clock(), interrupted)),
    plan: (state) => planOf(job, state),
  };
}

function endingAt(until: number, part: Part): Part {
  const seconds = Math.max(0, until - process.uptime());
  return { ...part, seconds };
}
