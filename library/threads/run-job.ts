// The loop of rounds on worker threads. The state stays here, so that it outlives any of them.
import type { Plan } from '../../shared/model/plan.ts';
import type { JobRequest, Progress } from '../../shared/pipeline/types.ts';
import { glimpses } from '../glimpses.ts';
import type { Pool } from './pool.ts';
import { Rounds } from './rounds.ts';

export interface Run {
  pool: Pool;
  /** The `process.uptime()` from which the job's time counts. */
  startedAt: number;
  /** Measures how many of the job's seconds must be left after the search. It runs while the threads build the first plan. */
  reserve?: () => Promise<number>;
  /** Ends the search, with the best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Shown the best plan so far now and then, once it has changed. The search waits meanwhile. */
  onPlan?: (plan: Plan) => Promise<void>;
}

/** Failing this often in a row is no accident, and another try would fail too. */
const FAILED_ROUNDS_ALLOWED = 3;

export async function runJob(request: JobRequest, run: Run): Promise<Plan> {
  const { pool, startedAt, reserve, signal, onProgress, onPlan } = run;
  const reserved = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
  const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const stop = (): unknown => Atomics.store(stopFlag, 0, 1);
  const rounds = new Rounds(pool, { request, startedAt, reserved, stopFlag });
  signal?.addEventListener('abort', stop);
  try {
    const rehearse = async (): Promise<void> => {
      if (reserve && request.options.iterations === undefined) reserved[0] = await reserve();
    };
    let step = await rounds.begin();
    onProgress?.(step.progress);
    let failedRounds = 0;
    const glimpse = glimpses();
    while (!step.state.done && !signal?.aborted && failedRounds < FAILED_ROUNDS_ALLOWED) {
      const next = await rounds.play(step.state, step.state.round === 0 && failedRounds === 0 ? rehearse : undefined);
      failedRounds = next ? 0 : failedRounds + 1;
      if (!next) continue;
      step = next;
      onProgress?.(step.progress);
      if (onPlan && !next.state.done) await glimpse(next.progress, async () => onPlan(await rounds.plan(next.state)));
    }
    if (failedRounds > 0 && !step.progress.best) throw rounds.failures[0];
    const stopped = signal?.aborted;
    const plan = await rounds.plan(step.state);
    if (stopped) plan.warnings.push('The search was stopped early. This is the best plan that it had found.');
    if (rounds.failures.length > 0) plan.warnings.push(failureWarning(rounds.failures));
    return plan;
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

function failureWarning(failures: unknown[]): string {
  const times = failures.length === 1 ? 'once' : `${failures.length} times`;
  return `A worker failed ${times}, so some of the search was lost. The plan is valid. The cause: ${failures[0]}`;
}
