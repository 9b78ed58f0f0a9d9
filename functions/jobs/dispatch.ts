// Decides which open jobs run, and keeps a run going for each. All of it may be repeated, by any number of callers.
import { logger } from '../runtime/observe.ts';
import { settings } from '../runtime/settings.ts';
import { describeRun, type RunState, runName, startRun } from '../store/executions.ts';
import { endJob, listOpenJobs, type OpenJob, positionOf, recordRunEnded, recordRunStarted } from '../store/jobs.ts';
import { closeJob } from './close.ts';
import { internalFailure } from './failure.ts';
import type { JobRecord } from './record.ts';

const MOST_DEAD_RUNS = 3;

/**
 * The jobs whose turn it is, given all open ones oldest first. A job waits until there are workers for all its parts,
 * or its time would pass while they queue. Every caller reaches the same answer, so nothing is counted or locked.
 */
export function jobsInTurn(open: OpenJob[], concurrency: number): OpenJob[] {
  const running = open.filter(({ status }) => status === 'running');
  let busy = running.reduce((sum, { workers }) => sum + workers, 0);
  return open.filter(({ status, workers }) => {
    if (status !== 'queued') return true;
    const alone = busy === 0;
    busy += workers;
    return alone || busy <= concurrency;
  });
}

/** Advances a job if it is its turn. */
export async function dispatch(job: JobRecord): Promise<void> {
  if (job.status === 'queued') {
    // The index may not show the job yet.
    const others = (await listOpenJobs()).filter(({ id }) => id !== job.id);
    const open = [...others, job].sort((a, b) => (positionOf(a) < positionOf(b) ? -1 : 1));
    if (!jobsInTurn(open, settings().concurrency).includes(job)) return;
  }
  await advance(job);
}

/** Starts a job whose turn has come, unless another caller has. */
export async function admit(job: JobRecord): Promise<void> {
  if (job.startedRun !== job.run) await advance(job);
}

/** Starts the job's run, replaces one that has ended, or gives up. An event's word on the run saves asking for it. */
export async function advance(job: JobRecord, reported?: RunState): Promise<void> {
  if (!job.open) return;
  if (job.status === 'failed') return closeJob(job);
  const known = reported?.name === runName(job) ? reported : undefined;
  if (!known && job.startedRun !== job.run && (await start(job))) return;
  const run = known ?? (await describeRun(job));
  if (!run) return void (await start(job));
  if (run.status === 'RUNNING') return;
  const died = run.status !== 'SUCCEEDED';
  if (died && job.deadRuns + 1 >= MOST_DEAD_RUNS) {
    const cause =
      `The search died ${MOST_DEAD_RUNS} times without finishing a round, last with ${run.error ?? run.status} in ` +
      `execution ${runName(job)}.`;
    return closeJob(await endJob(job.id, 'failed', internalFailure(cause)));
  }
  const resumed = await recordRunEnded(job, died);
  if (!resumed.open) return;
  logger.info('A job goes on in a new run.', { jobId: job.id, round: job.round, after: run.error ?? run.status });
  await start(resumed);
}

async function start(job: JobRecord): Promise<boolean> {
  const isUnderWay = await startRun(job);
  if (isUnderWay) await recordRunStarted(job);
  return isUnderWay;
}
