import { orderOf } from '../../engine/nodes.ts';
import { UNSERVED } from '../../engine/solution.ts';
import type { Search } from './search.ts';

/** How many are invited: mostly a few, and now and then enough for a route of their own. */
const INVITED = { few: 6, many: 40, chanceOfMany: 0.03 };
/** The chance that a near one is asked. */
const ASKED = 0.7;

/** Adds to `pending` some optional orders near the seed that are left out. */
export function inviteOptional(
  { instance, solution, neighbours, random }: Search,
  seed: number,
  pending: number[],
): void {
  const near = neighbours.of(seed);
  let wanted = random.chance(INVITED.chanceOfMany) ? INVITED.many : 1 + random.below(INVITED.few);
  for (let index = 0; index < near.length && wanted > 0; index++) {
    const order = orderOf(near[index]);
    if (!instance.isOptional(order) || solution.vehicleOf[order] !== UNSERVED) continue;
    if (!random.chance(ASKED) || pending.includes(order)) continue;
    pending.push(order);
    wanted--;
  }
}
