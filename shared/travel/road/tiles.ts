import type { Legs, Point, RoadNetwork, Tile } from './service.ts';

/** OSRM's default limit, and small enough that a failed or repeated request wastes little. */
const LARGEST_GROUP = 100;
/** So that a small matrix is shared out among the cores too. */
const LEAST_STRIPS = 8;

/** Tiles that the network accepts, and that hold each leg of the whole once. */
export function tilesOf(whole: Tile, network: RoadNetwork): Tile[] {
  if (network.originsAtOnce) {
    const { length } = whole.origins;
    const count = Math.max(Math.min(LEAST_STRIPS, length), Math.ceil(length / network.originsAtOnce));
    return Array.from({ length: count }, (_, strip) => ({
      origins: whole.origins.filter((_, index) => index % count === strip),
      destinations: whole.destinations,
    }));
  }
  const fitted = (tile: Tile): Tile[] => (network.fits(tile) ? [tile] : halves(tile).flatMap(fitted));
  const columns = groupsOf(whole.destinations);
  return groupsOf(whole.origins).flatMap((origins) =>
    columns.flatMap((destinations) => fitted({ origins, destinations })),
  );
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
  const columnOf = new Map(destinations.map((point, column) => [point, column]));
  for (const [part, { seconds, metres }] of parts) {
    const columns = part.destinations.map((point) => columnOf.get(point) as number);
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

/** From west to east, so that a tile's points lie together. */
function groupsOf(points: Point[]): Point[][] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return Array.from({ length: Math.ceil(points.length / LARGEST_GROUP) }, (_, group) =>
    sorted.slice(group * LARGEST_GROUP, (group + 1) * LARGEST_GROUP),
  );
}
