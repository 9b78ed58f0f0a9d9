// A job's roads, addresses and drawing. Only the function that prepares jobs can reach their sources.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { planOf } from '../../shared/pipeline/index.ts';
import type { JobRequest } from '../../shared/pipeline/types.ts';
import { withAddressesOf } from '../../shared/travel/addresses/locate.ts';
import { backdropFor, drawRoutes } from '../../shared/travel/drawing.ts';
import type { RoadCache } from '../../shared/travel/road/index.ts';
import { ground, needsSources, type Sources } from '../../shared/travel/sources.ts';
import { MAP_IN_LAYER, settings } from '../runtime/settings.ts';
import { currentVersion, readText, writeFile } from '../store/bucket.ts';
import { readDocument, writeDocument, writeDocumentOnce } from '../store/documents.ts';
import { FOLDERS, keys } from '../store/keys.ts';
import type { Drawing } from './best-plan.ts';
import { loadSearch } from './opened.ts';
import type { JobRecord } from './record.ts';
import type { Submission } from './submission.ts';

const cache: RoadCache = {
  get: (key) => readText(FOLDERS.roads + key),
  set: (key, value) => writeFile(FOLDERS.roads + key, value),
};

/** A warm function keeps its map open. */
let opened: Sources | undefined;

async function openSources(): Promise<Sources> {
  const { roads, hasMap } = settings();
  const own = { cache, ...(hasMap && (await openLayersMap())) };
  if (roads?.osrmUrl) return { ...own, roads: (await import('../../shared/travel/road/osrm.ts')).osrm(roads.osrmUrl) };
  if (!roads) return own;
  const amazon = (await import('../road/amazon-location.ts')).amazonSources();
  return { ...amazon, ...own, roads: amazon.roads };
}

async function openLayersMap(): Promise<Sources> {
  const [{ openMap }, { mapArchive }] = await Promise.all([
    import('../../shared/maps/index.ts'),
    import('../store/map-archive.ts'),
  ]);
  return openMap(join(process.env.TANDEM_LAYER ?? '/opt', MAP_IN_LAYER), {
    cache: join(tmpdir(), 'maps'),
    archive: mapArchive,
  });
}

/** Finds the job's addresses and road travel, if it has any and no earlier run has. A retry finds answers in the cache. */
export async function groundJob(jobId: string, deadline: number): Promise<void> {
  const { request } = await readDocument<Submission>(keys.submission(jobId));
  if (!needsSources(request.problem) || (await currentVersion(keys.routed(jobId)))) return;
  opened ??= await openSources();
  const { problem, warnings } = await ground(request.problem, opened, {
    maxCells: settings().roads?.maxCells,
    maxAddresses: settings().roads?.maxAddresses,
    signal: AbortSignal.timeout(deadline - Date.now()),
    plan: request.at === undefined ? undefined : request.from,
  });
  const routed: JobRequest = { ...request, problem, warnings: [...request.warnings, ...warnings] };
  await writeDocumentOnce(keys.routed(jobId), routed);
}

/** Stores the shapes of the final routes, and the map behind them. */
export async function drawJob({ id, round }: JobRecord): Promise<void> {
  const { request } = await readDocument<Submission>(keys.submission(id));
  const { job, state } = await loadSearch(id, round);
  const plan = { ...planOf(job, state), warnings: [] };
  const located = withAddressesOf(plan, request.problem);
  opened ??= await openSources();
  const { routes, warnings } = await drawRoutes(located, plan, opened);
  const shapes = routes.flatMap(({ vehicle, shape }) => (shape ? { vehicle, shape } : []));
  const drawing: Drawing = { round, shapes, warnings, backdrop: await backdropFor(located, opened) };
  await writeDocument(keys.drawing(id), drawing);
}
