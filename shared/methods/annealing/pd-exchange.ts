import type { Operator } from './operator.ts';

/** Swaps an order with one of another route, each going to its cheapest position. */
export const pdExchange: Operator = (cache, { route, order, rest }, target, moves) => {
  if (target === route) return;
  for (let index = 0; index < target.orders.length && !cache.isSpent; index++) {
    const here = cache.with(rest, target.orders[index]);
    const shorter = here && cache.without(target, index);
    const there = shorter && cache.with(shorter, order);
    if (here && there && there !== route) moves.push({ before: [route, target], after: [here, there] });
  }
};
