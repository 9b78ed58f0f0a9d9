import { FORMATS, type Format } from '../../shared/formats/catalog.ts';
import type { Writing } from '../../shared/formats/types.ts';
import { writePlan } from '../../shared/output/index.ts';
import type { Invocation } from '../runtime/observe.ts';
import { writeDocument } from '../store/documents.ts';
import { endJob, recordPlan } from '../store/jobs.ts';
import { keys } from '../store/keys.ts';
import { type ResultFile, replaceResults } from '../store/results.ts';
import { writeRoutes } from '../store/routes.ts';
import { bestPlan } from './best-plan.ts';
import { jobFile } from './close.ts';
import type { JobRecord } from './record.ts';

/** Puts the plan everywhere that it belongs, and only then lets the job succeed. */
export async function publishPlan(job: JobRecord, invocation: Invocation): Promise<JobRecord> {
  const writing = await bestPlan(job);
  if (!writing && job.status === 'cancelled') return job;
  if (!writing) throw new Error(`The files of job ${job.id} are missing.`);
  const files = job.results ? await resultFiles(writing) : [];
  await Promise.all([writeDocument(keys.plan(job.id), writing.plan), writeRoutes(job.id, writing.plan.routes)]);
  const planned = await recordPlan(job.id, writing.plan.summary, invocation.seconds());
  if (job.results) {
    const ended: JobRecord = planned.endedAt
      ? planned
      : { ...planned, status: 'succeeded', endedAt: new Date().toISOString() };
    await replaceResults(job.results, job.id, [jobFile(ended), ...files]);
  }
  return endJob(job.id, 'succeeded');
}

function resultFiles(writing: Writing): Promise<ResultFile[]> {
  const file = async (name: ResultFile['name'], format: Format): Promise<ResultFile> => ({
    name,
    body: await writePlan(format, writing),
    mediaType: FORMATS[format].mediaType,
  });
  return Promise.all([
    file('report.html', 'html'),
    file('drivers.zip', 'drivers'),
    file('plan.csv', 'csv'),
    file('plan.json', 'json'),
  ]);
}
