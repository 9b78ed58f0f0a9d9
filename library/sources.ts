import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { MapOptions } from '../shared/maps/index.ts';
import type { Pins } from '../shared/model/options.ts';
import type { PlanOutline } from '../shared/model/plan.ts';
import type { Problem } from '../shared/model/problem.ts';
import { withPins } from '../shared/travel/addresses/locate.ts';
import { asksForShapes, usesRoads } from '../shared/travel/road/index.ts';
import { byRoad, type Grounded, ground, needsSources, type Sources } from '../shared/travel/sources.ts';

/** Where roads and addresses come from. */
export interface SourceChoice {
  map?: string;
  mapCache?: string;
  osrm?: string;
  amazonLocation?: boolean;
  roadCache?: string;
  maxRoadLegs?: number;
  maxAddresses?: number;
}

export interface Circumstances {
  pins?: Pins;
  /** A warm start, or the plan that is being driven or checked. */
  plan?: PlanOutline;
  signal?: AbortSignal;
  onPreparing?: MapOptions['onProgress'];
}

/** Not a refusal: one script may plan problems of all kinds. */
const SERVICE_UNUSED =
  'travel: The road service was not asked, since the problem does not travel by road. To use it, write ' +
  '"travel": { "type": "road" } (for a sheet, in the options).';

/** The problem with places for its addresses and matrices for its roads, and the sources that gave them. */
export async function groundProblem(
  given: Problem,
  choice: SourceChoice,
  { pins, plan, signal, onPreparing }: Circumstances = {},
): Promise<Grounded & { sources: Sources }> {
  const pinned = withPins(given, pins);
  const problem = choice.map === undefined ? pinned.problem : byRoad(pinned.problem);
  const { roadCache, maxRoadLegs: maxCells, maxAddresses } = choice;
  const sources: Sources = {
    ...(await openSources(choice, needsSources(problem), { signal, onProgress: onPreparing })),
    cache: roadCache ? (await import('../shared/travel/road/disk-cache.ts')).diskCache(roadCache) : undefined,
  };
  const grounded = await ground(problem, sources, { maxCells, maxAddresses, plan, signal });
  const isIdle = namesRoadService(choice) && !usesRoads(problem) && !asksForShapes(problem);
  return {
    ...grounded,
    sources,
    warnings: [...pinned.warnings, ...(isIdle ? [SERVICE_UNUSED] : []), ...grounded.warnings],
  };
}

export function namesRoadService({ osrm, amazonLocation }: SourceChoice): boolean {
  return osrm !== undefined || amazonLocation === true;
}

/** A map gives all that no service is named for. Amazon Location needs credentials, so it is opened only when needed. */
export async function openSources(
  { map, mapCache, osrm, amazonLocation }: SourceChoice,
  isNeeded = false,
  options: Omit<MapOptions, 'cache'> = {},
): Promise<Sources> {
  const cache = resolve(mapCache ?? usualCache());
  const own: Sources =
    map === undefined ? {} : await (await import('../shared/maps/index.ts')).openMap(map, { cache, ...options });
  if (osrm !== undefined) return { ...own, roads: (await import('../shared/travel/road/osrm.ts')).osrm(osrm) };
  if (!amazonLocation || !isNeeded) return own;
  const { roads, geocoder } = await (await import('./aws/location.ts')).amazonSources();
  return { geocoder, ...own, roads };
}

function usualCache(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'tandem', 'maps');
}
