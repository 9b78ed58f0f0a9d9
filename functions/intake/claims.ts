// Which night a sheet belongs to. A job claims its sheets before it is recorded, and keeps them unless it fails.
import { printable } from '../../shared/model/quoting.ts';
import { INTAKE_SECONDS } from '../runtime/quotas.ts';
import type { FileVersion } from '../store/bucket.ts';
import { findJob } from '../store/jobs.ts';
import { findClaim, replaceClaim, type SheetClaim } from '../store/sheets.ts';

/** The claim of another job that has planned this sheet or set it aside, or is doing so. */
export async function takenBy(sheet: FileVersion, jobId: string): Promise<SheetClaim | undefined> {
  const claim = await findClaim(sheet);
  return claim && claim.jobId !== jobId && (await stands(claim, sheet)) ? claim : undefined;
}

/** Stops at a sheet that another job has taken, and returns it. All claim in the order of the keys, so one gets through. */
export async function claimSheets(
  sheets: FileVersion[],
  jobId: string,
  date: string,
): Promise<FileVersion | undefined> {
  for (const sheet of sheets) {
    const seen = await findClaim(sheet);
    if (seen && seen.jobId !== jobId && (await stands(seen, sheet))) return sheet;
    if (!(await replaceClaim(sheet, { jobId, date, claimedAt: Date.now() }, seen))) throw undecided(sheet);
  }
  return undefined;
}

/** Throws while the intake that made the claim may yet record its job, so that the message is tried again. */
async function stands({ jobId, claimedAt }: SheetClaim, sheet: FileVersion): Promise<boolean> {
  const isFresh = Date.now() - claimedAt < INTAKE_SECONDS * 1000;
  const job = await findJob(jobId);
  if (!job && isFresh) throw undecided(sheet);
  return job !== undefined && job.status !== 'failed';
}

const undecided = ({ key }: FileVersion): Error => new Error(`Another night is just taking ${printable(key)}.`);
