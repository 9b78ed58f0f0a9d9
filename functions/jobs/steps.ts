// What passes between the state machine and its functions: numbers and names, never data.
import type { RunnerClock } from '../../shared/pipeline/types.ts';
import { POLLING, QUOTAS } from '../runtime/quotas.ts';
import { type Settings, waits } from '../runtime/settings.ts';
import type { JobRecord } from './record.ts';

export interface RunInput {
  jobId: string;
  run: number;
}

export interface Step extends RunInput {
  /** After `hand-over` the run ends and the job stays open, so the watchdog starts another with an empty history. */
  next: 'round' | 'finish' | 'hand-over';
  round: number;
  /** The round with which this run began. */
  firstRound: number;
  /** When the job's first round began, in epoch milliseconds. */
  startedAt: number;
  /** Seconds that this run spent waiting for slow or dead workers, which do not count against the job's time. */
  excused: number;
}

export interface PartRef extends RunInput {
  round: number;
  part: number;
}

export interface PartTask extends PartRef {
  /** In seconds from when it is queued. */
  timeout: number;
}

export interface PartOutcome {
  solved: boolean;
  seconds: number;
  /** Seconds from when it was queued until a worker began it. */
  queued?: number;
}

export interface SplitStep extends Step {
  parts: PartTask[];
  splitSeconds: number;
  /** In epoch milliseconds. */
  sentAt: number;
}

export interface SolvedStep extends SplitStep {
  outcomes: PartOutcome[];
}

/** The most history events of a round and of each of its parts, with every retry used. */
const EVENTS = { round: 60, part: 16, outsideRounds: 100 };

function roundsPerRun(workers: number): number {
  return Math.floor((QUOTAS.historyEvents - EVENTS.outsideRounds) / (EVENTS.round + EVENTS.part * workers));
}

export function nextStep(
  job: JobRecord,
  { run, firstRound, excused }: Pick<Step, 'run' | 'firstRound' | 'excused'>,
): Step {
  const { id: jobId, round, workers } = job;
  const more = round - firstRound < roundsPerRun(workers) ? 'round' : 'hand-over';
  const next = job.done || job.endedAt ? 'finish' : more;
  return { jobId, run, next, round, firstRound, excused, startedAt: Date.parse(job.startedAt ?? job.createdAt) };
}

export function clockOf({ startedAt, excused }: Step): RunnerClock {
  const { shortestRound, longestRound } = waits();
  return { elapsed: (Date.now() - startedAt) / 1000 - excused, shortestRound, longestRound, finishFirstRound: true };
}

const MOST_EXCUSED = 60;
/** A shorter wait in the queue is a round's ordinary overhead. */
const LEAST_EXCUSED = 0.5;

/** Without this, workers that start slowly or a part that timed out would cost much of a short job's search. */
export function withWaitExcused(step: SolvedStep): SolvedStep {
  const longest = Math.max(...step.outcomes.map(({ seconds }) => seconds));
  const waited = (Date.now() - step.sentAt) / 1000 - longest;
  const heldUp = Math.max(...step.outcomes.map(({ seconds, queued = 0 }) => queued + seconds)) - longest;
  const excused = waited < waits().slack ? Math.min(heldUp, waited) : waited;
  return excused < LEAST_EXCUSED ? step : { ...step, excused: Math.min(MOST_EXCUSED, step.excused + excused) };
}

type Polling = Pick<Settings, 'concurrency' | 'provisionedPollers'>;

/** How long a run waits for a part. The first round may overrun its budget, and iterations take what they take. */
export function timeoutOf(seconds: number | null, round: number, polling: Polling): number {
  const { longestRound, slack } = waits();
  const budget = seconds === null ? QUOTAS.lambdaSeconds : round === 0 ? longestRound : seconds;
  return Math.ceil(budget + slack + rampSeconds(polling));
}

/** How long Lambda takes to go from idle to all the workers that the jobs in turn may need. */
function rampSeconds({ concurrency, provisionedPollers }: Polling): number {
  return provisionedPollers ? 0 : Math.max(0, concurrency - POLLING.atFirst) / POLLING.addedPerSecond;
}

/** With no plan at all there is nothing to go on from, so the run dies and the next repeats the round. */
export class NoPartSolved extends Error {
  override readonly name = 'NoPartSolved';
  override readonly message = 'Every part of the first round was lost.';
}
