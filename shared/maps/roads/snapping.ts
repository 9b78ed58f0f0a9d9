import type { Position } from '../../model/address.ts';
import { metresBetween } from '../../model/geography.ts';
import type { Point } from '../../travel/road/service.ts';
import { positionOf } from '../osm/geometry.ts';
import type { Ask } from './actors.ts';

/**
 * The nearest road may be cut off from the rest: a yard behind a gate, or an island. A connected road takes its place if it
 * is at most so many metres further away, since a driver would park there and walk.
 */
const WALK = 120;

/** Where a point meets the road. */
export interface Snap extends Position {
  metres: number;
}

interface Located {
  edges: { correlated_lat: number; correlated_lon: number }[] | null;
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
    const located = fresh.length > 0 ? await this.#ask<Located[]>('locate', { locations, ...this.#costing }) : [];
    for (const [index, { edges }] of located.entries()) {
      // Valhalla gives the nearest connected road, and any others that are nearer still.
      const snaps = (edges ?? [])
        .map(({ correlated_lat: lat, correlated_lon: lon }) => ({
          lat,
          lon,
          metres: metresBetween({ lat, lon }, locations[index]),
        }))
        .sort((one, other) => one.metres - other.metres);
      const [nearest, connected] = [snaps[0], snaps.at(-1)];
      this.#snaps.set(
        String(fresh[index]),
        connected && connected.metres <= nearest.metres + WALK ? connected : nearest,
      );
    }
    return points.map((point) => this.#snaps.get(String(point)));
  }
}
