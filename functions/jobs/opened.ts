import { firstState, type Job, type JobState, openJob } from '../../shared/pipeline/index.ts';
import type { JobRequest } from '../../shared/pipeline/types.ts';
import { needsSources } from '../../shared/travel/sources.ts';
import { readDocument } from '../store/documents.ts';
import { keys } from '../store/keys.ts';
import type { Submission } from './submission.ts';

/** A warm function mostly serves the same few jobs round after round, and their requests never change. */
const KEPT = 4;
const opened = new Map<string, Job>();

export async function loadJob(id: string): Promise<Job> {
  const job = opened.get(id) ?? openJob(await loadRequest(id));
  opened.delete(id);
  opened.set(id, job);
  for (const stale of [...opened.keys()].slice(0, -KEPT)) opened.delete(stale);
  return job;
}

async function loadRequest(id: string): Promise<JobRequest> {
  const { request } = await readDocument<Submission>(keys.submission(id));
  return needsSources(request.problem) ? readDocument(keys.routed(id)) : request;
}

/** The job with its state after so many rounds. */
export async function loadSearch(id: string, round: number): Promise<{ job: Job; state: JobState }> {
  const job = await loadJob(id);
  return { job, state: round === 0 ? firstState() : await readDocument(keys.state(id, round)) };
}
