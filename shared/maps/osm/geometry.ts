import Flatbush from 'flatbush';
import type { Position } from '../../model/address.ts';
import type { Point } from '../../travel/road/service.ts';

export type Box = [west: number, south: number, east: number, north: number];

export const METRES_IN_A_DEGREE = 111_200;

export const positionOf = ([lon, lat]: Point): Position => ({ lat, lon });

/** How much shorter a degree of longitude is than one of latitude. */
export const narrowingAt = (lat: number): number => Math.cos((lat * Math.PI) / 180);

export function boxOf(points: Iterable<Point>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lon, lat] of points) {
    box[0] = Math.min(box[0], lon);
    box[1] = Math.min(box[1], lat);
    box[2] = Math.max(box[2], lon);
    box[3] = Math.max(box[3], lat);
  }
  return box;
}

export function boxAround([lon, lat]: Point, metres: number): Box {
  const [across, up] = [metres / METRES_IN_A_DEGREE / narrowingAt(lat), metres / METRES_IN_A_DEGREE];
  return [lon - across, lat - up, lon + across, lat + up];
}

export const overlap = (one: Box, other: Box): boolean =>
  one[0] <= other[2] && other[0] <= one[2] && one[1] <= other[3] && other[1] <= one[3];

/** Finds things by their place in this list, which must not be empty. */
export function indexOver<Thing>(things: Thing[], boxFor: (thing: Thing) => Box): Flatbush {
  const index = new Flatbush(things.length);
  for (const thing of things) index.add(...boxFor(thing));
  index.finish();
  return index;
}

export function middleOf(points: Point[]): Point {
  const [west, south, east, north] = boxOf(points);
  return [(west + east) / 2, (south + north) / 2];
}

/** Joins lines end to end. Nothing, unless all of them close: the edge of an extract cuts many an area open. */
export function ringsOf(lines: Point[][]): Point[][] | undefined {
  const key = (point: Point | undefined): string => String(point);
  const byEnd = new Map<string, Point[][]>();
  for (const line of lines) {
    for (const end of [key(line[0]), key(line.at(-1))]) byEnd.set(end, [...(byEnd.get(end) ?? []), line]);
  }
  const unused = new Set(lines);
  const rings: Point[][] = [];
  for (const first of unused) {
    unused.delete(first);
    const ring = [...first];
    while (key(ring[0]) !== key(ring.at(-1))) {
      const next = byEnd.get(key(ring.at(-1)))?.find((line) => unused.has(line));
      if (!next) return undefined;
      unused.delete(next);
      for (const point of (key(next[0]) === key(ring.at(-1)) ? next : next.toReversed()).slice(1)) ring.push(point);
    }
    if (ring.length > 3) rings.push(ring);
  }
  return rings.length > 0 ? rings : undefined;
}
