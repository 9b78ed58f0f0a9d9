// A job's request once its addresses have places, and its road travel has become matrices.
import type { JobRequest } from '../../shared/pipeline/types.ts';
import { settings } from '../runtime/settings.ts';
import { findDocument, writeDocumentOnce } from '../store/documents.ts';
import { keys } from '../store/keys.ts';

export async function findRouted(jobId: string): Promise<JobRequest | undefined> {
  return (await findDocument<JobRequest>(keys.routed(jobId))) ?? findDocument(keys.routedForNow(jobId));
}

/** Amazon Location's terms limit how long its legs are kept, so they expire with the job's working files. */
export async function storeRouted(jobId: string, request: JobRequest): Promise<void> {
  const key = settings().roads?.service === 'amazon-location' ? keys.routedForNow : keys.routed;
  await writeDocumentOnce(key(jobId), request);
}
