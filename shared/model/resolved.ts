import type { Balance, Location, Objective, Travel } from './problem.ts';

/** In place of a location's index: the open end of a route. */
export const OPEN = -1;

/** Times and loads may pass a bound by this much, so that 0.1 + 0.2 fits 0.3. */
export const TOLERANCE = 1e-6;

export type Window = [from: number, until: number];

/** A problem with defaults filled in, times as numbers, ids as indexes and `Infinity` for "no limit". */
export interface ResolvedProblem {
  name?: string;
  date?: string;
  timeZone: string;
  timeUnit: 'minutes' | 'seconds';
  /** Whether it has a date or writes clock times, so that its users think in those. */
  usesClock: boolean;
  objective: Objective;
  ties: 'duration' | 'vehicles';
  countServed: 'orders' | 'stops';
  windowEnd: 'start' | 'finish';
  /** Names of the entries of every load and capacity. Bare numbers make one dimension, named ''. */
  dimensions: string[];
  /** The problem's `travel` first, then its `profiles`. */
  profiles: Travel[];
  locations: Location[];
  /** One entry for each vehicle: `count` is expanded. */
  vehicles: ResolvedVehicle[];
  orders: ResolvedOrder[];
  incompatible: [string, string][];
  /** Re-planning: `floor` is the largest of the routes that are over. */
  balance?: Balance & { floor?: number };
  warnings: string[];
  meta?: unknown;
}

export interface ResolvedVehicle {
  /** As plans name it: `van#2`. */
  id: string;
  start: number;
  end: number;
  shift: Window;
  latestStart: number;
  capacity: number[];
  profile: number;
  type?: string;
  speedFactor: number;
  skills: string[];
  maxDuration: number;
  maxTravelTime: number;
  maxDistance: number;
  maxStops: number;
  breaks: ResolvedBreak[];
  rests?: Rests;
  reloads?: { locations: number[]; duration: number; max: number };
  lastInFirstOut: boolean;
  /** Of its profile. Sorted, and never empty. */
  traffic?: Period[];
  costs: {
    fixed: number;
    perDistance: number;
    perTravelTime: number;
    perServiceTime: number;
    perWaiting: number;
    regularTime: number;
    perOvertime: number;
  };
  /** Re-planning: it is on the road, so it counts as used and drives to its end even with no further stop. */
  underway?: Underway;
  meta?: unknown;
}

export interface Rests {
  duration: number;
  afterDriving: number;
  afterWorking: number;
}

export interface Period {
  from: number;
  until: number;
  factor: number;
}

/** What a vehicle on the road has behind it. */
export interface Underway {
  stops: number;
  duration: number;
  /** Since its last rest. */
  driving: number;
  working: number;
  /** What stays on board until its next reload or its end, if anything. */
  leftovers?: {
    /** Empty without reloads, where it is off the capacity instead. */
    load: number[];
    isExclusive: boolean;
    /** The goods that must not meet it. */
    foes: string[];
    maxRideTime: number;
  };
  /** Whether an order that must ride alone has been on board on this trip. */
  hadExclusive: boolean;
}

export interface ResolvedBreak {
  /** Sorted and disjoint. */
  windows: Window[];
  duration: number;
  maxLoad?: number[];
  /** It is needed only by a route that leaves before the first of these times, and returns after the second. */
  ifWorking?: Window;
  meta?: unknown;
}

export interface ResolvedOrder {
  id: string;
  pickup?: ResolvedStop;
  delivery?: ResolvedStop;
  load: number[];
  /** Present only where some amount is above 0; the order then counts as on board until the end. */
  returnLoad?: number[];
  /** 0 for an optional order. */
  profit: number;
  /** Present for an optional order. */
  dropCost?: number;
  /** Ids; absent rather than empty. */
  after?: string[];
  group?: string;
  goods?: string;
  skills: string[];
  /** Indexes of the only vehicles that may serve it. */
  vehicles?: number[];
  exclusive: boolean;
  /** Without a pickup the ride begins as its trip does; without a delivery it lasts until its trip's end. */
  maxRideTime: number;
  /** Re-planning: it is on board already, whatever the trip, and must be delivered on this side of the next reload. */
  aboard?: 'before' | 'after' | 'either';
  /** Re-planning: the search adds `switchCost` when another vehicle serves it. No plan's cost includes that. */
  promised?: { vehicle: number; switchCost: number };
  meta?: unknown;
}

export interface ResolvedStop {
  location: number;
  /** Sorted, never empty, and disjoint unless `windowEnd` is `finish`; `[[-Infinity, Infinity]]` is any time. */
  windows: Window[];
  service: number;
  setup: number;
  serviceByType?: Map<string, number>;
  setupByType?: Map<string, number>;
  /** Present where the end of the last window is soft. */
  latenessCost?: number;
  meta?: unknown;
}

/** Travel between locations, by index, for one profile at a `speedFactor` of 1. `Infinity` is no way through. */
export interface TravelTable {
  duration(from: number, to: number): number;
  distance(from: number, to: number): number;
  /** Set where every leg's duration is its distance times this, so that one table can stand for both. */
  readonly durationPerDistance?: number;
  /** Only where legs take long to work out: whether those from this location are at hand. */
  isMeasured?(from: number): boolean;
  /** The longest duration, where a table can close a leg; otherwise 0. */
  readonly longestLeg: number;
  /** Known to be the same both ways. */
  readonly symmetric: boolean;
  /** Known to keep the triangle inequality, in duration and in distance. */
  readonly metric: boolean;
}
