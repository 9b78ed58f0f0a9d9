import type { Position } from '../../model/address.ts';
import { metresBetween } from '../../model/geography.ts';
import type { Point } from '../../travel/road/service.ts';
import { positionOf } from '../osm/geometry.ts';
import { type Ask, legsIn, type MatrixAnswer } from './actors.ts';

/** Further from a road than this, in metres, is not the same place. */
export const FURTHEST_SNAP = 500;
/** In metres: so far anyone walks across a yard, and so far along paths that are on the map. */
const WALK = { offPaths: 60, onPaths: 1000 };

/** Where a point meets the road. */
export interface Snap extends Position {
  metres: number;
  /** How many nodes can be reached from there and back, as far as Valhalla counts. */
  reach: number;
}

interface Located {
  edges: { correlated_lat: number; correlated_lon: number; inbound_reach: number; outbound_reach: number }[] | null;
}

/** Snaps each point once, so that its legs and shapes all begin at the same spot. */
export class Snapper {
  readonly #snaps = new Map<string, Snap | undefined>();
  readonly #ask: Ask;
  readonly #costing: object;

  constructor(ask: Ask, costing: object) {
    this.#ask = ask;
    this.#costing = costing;
  }

  /** Nothing for a point that is off the map. */
  async snap(points: Point[]): Promise<(Snap | undefined)[]> {
    const fresh = points.filter((point) => !this.#snaps.has(String(point)));
    const locations = fresh.map(positionOf);
    const located =
      fresh.length > 0 ? await this.#ask<Located[]>('locate', { locations, verbose: true, ...this.#costing }) : [];
    for (const [index, { edges }] of located.entries()) {
      const place = locations[index];
      const snaps = (edges ?? [])
        .map(({ correlated_lat: lat, correlated_lon: lon, inbound_reach, outbound_reach }) => ({
          reach: Math.min(inbound_reach, outbound_reach),
          lat,
          lon,
          metres: metresBetween({ lat, lon }, place),
        }))
        .sort((one, other) => one.metres - other.metres);
      this.#snaps.set(String(fresh[index]), snaps.length > 0 ? await this.#choose(place, snaps) : undefined);
    }
    return points.map((point) => this.#snaps.get(String(point)));
  }

  /**
   * Valhalla gives the nearest connected road, and others that are cut off. In a pedestrian zone or behind a gate
   * the driver parks on the first and walks. On an island that cannot be done.
   */
  async #choose(place: Position, snaps: Snap[]): Promise<Snap> {
    const [nearest] = snaps;
    const connected = snaps.reduce((best, snap) => (snap.reach > best.reach ? snap : best));
    if (connected.metres <= nearest.metres + WALK.offPaths) return connected;
    if (connected.metres > FURTHEST_SNAP) return nearest;
    const [sources, targets] = [place, connected].map(({ lat, lon }) => [{ lat, lon, minimum_reachability: 0 }]);
    const walk = await this.#ask<MatrixAnswer>('matrix', { sources, targets, costing: 'pedestrian', verbose: false });
    return (legsIn(walk).metres[0][0] ?? Infinity) <= WALK.onPaths ? connected : nearest;
  }
}
