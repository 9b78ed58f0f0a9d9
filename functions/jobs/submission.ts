import type { Reading } from '../../shared/formats/types.ts';
import { type Fault, InputError } from '../../shared/model/errors.ts';
import { type Options, searchOptionsOf, withinLimit } from '../../shared/model/options.ts';
import type { Time } from '../../shared/model/problem.ts';
import type { SheetColumn } from '../../shared/model/sheet-columns.ts';
import { openJob } from '../../shared/pipeline/index.ts';
import type { JobRequest } from '../../shared/pipeline/types.ts';
import { refuseAddressesUnplaced, withPins } from '../../shared/travel/addresses/locate.ts';
import { asksForShapes, NO_SHAPES, withRoadTravel } from '../../shared/travel/road/index.ts';
import { byRoad, needsSources } from '../../shared/travel/sources.ts';
import { canDraw, settings } from '../runtime/settings.ts';
import type { FileVersion } from '../store/bucket.ts';
import type { JobRecord, NewJob } from './record.ts';

const FILES_LISTED = 100;

/** All that a job was given, read and checked. It is stored once and never changes. */
export interface Submission {
  /** Its problem may still name `road` travel. */
  request: JobRequest;
  tileUrl?: string;
  columns?: SheetColumn[];
  files: UsedFile[];
  /** Tells a repeated request from a reused idempotency key. */
  fingerprint?: string;
}

export interface UsedFile extends FileVersion {
  /** Why a nightly run left it out. */
  faults?: Fault[];
}

/** Checks a reading against the deployment's caps and the method's abilities. Throws an `InputError`. */
export async function submissionOf(
  reading: Reading,
  options: Options,
  files: UsedFile[],
  at?: Time,
): Promise<Submission> {
  const { defaultWorkers, maxTime, roads, hasMap } = settings();
  checkCaps(options);
  const pinned = withPins(reading.problem, options.pins);
  const problem = hasMap ? byRoad(pinned.problem) : pinned.problem;
  if (!hasMap && roads?.service !== 'amazon-location') refuseAddressesUnplaced(problem);
  const estimated = roads || hasMap ? { problem, warnings: [] as string[] } : await withRoadTravel(problem, undefined);
  if (asksForShapes(problem) && !canDraw(settings())) estimated.warnings.push(NO_SHAPES);
  const request: JobRequest = {
    problem: estimated.problem,
    options: {
      ...searchOptionsOf(withinLimit(options, reading)),
      workers: options.workers ?? defaultWorkers,
    },
    warnings: [...reading.warnings, ...pinned.warnings, ...estimated.warnings],
    from: reading.from,
    at,
  };
  // A job with addresses or road travel can be opened only once its first run has found them.
  if (!needsSources(request.problem) && (openJob(request).time ?? 0) > maxTime) request.options.time = maxTime;
  return { request, tileUrl: options.tileUrl, columns: reading.columns, files: files.map(withoutContent) };
}

function checkCaps({ time = 0, workers = 0 }: Options): void {
  const { maxTime, maxWorkers } = settings();
  const faults: Fault[] = [];
  if (time > maxTime) faults.push({ where: 'time', message: `This service allows at most ${maxTime} s, not ${time}.` });
  if (workers > maxWorkers) {
    faults.push({ where: 'workers', message: `This service allows at most ${maxWorkers} workers, not ${workers}.` });
  }
  if (faults.length > 0) throw new InputError(faults);
}

export function withoutContent({ key, version, etag, modified, faults }: UsedFile): UsedFile {
  return { key, version, etag, modified, faults };
}

export function listedFiles(files: UsedFile[]): JobRecord['files'] {
  const used = files.filter(({ faults }) => !faults);
  return used.slice(0, FILES_LISTED).map(({ key, version }) => ({ key, version }));
}

/** What the job's item repeats of its submission. */
export function outlineOf({ request, files }: Submission): Pick<NewJob, 'workers' | 'files'> {
  return { workers: request.options.workers, files: listedFiles(files) };
}
