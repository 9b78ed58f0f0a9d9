import { InputError } from '../../shared/model/errors.ts';
import { printable } from '../../shared/model/quoting.ts';
import { internalFailure } from '../jobs/failure.ts';
import type { JobError, JobRecord, NewJob } from '../jobs/record.ts';
import { listedFiles, outlineOf, type Submission, submissionOf, type UsedFile } from '../jobs/submission.ts';
import { digest } from '../runtime/digest.ts';
import { measure } from '../runtime/observe.ts';
import { currentVersion, listFiles } from '../store/bucket.ts';
import { findDocument, readDocument, writeDocumentOnce } from '../store/documents.ts';
import { createJob, findJob } from '../store/jobs.ts';
import { FLEET_FILE, FOLDERS, keys } from '../store/keys.ts';
import { claimResults } from '../store/results.ts';
import { claimSheets, takenBy } from './claims.ts';
import { Folder, failureOf, UNREADABLE } from './folder.ts';
import { gatherOrders } from './gather.ts';
import { fileAway, type Night, ordersFolder, sheetsAmong, siteFolder } from './site.ts';

interface Orders {
  orderKeys: string[];
  warnings: string[];
}

/** Makes one job of a site's order files. The first submission for a site and date stands, however often it fires. */
export async function takeNight(night: Night, lastTry: boolean): Promise<JobRecord | undefined> {
  const { id, known } = await currentAttempt(night);
  const stored = (): Promise<Submission | undefined> => findDocument(keys.submission(id));
  let submission = await stored();
  if (!submission) {
    const listed = await listFiles(ordersFolder(night));
    const orders = lastTry ? { orderKeys: listed, warnings: [] } : await withoutLeftovers(night, id, listed);
    if (orders.orderKeys.length === 0) return undefined;
    const files: UsedFile[] = [];
    const read = lastTry ? UNREADABLE : await readNight(night, orders, files).catch(failureOf);
    if ('request' in read) {
      submission = await writeDocumentOnce(keys.submission(id), read);
    } else {
      // Another firing may have archived the files under this one's hands.
      submission = await stored();
      if (!submission) return refuse(night, orders.orderKeys, files, read);
    }
  }
  const job = known ?? (await claimAndRecord(night, id, submission));
  if (job.status !== 'failed') await fileAway(night, id, submission.files);
  return job;
}

/** A night whose job has failed may be planned again, once its sheets are back. */
async function currentAttempt({ site, date }: Night): Promise<{ id: string; known?: JobRecord }> {
  for (let attempt = 1; ; attempt++) {
    const id = digest('nightly', site, date, String(attempt));
    const known = await findJob(id);
    if (known?.status !== 'failed') return { id, known };
  }
}

/** Leaves out the sheets that an earlier night took but could not move, and tries those moves again. */
async function withoutLeftovers(night: Night, id: string, listed: string[]): Promise<Orders> {
  const orders: Orders = { orderKeys: [], warnings: [] };
  for (const key of listed) {
    const sheet = await currentVersion(key);
    const claim = sheet && (await takenBy(sheet, id));
    if (claim) {
      orders.warnings.push(`${printable(key)} was left over from the plan for ${claim.date}, and is not read again.`);
      const { files } = await readDocument<Submission>(keys.submission(claim.jobId));
      const asTaken = files.filter((file) => file.key === key);
      await fileAway({ ...night, date: claim.date }, claim.jobId, asTaken);
    } else if (sheet) orders.orderKeys.push(key);
  }
  return orders;
}

async function claimAndRecord(night: Night, id: string, submission: Submission): Promise<JobRecord> {
  const lost = await claimSheets(sheetsAmong(submission.files, night), id, night.date);
  const cause = lost && `${printable(lost.key)} went into another night's plan meanwhile. Fire again for the rest.`;
  return record(night, { id, ...outlineOf(submission), ...(cause && { error: internalFailure(cause) }) });
}

async function record(night: Night, job: Omit<NewJob, 'source' | 'results'>): Promise<JobRecord> {
  const results = `${FOLDERS.results}${siteFolder(night)}${night.date}/`;
  await claimResults(results, job.id, Date.now());
  return createJob({ ...job, source: 'nightly', results });
}

/** Adds each file that it reads to `files`, which the caller needs even if this throws. */
async function readNight(night: Night, { orderKeys, warnings }: Orders, files: UsedFile[]): Promise<Submission> {
  const folder = new Folder(siteFolder(night));
  try {
    const options = { ...(await folder.readOptions()), date: night.date };
    const fleet = await folder.read(FLEET_FILE);
    if (!fleet) throw InputError.at(siteFolder(night) + FLEET_FILE, 'The site has no fleet. Add it, and fire again.');
    const reading = await gatherOrders(orderKeys, fleet, options, files);
    const problem = { name: `${night.site} ${night.date}`, ...reading.problem };
    const day = { ...reading, problem, warnings: [...warnings, ...reading.warnings] };
    return await submissionOf(day, options, [...folder.used, ...files]);
  } finally {
    files.unshift(...folder.used);
  }
}

/** Leaves the good orders where they are, and the night's own id free, so that a mended site can be fired again. */
async function refuse(night: Night, orderKeys: string[], files: UsedFile[], error: JobError): Promise<JobRecord> {
  const id = digest('refused', night.site, night.date, error.detail, ...orderKeys);
  const job = await record(night, { id, workers: 0, files: listedFiles(files), error });
  measure('NightlyFaults');
  await fileAway(
    night,
    id,
    files.filter(({ faults }) => faults),
  );
  return job;
}
