// A warm function mostly serves the same few jobs round after round, and their requests never change. So it keeps them.
import { firstState, type Job, type JobState, openJob } from '../../shared/pipeline/index.ts';
import type { JobRequest } from '../../shared/pipeline/types.ts';
import { needsSources } from '../../shared/travel/sources.ts';
import { collectGarbage, memoryBytes } from '../runtime/memory.ts';
import { readDocument } from '../store/documents.ts';
import { keys } from '../store/keys.ts';
import { findRouted } from './routed.ts';
import type { Submission } from './submission.ts';

/** Of the function's memory, for jobs other than the one in hand. */
const SHARE_KEPT = 1 / 8;
/** A straight leg is only in the compiled instance. Any other may be in the request and its table too, and both ways. */
const BYTES = { job: 2 ** 20, straightLeg: 16, leg: 64, character: 8 };

/** The last one used comes last. */
const opened = new Map<string, { job: Job; bytes: number }>();

/** Call it before reading anything large. It spares the job in hand, and whichever others fit their share. */
export function makeRoom(inHand?: string): void {
  evict(inHand);
  collectGarbage();
}

function evict(spared: string | undefined): void {
  let room = SHARE_KEPT * memoryBytes();
  for (const [id, { bytes }] of [...opened].reverse()) {
    if (id === spared) continue;
    if (bytes <= room) room -= bytes;
    else opened.delete(id);
  }
}

export async function loadJob(id: string): Promise<Job> {
  if (!opened.has(id)) makeRoom();
  const entry = opened.get(id) ?? (await open(id));
  opened.delete(id);
  opened.set(id, entry);
  return entry.job;
}

async function open(id: string): Promise<{ job: Job; bytes: number }> {
  const request = await loadRequest(id);
  const job = openJob(request);
  const { travel, profiles, ...rest } = request.problem;
  const ways = [travel, ...Object.values(profiles ?? {})];
  const graphs = ways.filter((way) => way?.type === 'graph');
  const isStraight = graphs.length === 0 && ways.every((way) => way?.type !== 'matrix');
  const legs = job.tables.length * rest.locations.length ** 2;
  const characters = JSON.stringify([rest, graphs, request.from]).length;
  return { job, bytes: BYTES.job + BYTES[isStraight ? 'straightLeg' : 'leg'] * legs + BYTES.character * characters };
}

async function loadRequest(id: string): Promise<JobRequest> {
  const { request } = await readDocument<Submission>(keys.submission(id));
  const routed = needsSources(request.problem) ? await findRouted(id) : request;
  if (!routed) throw new Error(`The road travel of job ${id} is missing.`);
  return routed;
}

/** The job with its state after so many rounds. */
export async function loadSearch(id: string, round: number): Promise<{ job: Job; state: JobState }> {
  const job = await loadJob(id);
  return { job, state: round === 0 ? firstState() : await readDocument(keys.state(id, round)) };
}
