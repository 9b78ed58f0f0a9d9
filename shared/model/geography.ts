import type { Position } from './address.ts';

const EARTH_RADIUS_KM = 6371;

/** The defaults of straight-line travel between latitudes and longitudes: km/h, and road length over straight length. */
export const STRAIGHT_LINE = { speed: 40, detour: 1.3 } as const;

/** A place as a point on the unit sphere. */
export function unitVector(lat: number, lon: number): [x: number, y: number, z: number] {
  const [latitude, longitude] = [(lat * Math.PI) / 180, (lon * Math.PI) / 180];
  return [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
}

export function metresBetween(one: Position, other: Position): number {
  const [from, to] = [unitVector(one.lat, one.lon), unitVector(other.lat, other.lon)];
  return 1000 * arcLength(Math.hypot(from[0] - to[0], from[1] - to[1], from[2] - to[2]));
}

/** The great-circle length in km over a chord of the unit sphere. */
export function arcLength(chord: number): number {
  const half = chord / 2;
  if (half > 0.01) return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(half, 1));
  // Up to 127 km these terms of the arcsine's series are exact to the last digit, and much quicker.
  const square = half * half;
  return EARTH_RADIUS_KM * chord * (1 + square * (1 / 6 + square * (3 / 40 + (square * 15) / 336)));
}
