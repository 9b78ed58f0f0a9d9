// A job's item. Every change is conditional, so that a step that runs twice, or late, changes nothing.
import type { JobError, JobRecord, JobStatus, NewJob } from '../jobs/record.ts';
import { INDEXES } from './indexes.ts';
import { type Change, changeItem, findItem, type ItemKey, putNewItem, queryIndex } from './table.ts';

const PARTITION = 'jobs';
const UNENDED = 'attribute_exists(#id) AND attribute_not_exists(#endedAt)';

export const jobKey = (id: string): ItemKey => ({ pk: `job#${id}`, sk: 'job' });

/** Sorts jobs by age. */
export const positionOf = ({ createdAt, id }: Pick<JobRecord, 'createdAt' | 'id'>): string => `${createdAt}_${id}`;

export function findJob(id: string): Promise<JobRecord | undefined> {
  return findItem(jobKey(id));
}

export async function readJob(id: string): Promise<JobRecord> {
  const job = await findJob(id);
  if (!job) throw new Error(`Job ${id} is missing.`);
  return job;
}

/** Returns the job as it then is, whether or not the change applied. */
async function change(id: string, change: Change): Promise<JobRecord> {
  return (await changeItem<JobRecord>(jobKey(id), change)) ?? readJob(id);
}

/** Records a job: a failed one where it comes with an error. If its id is known, returns the known job. */
export async function createJob(job: NewJob): Promise<JobRecord> {
  const createdAt = new Date().toISOString();
  const record: JobRecord = {
    ...job,
    ...(job.error ? { status: 'failed', endedAt: createdAt } : { status: 'queued' }),
    createdAt,
    open: PARTITION,
    round: 0,
    done: false,
    run: 1,
    deadRuns: 0,
    parts: 0,
    lostParts: 0,
    lambdaSeconds: 0,
  };
  const item = { ...jobKey(job.id), ...record, listed: PARTITION, position: positionOf(record) };
  return (await putNewItem(item)) ? record : readJob(job.id);
}

/** Starts the job's clock, unless an earlier run has. */
export function markRunning(id: string, seconds: number): Promise<JobRecord> {
  return change(id, {
    update: 'SET #status = :status, #startedAt = if_not_exists(#startedAt, :now) ADD #lambdaSeconds :seconds',
    condition: UNENDED,
    values: { status: 'running', now: new Date().toISOString(), seconds },
  });
}

export async function recordPurchase(id: string, legs: number, usd: number): Promise<void> {
  await changeItem(jobKey(id), {
    update: 'ADD #billedLegs :legs, #locationUsd :usd',
    condition: 'attribute_exists(#id)',
    values: { legs, usd },
  });
}

export type RoundOutcome = Pick<JobRecord, 'done' | 'progress' | 'parts' | 'lostParts' | 'lambdaSeconds'> & {
  summary: JobRecord['summary'] | null;
};

/** Makes the state after `round` the one that the job resumes from. */
export function recordRound(id: string, round: number, outcome: RoundOutcome): Promise<JobRecord> {
  return change(id, {
    update:
      'SET #round = :next, #done = :done, #progress = :progress, #summary = :summary, #deadRuns = :none ' +
      'ADD #parts :parts, #lostParts :lostParts, #lambdaSeconds :lambdaSeconds',
    condition: `${UNENDED} AND #round = :round`,
    values: { ...outcome, round, next: round + 1, none: 0 },
  });
}

export async function recordRunStarted({ id, run }: JobRecord): Promise<void> {
  await changeItem(jobKey(id), { update: 'SET #startedRun = :run', condition: '#run = :run', values: { run } });
}

/** Moves on to the next run, unless another caller has. */
export function recordRunEnded({ id, run }: JobRecord, died: boolean): Promise<JobRecord> {
  return change(id, {
    update: 'SET #run = :next ADD #deadRuns :deaths',
    condition: 'attribute_exists(#open) AND #run = :run',
    values: { run, next: run + 1, deaths: died ? 1 : 0 },
  });
}

/** Notes that the final plan is stored. */
export function recordPlan(id: string, summary: JobRecord['summary'], seconds: number): Promise<JobRecord> {
  return change(id, {
    update: 'SET #summary = :summary, #planStored = :yes ADD #lambdaSeconds :seconds',
    condition: 'attribute_exists(#open)',
    values: { summary, yes: true, seconds },
  });
}

/** The first ending stands. */
export function endJob(id: string, status: JobStatus, error?: JobError): Promise<JobRecord> {
  return change(id, {
    update: `SET #status = :status, #endedAt = :now${error ? ', #error = :error' : ''}`,
    condition: UNENDED,
    values: { status, now: new Date().toISOString(), ...(error && { error }) },
  });
}

export async function markClosed(id: string): Promise<void> {
  await changeItem(jobKey(id), { update: 'REMOVE #open', condition: 'attribute_exists(#open)' });
}

export type OpenJob = Pick<JobRecord, 'id' | 'status' | 'workers' | 'createdAt'>;

/** Oldest first. */
export async function listOpenJobs(): Promise<OpenJob[]> {
  const jobs: OpenJob[] = [];
  let after: object | undefined;
  do {
    const page = await queryIndex<OpenJob>({ index: INDEXES.open, partition: PARTITION, after });
    jobs.push(...page.items);
    after = page.last;
  } while (after);
  return jobs;
}

/** Newest first, from just after the position `next`. */
export async function listJobs(limit: number, next?: string): Promise<{ jobs: JobRecord[]; next?: string }> {
  const after = next ? { ...jobKey(next.slice(next.indexOf('_') + 1)), listed: PARTITION, position: next } : undefined;
  // One more than is shown tells whether there is a next page.
  const query = { index: INDEXES.listed, partition: PARTITION, descending: true, limit: limit + 1, after };
  const { items, last } = await queryIndex<JobRecord>(query);
  const jobs = items.slice(0, limit);
  const oldest = jobs.at(-1);
  return { jobs, next: oldest && (last || items.length > limit) ? positionOf(oldest) : undefined };
}
