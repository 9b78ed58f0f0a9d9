import { createHash } from 'node:crypto';
import type { Legs, Point, RoadNetwork, Tile } from './service.ts';

/** OSRM's default limit, and small enough that a failed or repeated request wastes little. */
const LARGEST_GROUP = 100;
/** So that a small matrix is shared out among the cores too. */
const LEAST_STRIPS = 8;

/** Tiles that the network accepts and that hold each leg between the points once. */
export function tilesOf(points: Point[], network: RoadNetwork): Tile[] {
  if (network.originsAtOnce) {
    const count = Math.max(Math.min(LEAST_STRIPS, points.length), Math.ceil(points.length / network.originsAtOnce));
    return Array.from({ length: count }, (_, strip) => ({
      origins: points.filter((_, index) => index % count === strip),
      destinations: points,
    }));
  }
  const groups = stableGroups(points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]));
  const fitted = (tile: Tile): Tile[] => (network.fits(tile) ? [tile] : halves(tile).flatMap(fitted));
  return groups.flatMap((origins) => groups.flatMap((destinations) => fitted({ origins, destinations })));
}

/** Cuts the longer side. */
export function halves({ origins, destinations }: Tile): [Tile, Tile] {
  if (origins.length >= destinations.length) {
    const [first, second] = inTwo(origins);
    return [
      { origins: first, destinations },
      { origins: second, destinations },
    ];
  }
  const [first, second] = inTwo(destinations);
  return [
    { origins, destinations: first },
    { origins, destinations: second },
  ];
}

/** The legs of a tile from those of its parts. A leg that is in no part has no way through. */
export function assemble({ origins, destinations }: Tile, parts: [Tile, Legs][]): Legs {
  const emptyGrid = (): null[][] => origins.map(() => destinations.map(() => null));
  const whole: Legs = { seconds: emptyGrid(), metres: emptyGrid() };
  for (const [part, { seconds, metres }] of parts) {
    const columns = part.destinations.map((point) => destinations.indexOf(point));
    for (const [row, origin] of part.origins.entries()) {
      const from = origins.indexOf(origin);
      for (const [column, to] of columns.entries()) {
        whole.seconds[from][to] = seconds[row][column];
        whole.metres[from][to] = metres[row][column];
      }
    }
  }
  return whole;
}

export function inTwo(points: Point[]): [Point[], Point[]] {
  const middle = Math.ceil(points.length / 2);
  return [points.slice(0, middle), points.slice(middle)];
}

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}

/**
 * Cuts before the point with the least hash rather than at a fixed count. A new order then usually changes one group
 * instead of shifting them all, so a re-planned day finds most of its tiles in the cache.
 */
function stableGroups(points: Point[]): Point[][] {
  if (points.length <= LARGEST_GROUP) return [points];
  const digests = points.slice(1).map(digestOf);
  const cut = 1 + digests.indexOf(digests.toSorted()[0]);
  return [points.slice(0, cut), points.slice(cut)].flatMap(stableGroups);
}
