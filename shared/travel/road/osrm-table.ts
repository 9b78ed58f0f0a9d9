import { askOsrm, type OsrmAnswer, refusalOf } from './osrm-request.ts';
import {
  type Grid,
  isGridOf,
  type Legs,
  type Point,
  type RoadNetwork,
  RoadServiceError,
  type Tile,
} from './service.ts';
import { assemble, halves, inTwo } from './tiles.ts';

/** `osrm-routed` takes this many legs unless it was started with another `--max-table-size`. */
const MOST_CELLS = 100 * 100;

/** OSRM moves a point to the nearest road, even one in another country. Further than this is not the same place. */
const FURTHEST_SNAP_METRES = 2000;

interface Answer extends OsrmAnswer {
  durations?: unknown;
  distances?: unknown;
  sources?: { distance?: number }[];
  destinations?: { distance?: number }[];
}

type Ask = (tile: Tile) => Promise<Answer>;

export function osrmNetwork(server: URL): RoadNetwork {
  return {
    id: `osrm ${server.origin}${server.pathname}${server.search}`,
    fits: ({ origins, destinations }) => origins.length * destinations.length <= MOST_CELLS,
    legs: (tile, signal) => legsOf(tile, (part) => request(server, part, signal)),
  };
}

async function legsOf(tile: Tile, ask: Ask): Promise<Legs> {
  const answer = await ask(tile);
  if (answer.code === 'Ok') return readLegs(tile, answer);
  if (answer.code === 'NoTable') return assemble(tile, []);
  if (answer.code === 'NoSegment') return legsAroundStrays(tile, ask);
  if (answer.code === 'TooBig' && tile.origins.length * tile.destinations.length > 1) {
    const [first, second] = halves(tile);
    return assemble(tile, [
      [first, await legsOf(first, ask)],
      [second, await legsOf(second, ask)],
    ]);
  }
  throw refusalOf(answer, 'table');
}

/** One point with no road nearby fails the whole request, and the index in OSRM's message is not reliable. */
async function legsAroundStrays(tile: Tile, ask: Ask): Promise<Legs> {
  const straysAmong = async (points: Point[]): Promise<Point[]> => {
    const { code } = await ask({ origins: [points[0]], destinations: points });
    if (code !== 'NoSegment') return [];
    if (points.length === 1) return points;
    const [first, second] = inTwo(points);
    return [...(await straysAmong(first)), ...(await straysAmong(second))];
  };
  const strays = new Set(await straysAmong(pointsOf(tile)));
  if (strays.size === 0) throw new RoadServiceError('The OSRM server found no road for a point, then found one.', true);
  const isOnRoad = (point: Point): boolean => !strays.has(point);
  const rest = { origins: tile.origins.filter(isOnRoad), destinations: tile.destinations.filter(isOnRoad) };
  if (rest.origins.length === 0 || rest.destinations.length === 0) return assemble(tile, []);
  return assemble(tile, [[rest, await legsOf(rest, ask)]]);
}

function readLegs(tile: Tile, { durations, distances, sources, destinations }: Answer): Legs {
  if (!isGridOf(tile, durations) || !isGridOf(tile, distances)) {
    throw new RoadServiceError("The OSRM server's answer lacks a full table of durations and distances.", false);
  }
  const isFar = (waypoint?: { distance?: number }): boolean => (waypoint?.distance ?? 0) > FURTHEST_SNAP_METRES;
  const cleaned = (grid: Grid): Grid =>
    grid.map((row, from) =>
      // Between two points on one stretch of road, OSRM's rounding can fall just below zero.
      row.map((cell, to) =>
        cell === null || isFar(sources?.[from]) || isFar(destinations?.[to]) ? null : Math.max(cell, 0),
      ),
    );
  return { seconds: cleaned(durations), metres: cleaned(distances) };
}

function request(server: URL, tile: Tile, signal: AbortSignal): Promise<Answer> {
  const points = pointsOf(tile);
  const indexes = (side: Point[]): string => side.map((point) => points.indexOf(point)).join(';');
  const options = `sources=${indexes(tile.origins)}&destinations=${indexes(tile.destinations)}&annotations=duration,distance`;
  return askOsrm<Answer>(server, { service: 'table', points, options }, signal);
}

function pointsOf({ origins, destinations }: Tile): Point[] {
  return [...new Set([...origins, ...destinations])];
}
