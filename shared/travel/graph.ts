import type { TravelOf } from '../model/problem.ts';
import { OPEN, type ResolvedProblem, type TravelTable } from '../model/resolved.ts';
import { type Arc, type Paths, quickestPaths } from './dijkstra.ts';

const CACHE_BYTES = 512 * 1024 * 1024;
/** Edges times places: with more, finding all paths takes over a tenth of a second. */
const QUICK_WORK = 1e6;
const UNVISITED = -1;

/**
 * Quickest paths, found when first asked for. Most nodes of a road graph are mere junctions, so a cached row
 * holds only the places that routes visit; once `cacheBytes` are full, the oldest row makes room.
 */
export function graphTable(
  { edges }: TravelOf<'graph'>,
  problem: ResolvedProblem,
  cacheBytes = CACHE_BYTES,
): TravelTable {
  const nodes = problem.locations.length;
  const pathsFrom = quickestPaths(nodes, arcsOf(edges, problem));
  const sameLengths = edges.every(({ duration, distance = duration }) => distance === duration);
  const places = visitedPlaces(problem);
  const column = new Int32Array(nodes).fill(UNVISITED);
  for (const [index, place] of places.entries()) column[place] = index;

  const rows = new Array<Paths | undefined>(nodes).fill(undefined);
  const rowsKept = Math.max(1, cacheBytes / (places.length * Float64Array.BYTES_PER_ELEMENT * (sameLengths ? 1 : 2)));
  const oldestFirst: number[] = [];

  function addRow(from: number): Paths {
    if (oldestFirst.push(from) > rowsKept) rows[oldestFirst.shift() as number] = undefined;
    const paths = pathsFrom(from);
    const durations = pick(paths.durations, places);
    rows[from] = { durations, distances: sameLengths ? durations : pick(paths.distances, places) };
    return rows[from];
  }

  return {
    duration: (from, to) =>
      column[to] === UNVISITED ? pathsFrom(from).durations[to] : (rows[from] ?? addRow(from)).durations[column[to]],
    distance: (from, to) =>
      column[to] === UNVISITED ? pathsFrom(from).distances[to] : (rows[from] ?? addRow(from)).distances[column[to]],
    durationPerDistance: sameLengths ? 1 : undefined,
    isMeasured: edges.length * places.length > QUICK_WORK ? (from) => rows[from] !== undefined : undefined,
    longestLeg: Infinity,
    symmetric: !edges.some(({ oneWay }) => oneWay),
    // The quickest path need not be the shortest, so distances alone may break the triangle inequality.
    metric: sameLengths,
  };
}

function arcsOf(edges: TravelOf<'graph'>['edges'], { locations }: ResolvedProblem): Arc[] {
  const indexes = new Map(locations.map(({ id }, index) => [id, index]));
  return edges.flatMap(({ duration, distance = duration, oneWay, ...ends }) => {
    const [from, to] = [indexes.get(ends.from) as number, indexes.get(ends.to) as number];
    const forward = { from, to, duration, distance };
    return oneWay ? [forward] : [forward, { from: to, to: from, duration, distance }];
  });
}

function visitedPlaces({ vehicles, orders }: ResolvedProblem): number[] {
  const ends = vehicles.flatMap(({ start, end, reloads }) => [start, end, ...(reloads?.locations ?? [])]);
  const stops = orders.flatMap(({ pickup, delivery }) => [pickup?.location ?? OPEN, delivery?.location ?? OPEN]);
  return [...new Set([...ends, ...stops])].filter((place) => place !== OPEN);
}

function pick(values: Float64Array, indexes: number[]): Float64Array {
  const picked = new Float64Array(indexes.length);
  for (let k = 0; k < indexes.length; k++) picked[k] = values[indexes[k]];
  return picked;
}
