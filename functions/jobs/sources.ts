// A job's roads, addresses and drawing. Only the function that prepares jobs can reach their sources.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { planOf } from '../../shared/pipeline/index.ts';
import { withAddressesOf } from '../../shared/travel/addresses/locate.ts';
import { backdropFor, drawRoutes } from '../../shared/travel/drawing.ts';
import type { RoadCache } from '../../shared/travel/road/index.ts';
import { ground, type Limits, needsSources, type Sources } from '../../shared/travel/sources.ts';
import { MAP_IN_LAYER, settings, waits } from '../runtime/settings.ts';
import { readText, writeFile } from '../store/bucket.ts';
import { readDocument, writeDocument } from '../store/documents.ts';
import { FOLDERS, keys } from '../store/keys.ts';
import type { Drawing } from './best-plan.ts';
import { approveLegs, buyerFor } from './bill.ts';
import { loadSearch, makeRoom } from './opened.ts';
import type { JobRecord } from './record.ts';
import { findRouted, storeRouted } from './routed.ts';
import type { Submission } from './submission.ts';

const cache: RoadCache = {
  get: (key) => readText(FOLDERS.roads + key),
  set: (key, value) => writeFile(FOLDERS.roads + key, value),
};

/** A warm function keeps its map open. */
let map: Sources | undefined;

/** A job's sources, and the limits on what it may take from them. */
async function openSources(jobId: string): Promise<{ sources: Sources; limits?: Limits }> {
  const { roads, hasMap } = settings();
  if (hasMap) map ??= await openLayersMap();
  const own = { cache, ...map };
  if (!roads) return { sources: own };
  const { maxCells } = roads;
  if (roads.service === 'osrm') {
    const { deployedOsrm } = await import('./osrm-server.ts');
    return { sources: { ...own, roads: await deployedOsrm() }, limits: { maxCells } };
  }
  const { maxAddresses, maxCellsPerDay } = roads;
  const { amazonSources } = await import('../road/amazon-location.ts');
  const amazon = amazonSources({}, buyerFor(jobId, maxCellsPerDay));
  // Nobody is waiting at a terminal, and other jobs share the account's quota.
  const patience = { ...amazon.roads.patience, firstDelay: waits().retry * 1000 };
  return {
    sources: { ...amazon, ...own, roads: { ...amazon.roads, patience } },
    limits: { maxCells, maxAddresses, approve: (legs) => approveLegs(legs, maxCellsPerDay) },
  };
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
  makeRoom();
  const { request } = await readDocument<Submission>(keys.submission(jobId));
  if (!needsSources(request.problem) || (await findRouted(jobId))) return;
  const { sources, limits } = await openSources(jobId);
  const { problem, warnings } = await ground(request.problem, sources, {
    ...limits,
    signal: AbortSignal.timeout(deadline - Date.now()),
    plan: request.at === undefined ? undefined : request.from,
  });
  await storeRouted(jobId, { ...request, problem, warnings: [...request.warnings, ...warnings] });
}

/** Stores the shapes of the final routes, and the map behind them. */
export async function drawJob({ id, round }: JobRecord): Promise<void> {
  const { job, state } = await loadSearch(id, round);
  const { request } = await readDocument<Submission>(keys.submission(id));
  const plan = { ...planOf(job, state), warnings: [] };
  const located = withAddressesOf(plan, request.problem);
  const { sources } = await openSources(id);
  const { routes, warnings } = await drawRoutes(located, plan, sources);
  const shapes = routes.flatMap(({ vehicle, shape }) => (shape ? { vehicle, shape } : []));
  const drawing: Drawing = { round, shapes, warnings, backdrop: await backdropFor(located, sources) };
  await writeDocument(keys.drawing(id), drawing);
}
