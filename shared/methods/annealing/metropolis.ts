import { shortfall } from './comparison.ts';
import type { Draft } from './evaluator.ts';
import { movesOf, type Search } from './search.ts';

/** A cold search, or one whose every neighbour is tabu, gives up after this many. */
const MOST_DRAWS = 50;

/** Draws neighbours between routes at random until one that is not tabu passes the Metropolis test. */
export function metropolisStep(search: Search, current: Draft, temperature: number): Draft {
  const { instance, cache, evaluator, tabu, random, betweenRoutes } = search;
  for (let draws = 0; draws < MOST_DRAWS && !cache.isSpent; draws++) {
    const moves = movesOf(search, current, random.below(instance.orders.length), betweenRoutes);
    if (moves.length === 0) continue;
    const neighbour = evaluator.after(current, random.pick(moves));
    if (tabu.has(neighbour.routes)) continue;
    const loss = evaluator.compare(neighbour, current) > 0 ? shortfall(neighbour.worth, current.worth) : 0;
    if (loss > -temperature * Math.log(random.next())) continue;
    tabu.add(neighbour.routes);
    return neighbour;
  }
  return current;
}
