import type * as z from 'zod';
import { readColumns, readOptions, readPlan, readProblem } from '../../shared/formats/index.ts';
import type { InputFile } from '../../shared/formats/types.ts';
import { InputError } from '../../shared/model/errors.ts';
import { overridden } from '../../shared/model/options.ts';
import type { Plan } from '../../shared/model/plan.ts';
import type { Time } from '../../shared/model/problem.ts';
import { makeRoom } from '../jobs/opened.ts';
import { outlineOf, type Submission, submissionOf } from '../jobs/submission.ts';
import { digest, randomId } from '../runtime/digest.ts';
import { logger } from '../runtime/observe.ts';
import { readUserFile, type UserFile, uploadUrl } from '../store/bucket.ts';
import { writeDocumentOnce } from '../store/documents.ts';
import { createJob } from '../store/jobs.ts';
import { keys } from '../store/keys.ts';
import { enqueue } from '../store/queue.ts';
import { readablePlan } from './plan.ts';
import { bodyOf, jobOf, queryOf, type Request } from './request.ts';
import { HttpError, json, type Response } from './response.ts';
import { columnsQuerySchema, noQuerySchema, replanQuerySchema, submitQuerySchema } from './schemas.ts';

interface Replanning {
  jobId: string;
  driven: Plan;
  at: Time;
}

export async function createUpload(request: Request): Promise<Response> {
  queryOf(request, noQuerySchema);
  const id = randomId();
  return json(200, { id, url: await uploadUrl(keys.upload(id)) });
}

export async function postColumns(request: Request): Promise<Response> {
  const { name = 'problem', ...ids } = queryOf(request, columnsQuerySchema);
  makeRoom();
  const [uploaded, fleet, options] = await Promise.all([
    readUpload(ids.problem, 'problem', name),
    readUpload(ids.fleet, 'fleet'),
    readUpload(ids.options, 'options'),
  ]);
  return json(
    200,
    await readColumns(problemFile(bodyOf(request), uploaded, name), {
      fleet,
      options: options && readOptions(options),
    }),
  );
}

export function submitJob(request: Request): Promise<Response> {
  return accept(request, queryOf(request, submitQuerySchema));
}

export async function replanJob(request: Request): Promise<Response> {
  const job = await jobOf(request);
  const { at, ...query } = queryOf(request, replanQuerySchema);
  if (job.round === 0 && !job.done) throw new HttpError(409, 'This job has made no plan that could be driven.');
  return accept(request, query, { jobId: job.id, driven: (await readablePlan(job)).plan, at });
}

type Query = z.infer<typeof submitQuerySchema>;

async function accept(request: Request, query: Query, replanning?: Replanning): Promise<Response> {
  makeRoom();
  const read = await readRequest(request, query, replanning);
  const key = request.headers['idempotency-key'];
  const id = key ? digest('api', key) : randomId();
  const submission = await writeDocumentOnce(keys.submission(id), read);
  if (submission.fingerprint !== read.fingerprint) {
    throw new HttpError(422, 'This Idempotency-Key came with a different request before. Give each its own.');
  }
  await createJob({ id, source: 'api', replanOf: replanning?.jobId, ...outlineOf(submission) });
  await notifyIntake(id);
  return json(202, { id }, { location: `/jobs/${id}` });
}

/** The job is recorded, so a failure here only makes it wait for the watchdog. */
export async function notifyIntake(jobId: string): Promise<void> {
  await enqueue({ kind: 'job', jobId }).catch((error) => logger.warn('A job was not queued.', { error, jobId }));
}

async function readRequest(request: Request, query: Query, replanning?: Replanning): Promise<Submission> {
  const {
    name = 'problem',
    problem: problemId,
    fleet: fleetId,
    options: optionsId,
    from: fromId,
    at = replanning?.at,
    ...overrides
  } = query;
  if (at !== undefined && !replanning && !fromId)
    throw InputError.at('at', 'This needs the plan that is being driven. Upload it, and name it as "from".');
  const uploads = await Promise.all([
    readUpload(problemId, 'problem', name),
    readUpload(fleetId, 'fleet'),
    readUpload(optionsId, 'options'),
    readUpload(fromId, 'from'),
  ]);
  const [uploaded, fleet, optionsFile, from] = uploads;
  const file = problemFile(bodyOf(request), uploaded, name);
  const options = overridden(optionsFile ? readOptions(optionsFile) : {}, overrides);
  const reading = await readProblem(file, { fleet, options });
  const start = replanning?.driven ?? (from ? await readPlan(from, reading.problem) : reading.from);
  const files = uploads.filter((upload) => upload !== undefined);
  // Of contents, not of upload ids: a client that tries again may upload again.
  const fingerprint = digest(
    JSON.stringify([overrides, replanning?.jobId, at]),
    ...[file, fleet, optionsFile, from].map((given) => given?.bytes ?? ''),
  );
  return { ...(await submissionOf({ ...reading, from: start }, options, files, at)), fingerprint };
}

async function readUpload(id: string | undefined, role: string, name = role): Promise<UserFile | undefined> {
  const file = id === undefined ? undefined : await readUserFile(keys.upload(id), name);
  if (id && !file) throw InputError.at(role, 'Nothing is uploaded under this id. PUT the file to its URL first.');
  return file;
}

function problemFile(body: Uint8Array | undefined, uploaded: InputFile | undefined, name: string): InputFile {
  if (body && uploaded) throw InputError.at('problem', 'There is both an upload and a body. Give one of them.');
  if (uploaded) return uploaded;
  if (body) return { name, bytes: body };
  throw InputError.at('body', 'It is empty. Send the problem file, or name an upload as "problem" in the query.');
}
