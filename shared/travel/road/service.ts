import type { TravelOf } from '../../model/problem.ts';

/** Longitude first, as the road services take it. */
export type Point = [lon: number, lat: number];

/** The legs that one request asks for: from each origin to each destination. */
export interface Tile {
  origins: Point[];
  destinations: Point[];
}

/** A row for each origin; `null` is no way through. */
export type Grid = (number | null)[][];

export interface Legs {
  seconds: Grid;
  metres: Grid;
  /** The service failed on some leg without saying why, so this answer's closed legs are not kept. */
  doubtful?: boolean;
}

/** The roads of one kind of vehicle. */
export interface RoadNetwork {
  /** Equal for networks that give the same answers. Cache keys are hashed from it, and it is never shown. */
  id: string;
  /** Set where this network only stands in for the profile that was asked for. */
  warning?: string;
  /** Whether one request may hold this tile. A single leg always fits. */
  fits(tile: Tile): boolean;
  /** Where one search from an origin reaches all destinations: tiles then have them all, and at most so many origins. */
  originsAtOnce?: number;
  /** One attempt. Throws a `RoadServiceError`. */
  legs(tile: Tile, signal: AbortSignal): Promise<Legs>;
  /** For each point that is on no road, the words that follow its name. Throws an `InputError` if all are off the map. */
  offRoad?(points: Point[]): Promise<(string | undefined)[]>;
  /** The way through two or more points. One attempt. */
  shape?(stops: Point[], signal: AbortSignal): Promise<Point[]>;
}

export type RoadVehicle = Omit<TravelOf<'road'>, 'type' | 'meta'>;

export const hasDimensions = ({ height, width, length, weight }: RoadVehicle): boolean =>
  (height ?? width ?? length ?? weight) !== undefined;

export interface Patience {
  /** For one attempt, in milliseconds. */
  timeout: number;
  retries: number;
  /** Before the first retry, in milliseconds; it doubles with each further one. */
  firstDelay: number;
  /** The least time between the starts of two requests, in milliseconds. */
  spacing?: number;
}

export interface RoadService {
  /** For messages. */
  name: string;
  /** The cap on a job's legs where the caller sets none. */
  maxCells: number;
  patience: Patience;
  /** It answers in this process, so its answers are not worth a cache. */
  isLocal?: boolean;
  /** Every leg costs money, so none that is cached is asked for again. */
  isBilled?: boolean;
  /** Default: 4, which is gentle on a small OSRM server. */
  requestsAtOnce?: number;
  /** `profile` is a name in the problem's `profiles`, or absent for its `travel`. */
  network(profile: string | undefined, vehicle?: RoadVehicle): Promise<RoadNetwork>;
}

/** Keeps a service's answers. Keys are 64 hexadecimal digits. Entries carry their own version and age. */
export interface RoadCache {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string): Promise<void>;
}

/** Roads change, so an older answer is fetched again and a cache may delete it. */
export const CACHE_DAYS = 7;

/** Takes a time in epoch milliseconds, as it was read from a cache. */
export const isFresh = (fetched: unknown): boolean => Date.now() - Number(fetched) < CACHE_DAYS * 86_400_000;

/** The road service is at fault, not the user's input. */
export class RoadServiceError extends Error {
  override readonly name = 'RoadServiceError';
  /** Whether asking again may help. */
  readonly transient: boolean;

  constructor(message: string, transient: boolean) {
    super(message);
    this.transient = transient;
  }
}

export function isTransientStatus(status: number): boolean {
  return status >= 500 || status === 429 || status === 408;
}

/** Whether `value` has a number or `null` for each leg of the tile. */
export function isGridOf({ origins, destinations }: Tile, value: unknown): value is Grid {
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) &&
    row.length === destinations.length &&
    row.every((cell) => cell === null || Number.isFinite(cell));
  return Array.isArray(value) && value.length === origins.length && value.every(isRow);
}
