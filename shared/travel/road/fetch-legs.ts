import type { AnswerStore } from './answer-store.ts';
import { askForEach, askPatiently } from './patience.ts';
import { isGridOf, type Legs, type Point, type RoadNetwork, type RoadService, type Tile } from './service.ts';
import { assemble, tilesOf } from './tiles.ts';

export interface Fetching {
  service: RoadService;
  store: AnswerStore;
  signal?: AbortSignal;
}

/** Every leg between the points, which are distinct, in their order. */
export async function fetchLegs(points: Point[], network: RoadNetwork, fetching: Fetching): Promise<Legs> {
  const { service, store, signal } = fetching;
  const tiles = points.length > 1 ? tilesOf(points, network) : [];
  const parts = await askForEach(tiles, service, async (tile): Promise<[Tile, Legs]> => {
    signal?.throwIfAborted();
    const question = [network.id, tile.origins, tile.destinations];
    const { seconds, metres } = (await store.load(question)) ?? {};
    if (isGridOf(tile, seconds) && isGridOf(tile, metres)) return [tile, { seconds, metres }];
    const legs = await askPatiently(service, signal, (attempt) => network.legs(tile, attempt));
    if (!legs.doubtful) await store.save(question, { seconds: legs.seconds, metres: legs.metres });
    return [tile, legs];
  });
  return assemble({ origins: points, destinations: points }, parts);
}
