import type { Match, Position, Unmatched } from '../../model/address.ts';
import type { RoadCache } from '../road/service.ts';

/** What a location gains. */
export type Lookup = (Position & { match: Match }) | { unmatched: Unmatched };

export interface LookupOptions {
  cache?: RoadCache;
  /** The most addresses that a job may look up with a service that bills them. */
  maxAddresses?: number;
  signal?: AbortSignal;
}

/** Finds distinct addresses, in their order. Where it is not sure, it finds none. */
export type Geocoder = (
  addresses: string[],
  options: LookupOptions,
) => Promise<{ lookups: Lookup[]; warnings: string[] }>;

/** Two places of one address that lie closer than this, in metres, are one: its building and its gate, say. */
export const SAME_PLACE = 150;
export const CANDIDATES_SHOWN = 3;
export const AMBIGUOUS = 'fits several places that lie far apart';
