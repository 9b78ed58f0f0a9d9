import pLimit from 'p-limit';
import type { AnswerStore } from './answer-store.ts';
import { LegCache } from './leg-cache.ts';
import { askForEach, askPatiently } from './patience.ts';
import type { Legs, Point, RoadNetwork, RoadService, Tile } from './service.ts';
import { assemble, tilesOf } from './tiles.ts';

const CACHE_CALLS_AT_ONCE = 16;

export interface Fetching {
  service: RoadService;
  store: AnswerStore;
  signal?: AbortSignal;
}

export interface PendingLegs {
  /** How many the service is to be asked for. */
  count: number;
  /** Every leg between the points, in their order. */
  fetch(): Promise<Legs>;
}

/** Finds what the cache has of the legs between the points, which are distinct, and asks the service nothing yet. */
export async function pendingLegs(points: Point[], network: RoadNetwork, fetching: Fetching): Promise<PendingLegs> {
  const { service, store, signal } = fetching;
  const cache = new LegCache(store, network);
  const limit = pLimit(CACHE_CALLS_AT_ONCE);
  const wanted = new Map(points.map((point) => [point.join(), point]));
  const known = await limit.map(points.length > 1 ? points : [], (origin) => cache.legsFrom(origin, wanted));
  const tiles = tilesFor(gapsIn(known, points), network, service);

  async function fetch(): Promise<Legs> {
    const tilesLeft = new Map<Point, number>();
    const countTile = (origin: Point, change: number): number => {
      const left = (tilesLeft.get(origin) ?? 0) + change;
      tilesLeft.set(origin, left);
      return left;
    };
    for (const { origins } of tiles) for (const origin of origins) countTile(origin, 1);
    const save = (origins: Point[]): Promise<unknown> => limit.map(origins, (origin) => cache.save(origin));
    // An origin is saved with its last tile. After a failure, all are saved as far as they have come.
    const fetched = await askForEach(tiles, service, async (tile): Promise<[Tile, Legs]> => {
      signal?.throwIfAborted();
      const legs = await askPatiently(service, signal, (attempt) => network.legs(tile, attempt));
      cache.note(tile, legs);
      await save(tile.origins.filter((origin) => countTile(origin, -1) === 0));
      return [tile, legs];
    }).finally(() => save(points));
    return assemble({ origins: points, destinations: points }, [...known, ...fetched]);
  }
  return { count: tiles.reduce((sum, tile) => sum + tile.origins.length * tile.destinations.length, 0), fetch };
}

/** The legs that are not known, each once: origins that lack the same destinations go together. */
function gapsIn(known: [Tile, Legs][], points: Point[]): Tile[] {
  const gaps = new Map<string, Tile>();
  for (const [{ origins, destinations }] of known) {
    if (destinations.length === points.length) continue;
    const has = new Set(destinations);
    const pattern = has.size === 0 ? '' : points.map((point) => (has.has(point) ? 1 : 0)).join('');
    const gap = gaps.get(pattern) ?? { origins: [], destinations: points.filter((point) => !has.has(point)) };
    gaps.set(pattern, gap);
    gap.origins.push(...origins);
  }
  return [...gaps.values()];
}

/** Where legs cost nothing, a few requests that repeat some are quicker than many that repeat none. */
function tilesFor(gaps: Tile[], network: RoadNetwork, { isBilled }: RoadService): Tile[] {
  const exact = gaps.flatMap((gap) => tilesOf(gap, network));
  if (isBilled || gaps.length <= 2) return exact;
  const all = (side: keyof Tile): Point[] => [...new Set(gaps.flatMap((gap) => gap[side]))];
  const whole = tilesOf({ origins: all('origins'), destinations: all('destinations') }, network);
  return exact.length <= 2 * whole.length ? exact : whole;
}
