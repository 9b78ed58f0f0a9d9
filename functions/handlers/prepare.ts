import { InputError } from '../../shared/model/errors.ts';
import { RoadServiceError } from '../../shared/travel/road/index.ts';
import { jobFile } from '../jobs/close.ts';
import { inputFailure, internalFailure } from '../jobs/failure.ts';
import { loadJob } from '../jobs/opened.ts';
import type { JobRecord } from '../jobs/record.ts';
import { drawJob, groundJob } from '../jobs/sources.ts';
import { nextStep, type RunInput, type Step } from '../jobs/steps.ts';
import { type Invocation, observed } from '../runtime/observe.ts';
import { settings } from '../runtime/settings.ts';
import { endJob, markRunning, readJob } from '../store/jobs.ts';
import { replaceResults } from '../store/results.ts';

/** Begins a run where the job stands: at its first round, or after its last finished one. Called before Finish, it draws. */
export const handler = observed(async (input: RunInput | Step, invocation): Promise<Step> => {
  const found = await readJob(input.jobId);
  if ('next' in input) {
    if (found.open && found.status !== 'failed' && found.round > 0) await drawJob(found);
    return input;
  }
  const job = found.status === 'queued' ? await begin(found, invocation) : found;
  return nextStep(job, { run: input.run, firstRound: job.round, excused: 0 });
});

async function begin(job: JobRecord, { deadline, seconds }: Invocation): Promise<JobRecord> {
  // An earlier upload's plan must not pass for this one's.
  if (job.results) await replaceResults(job.results, job.id, [jobFile(job)]);
  try {
    await groundJob(job.id, deadline);
    await loadJob(job.id);
  } catch (error) {
    if (error instanceof InputError) return endJob(job.id, 'failed', inputFailure(error));
    // The client has made its attempts. Those of the step and the run would multiply them, and each may be billed.
    if (error instanceof RoadServiceError && (!error.transient || settings().roads?.service === 'amazon-location')) {
      return endJob(job.id, 'failed', internalFailure(error.message));
    }
    throw error;
  }
  return markRunning(job.id, seconds());
}
