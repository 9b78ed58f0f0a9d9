// What a problem needs from outside before it can be planned: places for its addresses, and legs for its roads.

import type { Position } from '../model/address.ts';
import type { Backdrop } from '../model/backdrop.ts';
import type { Problem } from '../model/problem.ts';
import { resolveProblem } from '../model/resolve/index.ts';
import { isOnEarth, needsLookup } from '../model/resolve/locations.ts';
import type { Geocoder, LookupOptions } from './addresses/geocoder.ts';
import { refuseAddressesUnplaced, withAddresses } from './addresses/locate.ts';
import { type RoadCache, type RoadOptions, type RoadService, usesRoads, withRoadTravel } from './road/index.ts';

export interface Sources {
  roads?: RoadService;
  geocoder?: Geocoder;
  /** For the answers of services. */
  cache?: RoadCache;
  /** The streets and water around some places. */
  backdrop?: (around: Position[]) => Promise<Backdrop>;
}

export type Limits = Omit<LookupOptions & RoadOptions, 'cache'>;

export interface Grounded {
  /** With its addresses looked up, and its road travel as it was written. Shapes are found from this. */
  located: Problem;
  /** With matrices for its road travel too. */
  problem: Problem;
  warnings: string[];
}

export const needsSources = (problem: Problem): boolean => usesRoads(problem) || problem.locations.some(needsLookup);

/** What a map does to a problem that names no travel. */
export function byRoad(problem: Problem): Problem {
  const { travel, locations, vehicles } = problem;
  const isUnnamed = !travel && vehicles.some(({ profile }) => profile === undefined);
  return isUnnamed && locations.every(isOnEarth) ? { ...problem, travel: { type: 'road' } } : problem;
}

export async function ground(problem: Problem, sources: Sources, limits: Limits = {}): Promise<Grounded> {
  const options = { ...limits, cache: sources.cache };
  const found = sources.geocoder ? await withAddresses(problem, sources.geocoder, options) : { problem, warnings: [] };
  // A vehicle's own address is bad input, and is refused before any leg is paid for.
  if (found.problem !== problem) resolveProblem(found.problem);
  refuseAddressesUnplaced(found.problem);
  const routed = usesRoads(problem) ? await withRoadTravel(found.problem, sources.roads, options) : found;
  return {
    located: found.problem,
    problem: routed.problem,
    warnings: [...new Set([...found.warnings, ...routed.warnings])],
  };
}
