import type { Draft } from './evaluator.ts';
import type { Operator } from './operator.ts';
import { movesOf, type Search } from './search.ts';

/** Li & Lim's descent: between routes until nothing improves, and then within them. */
export function descend(search: Search, start: Draft): Draft {
  const end = descendBy(search, descendBy(search, start, search.betweenRoutes), search.withinRoutes);
  search.tabu.add(end.routes);
  return end;
}

/** The orders take turns to make their best move, until a whole lap has brought none. */
function descendBy(search: Search, start: Draft, operators: Operator[]): Draft {
  const { instance, cache, evaluator, tabu, random } = search;
  const orders = random.shuffle([...instance.orders.keys()]);
  let best = start;
  for (let turn = 0, fruitless = 0; fruitless < orders.length && !cache.isSpent; turn++) {
    const current = best;
    for (const move of movesOf(search, current, orders[turn % orders.length], operators)) {
      if (cache.isSpent || !evaluator.mayImprove(current, move)) continue;
      const neighbour = evaluator.after(current, move);
      if (evaluator.compare(neighbour, best) < 0 && !tabu.has(neighbour.routes)) best = neighbour;
    }
    fruitless = best === current ? fruitless + 1 : 0;
  }
  return best;
}
