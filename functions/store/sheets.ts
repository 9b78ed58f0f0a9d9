// An item for each version of a nightly sheet says which job took it. So it is planned once, even if it cannot be moved.
import { digest } from '../runtime/digest.ts';
import type { FileVersion } from './bucket.ts';
import { FORMAT_VERSION } from './format.ts';
import { changeItem, findItem, type ItemKey } from './table.ts';

export interface SheetClaim {
  jobId: string;
  /** The date that the job plans. */
  date: string;
  /** In epoch milliseconds. */
  claimedAt: number;
}

const claimKey = ({ key, version }: FileVersion): ItemKey => ({ pk: `sheet#${digest(key, version)}`, sk: 'claim' });

export function findClaim(sheet: FileVersion): Promise<SheetClaim | undefined> {
  return findItem(claimKey(sheet));
}

/** Returns false, and changes nothing, where another job has claimed the sheet since `seen` was read. */
export async function replaceClaim(sheet: FileVersion, claim: SheetClaim, seen?: SheetClaim): Promise<boolean> {
  const changed = await changeItem(claimKey(sheet), {
    update: 'SET #version = :version, #jobId = :jobId, #date = :date, #claimedAt = :claimedAt',
    condition: 'attribute_not_exists(#jobId) OR #jobId = :jobId OR #claimedAt = :seenAt',
    values: { version: FORMAT_VERSION, ...claim, seenAt: seen?.claimedAt ?? 0 },
  });
  return changed !== undefined;
}
