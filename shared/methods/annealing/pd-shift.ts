import type { Operator } from './operator.ts';

/** Moves an order to its cheapest position in another route. */
export const pdShift: Operator = (cache, { route, order, rest }, target, moves) => {
  const longer = target !== route && cache.with(target, order);
  if (longer && longer !== route) moves.push({ before: [route, target], after: [rest, longer] });
};
