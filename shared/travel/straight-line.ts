import { arcLength, STRAIGHT_LINE, unitVector } from '../model/geography.ts';
import type { Location, TravelOf } from '../model/problem.ts';
import { isGeographic, isOnEarth } from '../model/resolve/locations.ts';
import type { ResolvedProblem, TravelTable } from '../model/resolved.ts';

const UNITS_PER_HOUR = { minutes: 60, seconds: 3600 };

/** Works each leg out when asked, so that memory grows only with the number of locations. */
export function straightLineTable(
  { speed = STRAIGHT_LINE.speed, detour = STRAIGHT_LINE.detour }: TravelOf<'straight-line'>,
  { locations, timeUnit }: ResolvedProblem,
): TravelTable {
  return locations.every(isOnEarth)
    ? greatCircleTable(locations, detour, UNITS_PER_HOUR[timeUnit] / speed)
    : planarTable(locations);
}

function planarTable(locations: Location[]): TravelTable {
  const points = new Float64Array(locations.flatMap(({ x = 0, y = 0 }) => [x, y]));
  const distance = (from: number, to: number): number => {
    const dx = points[2 * from] - points[2 * to];
    const dy = points[2 * from + 1] - points[2 * to + 1];
    return Math.sqrt(dx * dx + dy * dy);
  };
  return { duration: distance, distance, durationPerDistance: 1, longestLeg: 0, symmetric: true, metric: true };
}

function greatCircleTable(locations: Location[], detour: number, durationPerDistance: number): TravelTable {
  // No vehicle goes to a lost address, but somewhere among the others it cannot mislead the clustering.
  const { lat: anyLat = 0, lon: anyLon = 0 } = locations.find(isGeographic) ?? {};
  const points = new Float64Array(locations.flatMap(({ lat = anyLat, lon = anyLon }) => unitVector(lat, lon)));
  const distance = (from: number, to: number): number => {
    const dx = points[3 * from] - points[3 * to];
    const dy = points[3 * from + 1] - points[3 * to + 1];
    const dz = points[3 * from + 2] - points[3 * to + 2];
    return arcLength(Math.sqrt(dx * dx + dy * dy + dz * dz)) * detour;
  };
  const duration = (from: number, to: number): number => distance(from, to) * durationPerDistance;
  return { duration, distance, durationPerDistance, longestLeg: 0, symmetric: true, metric: true };
}
