import { type Prepared, prepare, secondsExcused, withShapes } from '../../library/planning.ts';
import { timeToFinish, timeToShape } from '../../library/rehearsal.ts';
import { Geography } from '../../library/sources.ts';
import type { Pool } from '../../library/threads/pool.ts';
import { runJob } from '../../library/threads/run-job.ts';
import { FORMAT_NAMES, type Format } from '../../shared/formats/catalog.ts';
import { readPlan } from '../../shared/formats/index.ts';
import type { Reading, Writing } from '../../shared/formats/types.ts';
import type { Backdrop } from '../../shared/model/backdrop.ts';
import type { Options } from '../../shared/model/options.ts';
import type { PlanOutline } from '../../shared/model/plan.ts';
import { timelineOf } from '../../shared/model/timeline.ts';
import { writePlan } from '../../shared/output/index.ts';
import { asksForShapes } from '../../shared/travel/road/index.ts';
import { EXIT } from '../exit-status.ts';
import type { Flags } from '../flags.ts';
import { limitInlining } from '../inlining.ts';
import { catchInterrupt } from '../io/interrupt.ts';
import { deliverPlan } from '../io/output.ts';
import { showPreparing, withProgress } from '../io/progress.ts';
import { warn } from '../io/terminal.ts';
import { openInvocation, readingOf } from './invocation.ts';

/** Also `replan`: with `--at`, the plan is the one being driven instead of a warm start. */
export async function solve(pool: Pool, paths: { problem: string; plan?: string }, flags: Flags): Promise<number> {
  const invocation = await openInvocation(paths, flags, FORMAT_NAMES);
  const { files, options, targets } = invocation;
  const reading = await readingOf(invocation);
  // Only to refuse a wrong one by the flag's name, and before any road service is asked.
  if (flags.at !== undefined) timelineOf(reading.problem).toNumber(flags.at, '--at');
  const given = files.plan && (await readPlan(files.plan, reading.problem));

  const formats = targets.map(({ format }) => format);
  const writing = await planned(pool, reading, { options, flags, formats, given });
  await deliverPlan(targets, (format) => writePlan(format, writing));
  return EXIT.success;
}

interface Wishes {
  options: Options;
  flags: Flags;
  formats: Format[];
  given?: PlanOutline;
}

/** Shows its progress and warnings, and ends in time for the plan to be written in these formats. */
export async function planned(
  pool: Pool,
  reading: Reading,
  { options, flags, formats, given }: Wishes,
): Promise<Writing> {
  const signal = catchInterrupt();
  const geography = new Geography(flags, { signal, onProgress: showPreparing });
  const prepared = await prepare(reading, options, geography, { plan: given, at: flags.at, signal });
  const { request } = prepared;
  const { problem } = request;
  warn(request.warnings);

  const hasShapes = formats.some((format) => showsShapes(format, prepared));
  const backdrop = formats.includes('html') ? await backdropOf(prepared) : undefined;
  limitInlining();
  // The time counts from the start of the process.
  const startedAt = secondsExcused(prepared);
  const readBy = process.uptime();
  const reserve = async (): Promise<number> => {
    const seconds = (await timeToFinish(problem, formats)) + (hasShapes ? await timeToShape(prepared) : 0);
    warnOfShortSearch(options.time, readBy + seconds);
    return seconds;
  };
  const found = await withProgress((onProgress) => runJob(request, { pool, startedAt, reserve, signal, onProgress }));
  const plan = hasShapes ? await withShapes(found, prepared) : found;
  warn(plan.warnings);
  return { problem, plan, backdrop, columns: reading.columns, tileUrl: options.tileUrl };
}

/** A server is asked for shapes only where they are drawn. A map gives them quickly, so its plans keep them. */
function showsShapes(format: Format, { located, sources }: Prepared): boolean {
  if (asksForShapes(located)) return true;
  return (
    sources.roads !== undefined &&
    (format === 'html' || format === 'geojson' || (format === 'json' && sources.roads.isLocal === true))
  );
}

async function backdropOf({ located, sources }: Prepared): Promise<Backdrop | undefined> {
  return sources.backdrop && (await import('../../shared/travel/drawing.ts')).backdropFor(located, sources);
}

/** A poor plan for want of time looks like a poor plan for want of vehicles, unless the user is told. */
function warnOfShortSearch(time: number | undefined, overhead: number): void {
  if (time === undefined || overhead < Math.max(1, time / 2)) return;
  const cause = `Reading the problem and writing the plan take about ${overhead.toFixed(1)} s of the ${time} s allowed`;
  warn([`${cause}, which leaves little for the search. Allow more --time.`]);
}
