import type { Instance } from '../../engine/instance.ts';
import type { CachedRoute, RouteCache } from './route-cache.ts';

export interface Cut {
  /** Each has a real vehicle. */
  kept: CachedRoute[];
  dropped: CachedRoute[];
  /** By kind: the vehicles that are left. */
  spare: number[];
}

export function fleetByKind({ kinds, kindOf }: Instance): number[] {
  const fleet = kinds.map(() => 0);
  for (const { index } of kindOf) fleet[index]++;
  return fleet;
}

export const byProfit = (first: CachedRoute, second: CachedRoute): number =>
  second.profit - first.profit || second.served - first.served || first.cost - second.cost;

/**
 * Drops the least profitable of `routes`, which are sorted `byProfit`, until the real fleet can drive the rest. A route
 * whose own kind of vehicle has run out goes to another kind that can drive it.
 */
export function cutToFleet(cache: RouteCache, routes: CachedRoute[], fleet: number[]): Cut {
  const spare = fleet.slice();
  const kept: CachedRoute[] = [];
  const dropped: CachedRoute[] = [];
  let left = fleet.reduce((sum, count) => sum + count);
  for (const route of routes) {
    let driven = spare[route.kind.index] > 0 ? route : null;
    for (let kind = 0; !driven && left > 0 && kind < spare.length; kind++) {
      if (spare[kind] > 0) driven = cache.drivenBy(route, cache.idle[kind].kind);
    }
    if (driven) {
      kept.push(driven);
      spare[driven.kind.index]--;
      left--;
    } else dropped.push(route);
  }
  return { kept, dropped, spare };
}
