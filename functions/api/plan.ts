import { FORMATS } from '../../shared/formats/catalog.ts';
import type { Writing } from '../../shared/formats/types.ts';
import { writePlan } from '../../shared/output/index.ts';
import { bestPlan } from '../jobs/best-plan.ts';
import type { JobRecord } from '../jobs/record.ts';
import { digest } from '../runtime/digest.ts';
import { QUOTAS } from '../runtime/quotas.ts';
import { downloadUrl, writeFile } from '../store/bucket.ts';
import { FOLDERS } from '../store/keys.ts';
import { jobOf, queryOf, type Request } from './request.ts';
import { HttpError, type Response, respond } from './response.ts';
import { noQuerySchema, planQuerySchema } from './schemas.ts';

export async function getPlan(request: Request): Promise<Response> {
  const job = await jobOf(request);
  const { format } = queryOf(request, planQuerySchema);
  return fileResponse(job, await writePlan(format, await readablePlan(job)), FORMATS[format].mediaType);
}

export async function getProblem(request: Request): Promise<Response> {
  const job = await jobOf(request);
  queryOf(request, noQuerySchema);
  const { problem } = await readablePlan(job);
  return fileResponse(job, JSON.stringify({ version: 1, ...problem }), FORMATS.json.mediaType);
}

async function fileResponse(job: JobRecord, body: string | Uint8Array, mediaType: string): Promise<Response> {
  const response = respond(200, body, { 'content-type': mediaType });
  // What counts is the whole answer as Lambda sends it: escaped, or in base64.
  if (Buffer.byteLength(JSON.stringify(response)) < 0.9 * QUOTAS.lambdaPayloadBytes) return response;
  const key = `${FOLDERS.downloads}${job.id}/${digest(body)}`;
  await writeFile(key, body, mediaType);
  return respond(303, '', { location: await downloadUrl(key) });
}

export async function readablePlan(job: JobRecord): Promise<Writing> {
  const writing = await bestPlan(job);
  if (writing) return writing;
  if (job.endedAt) throw new HttpError(409, `This job has no plan. ${job.error?.detail ?? 'It was cancelled first.'}`);
  throw new HttpError(409, 'This job has no plan until its road travel has been fetched.', { 'retry-after': '5' });
}
