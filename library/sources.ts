import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { MapOptions } from '../shared/maps/index.ts';
import type { Pins } from '../shared/model/options.ts';
import type { PlanOutline } from '../shared/model/plan.ts';
import type { Problem } from '../shared/model/problem.ts';
import { withAddresses, withPins } from '../shared/travel/addresses/locate.ts';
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
}

/** Not a refusal: one script may plan problems of all kinds. */
const SERVICE_UNUSED =
  'travel: The road service was not asked, since the problem does not travel by road. To use it, write ' +
  '"travel": { "type": "road" } (for a sheet, in the options).';

export function namesRoadService({ osrm, amazonLocation }: SourceChoice): boolean {
  return osrm !== undefined || amazonLocation === true;
}

/** The roads and addresses of one choice. Each source is opened once, when it is first needed. */
export class Geography {
  readonly #choice: SourceChoice;
  readonly #preparing: Omit<MapOptions, 'cache'>;
  #own: Promise<Sources> | undefined;

  constructor(choice: SourceChoice, preparing: Omit<MapOptions, 'cache'> = {}) {
    this.#choice = choice;
    this.#preparing = preparing;
  }

  get hasSources(): boolean {
    return this.#choice.map !== undefined || namesRoadService(this.#choice);
  }

  /** A map gives all that no service is named for. Amazon Location needs credentials, so it is opened only when needed. */
  async sourcesFor(problem?: Problem): Promise<Sources> {
    this.#own ??= this.#open();
    const own = await this.#own;
    if (!this.#choice.amazonLocation || !problem || !needsSources(problem)) return own;
    const { roads, geocoder } = await (await import('./aws/location.ts')).amazonSources();
    return { geocoder, ...own, roads };
  }

  /** Prepares a map now, so that no request has to wait for that. Roads that cannot be had are told of when they are needed. */
  async prepare(): Promise<void> {
    const { geocoder, roads } = await this.sourcesFor();
    await geocoder?.([], {});
    if (roads?.isLocal) await roads.network(undefined).catch(() => undefined);
  }

  /** The problem with its pins placed, and travelling by road where a map makes that the default. */
  settle(given: Problem, pins?: Pins): { problem: Problem; warnings: string[] } {
    const { problem, warnings } = withPins(given, pins);
    return { problem: this.#choice.map === undefined ? problem : byRoad(problem), warnings };
  }

  /** The problem with each address either found or lost. Without a source for addresses it stays as it is. */
  async locate(problem: Problem): Promise<{ problem: Problem; warnings: string[] }> {
    const { geocoder, cache } = await this.sourcesFor(problem);
    const { maxAddresses } = this.#choice;
    return geocoder ? withAddresses(problem, geocoder, { cache, maxAddresses }) : { problem, warnings: [] };
  }

  /** The problem with places for its addresses and matrices for its roads, and the sources that gave them. */
  async ground(given: Problem, { pins, plan, signal }: Circumstances = {}): Promise<Grounded & { sources: Sources }> {
    const { problem, warnings } = this.settle(given, pins);
    const { maxRoadLegs: maxCells, maxAddresses } = this.#choice;
    const sources = await this.sourcesFor(problem);
    const grounded = await ground(problem, sources, { maxCells, maxAddresses, plan, signal });
    const isIdle = namesRoadService(this.#choice) && !usesRoads(problem) && !asksForShapes(problem);
    return { ...grounded, sources, warnings: [...warnings, ...grounded.warnings, ...(isIdle ? [SERVICE_UNUSED] : [])] };
  }

  async #open(): Promise<Sources> {
    const { map, mapCache, osrm, roadCache } = this.#choice;
    const mapOptions = { cache: resolve(mapCache ?? usualCache()), ...this.#preparing };
    return {
      ...(map !== undefined && (await (await import('../shared/maps/index.ts')).openMap(map, mapOptions))),
      ...(osrm !== undefined && { roads: (await import('../shared/travel/road/osrm.ts')).osrm(osrm) }),
      ...(roadCache && { cache: (await import('../shared/travel/road/disk-cache.ts')).diskCache(roadCache) }),
    };
  }
}

function usualCache(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'tandem', 'maps');
}
