// A site's folders, and the moves of its sheets between them.
import { InputError } from '../../shared/model/errors.ts';
import { errorFile, inputFailure } from '../jobs/failure.ts';
import type { UsedFile } from '../jobs/submission.ts';
import { digest } from '../runtime/digest.ts';
import { logger, measure } from '../runtime/observe.ts';
import { QUOTAS } from '../runtime/quotas.ts';
import { currentVersion, moveFile, writeFile } from '../store/bucket.ts';
import { FOLDERS } from '../store/keys.ts';

export interface Night {
  site: string;
  date: string;
}

const ERROR_SUFFIX = '.error.json';

export const siteFolder = ({ site }: Night): string => `${FOLDERS.nightly}${site}/`;
export const ordersFolder = (night: Night): string => `${siteFolder(night)}orders/`;

export function sheetsAmong(files: UsedFile[], night: Night): UsedFile[] {
  return files.filter(({ key }) => key.startsWith(ordersFolder(night)));
}

/** Archives the sheets that were planned, and sets the others aside with their errors. One that stays holds up no job. */
export async function fileAway(night: Night, jobId: string, files: UsedFile[]): Promise<void> {
  for (const sheet of sheetsAmong(files, night)) {
    try {
      await shelve(night, jobId, sheet);
    } catch (error) {
      logger.error('A sheet could not be moved.', { error, jobId, key: sheet.key });
      measure('SheetsNotMoved');
    }
  }
}

async function shelve(night: Night, jobId: string, sheet: UsedFile): Promise<void> {
  const shelf = `${siteFolder(night)}${sheet.faults ? 'rejected' : 'archive'}/${night.date}/`;
  const name = sheet.key.slice(ordersFolder(night).length);
  const to = shelf + (Buffer.byteLength(shelf + name + ERROR_SUFFIX) <= QUOTAS.keyBytes ? name : digest(name));
  if (sheet.faults && (await currentVersion(sheet.key))?.version === sheet.version) {
    measure('NightlyFaults');
    await writeFile(to + ERROR_SUFFIX, errorFile(jobId, inputFailure(new InputError(sheet.faults))));
  }
  await moveFile(sheet, to);
}
