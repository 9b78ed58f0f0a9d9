// What `import … from 'tandem-routing'` gives. Every name here is kept for ever.
import { fileURLToPath } from 'node:url';
import { FORMAT_NAMES, type Format } from '../shared/formats/catalog.ts';
import * as formats from '../shared/formats/index.ts';
import type { InputFile, Reading } from '../shared/formats/types.ts';
import type { Verdict as CheckersVerdict } from '../shared/model/check/index.ts';
import { InputError } from '../shared/model/errors.ts';
import type { Options, Pins, SolveOptions as SearchOptions } from '../shared/model/options.ts';
import { solveOptionsSchema } from '../shared/model/options.ts';
import { parseOptions, parseProblem } from '../shared/model/parse.ts';
import type { Plan, PlanOutline } from '../shared/model/plan.ts';
import type { Problem, Time } from '../shared/model/problem.ts';
import { resolveProblem } from '../shared/model/resolve/index.ts';
import { parseWith } from '../shared/model/schema-faults.ts';
import type { ColumnsAnswer, SheetColumn } from '../shared/model/sheet-columns.ts';
import { isObject } from '../shared/model/values.ts';
import { listed } from '../shared/model/wording.ts';
import * as output from '../shared/output/index.ts';
import type { Progress } from '../shared/pipeline/types.ts';
import { withAddressesOf, withPins } from '../shared/travel/addresses/locate.ts';
import { asksForShapes } from '../shared/travel/road/index.ts';
import { readFile } from './files.ts';
import { prepare, secondsExcused, verdictOf, withShapes } from './planning.ts';
import { timeToFinish, timeToShape } from './rehearsal.ts';
import { Geography, type SourceChoice } from './sources.ts';
import { withPool } from './threads/pool.ts';
import { runJob } from './threads/run-job.ts';

export type { Fault } from '../shared/model/errors.ts';
export type { ColumnsAnswer, Format, Plan, PlanOutline, Problem, Progress, Reading, SheetColumn };
export { InputError };

/** A file's path or URL, or its content. A string is always a path. */
export type Source = string | URL | Uint8Array;

export interface ReadOptions {
  /** The vehicles, where the problem is a sheet of orders. */
  fleet?: Source;
  /** A sheet's settings, as in an options file. */
  options?: Options;
}

export interface MapOptions {
  /** The path or URL of an OpenStreetMap extract (`.osm.pbf`), for addresses, roads and the report's background. */
  map?: string | URL;
  /** The folder in which the prepared map is kept. Default: `~/.cache/tandem/maps` */
  mapCache?: string;
}

export interface CheckOptions extends MapOptions {
  /** From an address to its place, in place of what the map says. */
  pins?: Pins;
  /** The OSRM server from which `road` travel comes. */
  osrm?: string;
}

export interface SolveOptions extends SearchOptions, CheckOptions {
  /** A plan to start from. A valid one is never made worse. */
  from?: PlanOutline;
  /** Whether routes by road get their `shape`. Default: with a map, but not with `osrm`. */
  shapes?: boolean;
  /** Ends the search: the promise then gives the best plan so far. If the search has not begun, it rejects. */
  signal?: AbortSignal;
  /** Called after each round, once there is a plan. */
  onProgress?: (progress: Required<Pick<Progress, 'best'>> & Progress) => void;
}

export interface ReplanOptions extends Omit<SolveOptions, 'from'> {
  /** The time now, written like any time in the problem. */
  at: Time;
}

export interface Verdict extends CheckersVerdict {
  warnings: string[];
}

/** Reads a problem in any format. The result goes as it is to the other functions, which pass its warnings on. */
export async function readProblem(source: Source, options: ReadOptions = {}): Promise<Reading> {
  const extras = await extrasOf(options);
  const reading = await formats.readProblem(await fileOf(source, 'problem'), extras);
  const { problem, warnings } = withPins(reading.problem, extras.options.pins);
  return { ...reading, problem, warnings: [...reading.warnings, ...warnings] };
}

/** What each column of a sheet and its fleet is taken for. Faults in the rows do not reject it, but are listed. */
export async function readColumns(source: Source, options: ReadOptions = {}): Promise<ColumnsAnswer> {
  return formats.readColumns(await fileOf(source, 'problem'), await extrasOf(options));
}

/** Reads a plan of this problem: plan JSON, SINTEF's format, or a run sheet that may have been edited. */
export async function readPlan(problem: Problem | Reading, source: Source): Promise<PlanOutline> {
  return formats.readPlan(await fileOf(source, 'plan'), readingOf(problem).problem);
}

/** Plans on worker threads. `time` counts from this call. */
export async function solve(problem: Problem | Reading, { from, ...options }: SolveOptions = {}): Promise<Plan> {
  return plan(problem, options, from);
}

/** Plans the rest of a day that is being driven, for the problem as it is now. */
export async function replan(problem: Problem | Reading, driven: PlanOutline, options: ReplanOptions): Promise<Plan> {
  if (!driven) throw InputError.at('plan', 'Give the plan that is being driven.');
  if (options?.at === undefined) throw InputError.at('at', 'Give the time now, such as "10:30".');
  const { at, ...others } = options;
  return plan(problem, others, driven, at);
}

/** Recomputes a plan, and lists what it breaks. */
export async function check(
  problem: Problem | Reading,
  plan: PlanOutline,
  { osrm, map, mapCache, pins, ...unknown }: CheckOptions = {},
): Promise<Verdict> {
  refuseUnknown(unknown);
  const reading = readingOf(problem);
  return verdictOf(reading, new Geography({ osrm, ...mapChoice({ map, mapCache }) }), {
    plan: await outlineOf(plan, reading.problem),
    ...parseOptions({ pins }),
  });
}

/** A plan in one of the command's formats: bytes for `xlsx` and for `drivers`, which is a zip file, and otherwise text. */
export async function writePlan<Name extends Format>(
  problem: Problem | Reading,
  plan: Plan,
  format: Name,
  { tileUrl, map, mapCache, ...unknown }: MapOptions & { tileUrl?: string } = {},
): Promise<Name extends 'xlsx' | 'drivers' ? Uint8Array : string> {
  refuseUnknown(unknown);
  if (!FORMAT_NAMES.includes(format)) throw InputError.at('format', `Choose ${listed(FORMAT_NAMES, 'or')}.`);
  const reading = readingOf(problem);
  const located = withAddressesOf(plan, reading.problem);
  const sources = format === 'html' ? await new Geography(mapChoice({ map, mapCache })).sourcesFor() : {};
  const content = await output.writePlan(format, {
    problem: located,
    columns: reading.columns,
    plan,
    backdrop: sources.backdrop && (await (await import('../shared/travel/drawing.ts')).backdropFor(located, sources)),
    tileUrl: parseOptions({ tileUrl }).tileUrl,
  });
  return content as Name extends 'xlsx' | 'drivers' ? Uint8Array : string;
}

function plan(
  problem: Problem | Reading,
  { osrm, map, mapCache, pins, shapes, signal, onProgress, ...options }: Omit<SolveOptions, 'from'>,
  given?: PlanOutline,
  at?: Time,
): Promise<Plan> {
  const calledAt = process.uptime();
  signal?.throwIfAborted();
  return withPool(async (pool) => {
    const reading = readingOf(problem);
    const outline = given && (await outlineOf(given, reading.problem));
    const settings = { ...parseWith(solveOptionsSchema, options), ...parseOptions({ pins }) };
    const prepared = await prepare(
      reading,
      settings,
      new Geography({ osrm, ...mapChoice({ map, mapCache }) }, { signal }),
      { plan: outline, at, signal },
    );
    const { request, located, sources } = prepared;
    const hasShapes = shapes ?? (sources.roads?.isLocal || asksForShapes(located));
    const found = await runJob(request, {
      pool,
      startedAt: calledAt + secondsExcused(prepared),
      reserve: async () => (await timeToFinish(request.problem, [])) + (hasShapes ? await timeToShape(prepared) : 0),
      signal,
      onProgress: ({ best, ...progress }) => best && onProgress?.({ ...progress, best }),
    });
    return hasShapes ? withShapes(found, prepared) : found;
  });
}

async function extrasOf({
  fleet,
  options = {},
  ...unknown
}: ReadOptions): Promise<{ fleet?: InputFile; options: Options }> {
  refuseUnknown(unknown);
  return { fleet: fleet === undefined ? undefined : await fileOf(fleet, 'fleet'), options: parseOptions(options) };
}

function mapChoice({ map, mapCache }: MapOptions): SourceChoice {
  if (map === undefined || typeof map === 'string') return { map, mapCache };
  if (map instanceof URL && map.protocol === 'file:') return { map: fileURLToPath(map), mapCache };
  throw InputError.at('map', "Give a file's path or URL.");
}

/** Types do not hold callers in plain JavaScript, or data from a file, so all is checked again. */
function readingOf(given: Problem | Reading): Reading {
  const isReading = isObject(given) && 'problem' in given && !('orders' in given);
  const reading = isReading ? (given as Reading) : { problem: given };
  const problem = parseProblem(reading.problem);
  resolveProblem(problem);
  return { warnings: [], ...reading, problem };
}

async function outlineOf(plan: PlanOutline, problem: Problem): Promise<PlanOutline> {
  return (await import('../shared/formats/plan-json.ts')).parsePlanOutline(plan, problem);
}

async function fileOf(source: Source, name: string): Promise<InputFile> {
  if (source instanceof Uint8Array) return { name, bytes: source };
  if (source instanceof URL && source.protocol === 'file:') return readFile(fileURLToPath(source));
  if (typeof source === 'string' && !/\n|^\s*\{/.test(source)) return readFile(source);
  throw InputError.at(name, "Give a file's path or URL, or its content as bytes: Buffer.from(text).");
}

function refuseUnknown(options: object): void {
  const faults = Object.keys(options).map((where) => ({ where, message: 'This function has no such option.' }));
  if (faults.length > 0) throw new InputError(faults);
}
