import pLimit from 'p-limit';
import { admit, advance, jobsInTurn } from '../jobs/dispatch.ts';
import { measure, observed } from '../runtime/observe.ts';
import { CALL_QUOTAS } from '../runtime/quotas.ts';
import { settings } from '../runtime/settings.ts';
import { jobIdOf, listRunning, type RunState } from '../store/executions.ts';
import { findJob, listOpenJobs, type OpenJob } from '../store/jobs.ts';

/** Leaves most of the account's burst to others. The next minute's sweep takes the rest. */
const MOST_SWEPT = 0.4 * CALL_QUOTAS.DescribeExecution.burst;
const JOBS_AT_ONCE = 16;

/** Runs whenever an execution ends and, since such events can be lost, every minute. */
export const handler = observed(({ detail }: { detail?: Partial<RunState> }): Promise<void> => {
  return detail?.name ? afterRun({ ...detail, name: detail.name }) : sweep();
});

/** Touches only the run's own job, and those that it makes room for. */
async function afterRun(run: RunState): Promise<void> {
  const id = jobIdOf(run.name);
  const before = await findJob(id);
  if (before) await advance(before, run);
  const job = before?.open ? await findJob(id) : undefined;
  // The index may still show the job as it was.
  const open = (await listOpenJobs()).flatMap((other) => (other.id !== id ? other : job?.open ? job : []));
  const admitted = jobsInTurn(open, settings().concurrency).filter(({ status }) => status === 'queued');
  await forEach(admitted, admit);
}

/** One call finds all the runs that are well, so that only the others are asked about. */
async function sweep(): Promise<void> {
  const open = await listOpenJobs();
  if (open.length === 0) return;
  const waiting = open.find(({ status }) => status === 'queued');
  if (waiting) measure('QueuedSeconds', (Date.now() - Date.parse(waiting.createdAt)) / 1000);
  const running = new Set((await listRunning()).map(jobIdOf));
  const stalled = jobsInTurn(open, settings().concurrency).filter(({ id }) => !running.has(id));
  await forEach(stalled.slice(0, MOST_SWEPT), advance);
}

/** One job's failure holds up no other. */
async function forEach(jobs: OpenJob[], handle: typeof admit): Promise<void> {
  const errors: unknown[] = [];
  await pLimit(JOBS_AT_ONCE).map(jobs, ({ id }) =>
    findJob(id)
      .then((job) => job && handle(job))
      .catch((error) => errors.push(error)),
  );
  if (errors.length > 0) throw new AggregateError(errors, `${errors.length} jobs were not advanced: ${errors[0]}`);
}
