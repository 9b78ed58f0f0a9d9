import { NOWHERE } from '../../engine/placer.ts';
import { UNSERVED } from '../../engine/solution.ts';
import type { Search } from './search.ts';

/** The chance that the first optional orders are served whatever they cost, and how many at most. */
const GAMBLE = { chance: 0.2, most: 2 };

/**
 * Inserts the orders one by one, and gives the most that the plan may then cost: `limit`, less the penalties of those
 * that found no place. It is `-Infinity` once that is out of reach. The first order is not offered to `avoided`.
 */
export function recreate(
  search: Search,
  pending: number[],
  limit: number,
  penalty: Float64Array,
  avoided: number,
): number {
  const { instance, solution, placer, random } = search;
  const { routes, changed, vehicleOf, prizes } = solution;
  const { hasOptional } = instance;
  let left = limit;
  // Orders that are worth the trip only together need one of them to go first at a loss.
  let gambles = hasOptional && random.chance(GAMBLE.chance) ? 1 + random.below(GAMBLE.most) : 0;
  let inReach = hasOptional ? pending.reduce((sum, order) => sum + prizes[order], 0) : 0;
  for (let index = 0; index < pending.length; index++) {
    const order = pending[index];
    // Orders only add cost, except for what they may recover.
    let room = left - solution.cost + inReach;
    for (let change = 0; change < changed.length; change++) room += routes[changed[change]].recoverable;
    if (!(room > 0)) return -Infinity;
    inReach -= prizes[order];
    if (vehicleOf[order] !== UNSERVED) continue;
    placer.avoided = index === 0 ? avoided : NOWHERE;
    placer.allowance = instance.isOptional(order) && gambles-- > 0 ? Infinity : 0;
    if (!placer.place(order, room) && !instance.isOptional(order)) left -= penalty[order];
    placer.avoided = NOWHERE;
    placer.allowance = 0;
  }
  return solution.cost < left && solution.vehicles <= placer.fleetLimit && solution.isSound() ? left : -Infinity;
}
