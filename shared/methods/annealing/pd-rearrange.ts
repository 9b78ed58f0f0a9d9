import type { Operator } from './operator.ts';

/** Moves an order to the cheapest position in its own route. */
export const pdRearrange: Operator = (cache, { route, order, rest }, target, moves) => {
  const rearranged = target === route && cache.with(rest, order);
  if (rearranged && rearranged !== route) moves.push({ before: [route], after: [rearranged] });
};
