// A folder under results/ belongs to the newest job that was given it. An item says which that is.
import { digest } from '../runtime/digest.ts';
import { QUOTAS } from '../runtime/quotas.ts';
import { deleteFile, writeFile } from './bucket.ts';
import { FORMAT_VERSION } from './format.ts';
import { changeItem, findItem, type ItemKey } from './table.ts';

const RESULT_FILES = ['plan.json', 'error.json', 'plan.csv', 'report.html', 'drivers.zip', 'job.json'] as const;
const LEASE_MS = 30_000;

export interface ResultFile {
  name: (typeof RESULT_FILES)[number];
  body: string | Uint8Array;
  mediaType?: string;
}

const ownerKey = (folder: string): ItemKey => ({ pk: `results#${digest(folder)}`, sk: 'owner' });

export function hasRoomForResults(folder: string): boolean {
  return RESULT_FILES.every((name) => Buffer.byteLength(folder + name) <= QUOTAS.keyBytes);
}

/** Gives the folder to a job whose input was current at `seenAt`, unless a job has seen a later one. */
export async function claimResults(folder: string, jobId: string, seenAt: number): Promise<void> {
  const claimed = await changeItem(ownerKey(folder), {
    update: 'SET #version = :version, #jobId = :jobId, #seenAt = :seenAt, #leasedUntil = :never',
    condition: 'attribute_not_exists(#jobId) OR (#seenAt <= :seenAt AND #leasedUntil < :now)',
    values: { version: FORMAT_VERSION, jobId, seenAt, never: 0, now: Date.now() },
  });
  if (claimed) return;
  const owner = await findItem<{ jobId: string; seenAt: number }>(ownerKey(folder));
  if (owner && owner.jobId !== jobId && owner.seenAt <= seenAt) {
    throw new Error(`Job ${owner.jobId} is writing its results, so job ${jobId} must wait.`);
  }
}

/**
 * Makes these files the folder's only results, if the job still owns it. The last one is written last, so a reader
 * who finds it finds all. A lease keeps a newer job from claiming the folder in the meantime.
 */
export async function replaceResults(folder: string, jobId: string, files: ResultFile[]): Promise<void> {
  const leaseUntil = (until: number): Promise<unknown> =>
    changeItem(ownerKey(folder), {
      update: 'SET #leasedUntil = :until',
      condition: '#jobId = :jobId',
      values: { until, jobId },
    });
  if (!(await leaseUntil(Date.now() + LEASE_MS))) return;
  try {
    const stale = RESULT_FILES.filter((name) => !files.some((file) => file.name === name));
    await Promise.all(stale.map((name) => deleteFile(folder + name)));
    for (const { name, body, mediaType } of files) await writeFile(folder + name, body, mediaType);
  } finally {
    await leaseUntil(0);
  }
}
