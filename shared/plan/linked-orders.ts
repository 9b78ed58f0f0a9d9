import type { Budget } from '../engine/budget.ts';
import type { Instance } from '../engine/instance.ts';
import { MOST_BROUGHT } from '../engine/links.ts';
import { NOWHERE, Placer } from '../engine/placer.ts';
import { Random } from '../engine/random.ts';
import { Solution } from '../engine/solution.ts';
import type { VehicleKind } from '../engine/vehicle-kind.ts';
import { counted, quote } from '../model/wording.ts';

/** For an order that could be served by itself: how the orders that it needs keep it out, if they do. */
export function linkedCauses(
  instance: Instance,
  unserved: number[],
  budget: Budget,
  serverOf: (order: number) => VehicleKind | undefined,
): (order: number) => string | undefined {
  const { links, orders } = instance;
  if (!links) return () => undefined;
  const placer = new Placer(new Solution(instance), new Random(0));
  placer.insertion.thorough = true;
  placer.allowance = Infinity;
  // By order: one that it needs, and that no vehicle can serve.
  const blockers = new Map<number, number>();
  for (const order of unserved.filter((other) => links.has(other))) {
    if (blockers.has(order) || serverOf(order)) continue;
    for (const other of links.dependentsOf(order)) blockers.set(other, order);
  }
  const causeOf = (order: number): { blocker?: number; count: number } | undefined => {
    const blocker = blockers.get(order);
    const { length } = links.around(order, links.earlier, () => false);
    const isTried = length > 1 && length <= links.group[order].length + MOST_BROUGHT && !budget.isOutOfTime();
    return blocker !== undefined || (isTried && placer.find(order) === NOWHERE)
      ? { blocker, count: length }
      : undefined;
  };
  // The members of a group need the same orders.
  const known = new Map<string | number, ReturnType<typeof causeOf>>();

  return (order) => {
    const { group } = orders[order];
    const key = group ?? order;
    if (!known.has(key)) known.set(key, causeOf(order));
    const cause = known.get(key);
    if (!cause) return undefined;
    const { blocker, count } = cause;
    if (blocker === undefined)
      return ` is one of ${counted(count, 'order')} that must go on one vehicle, and the search found none that can take them all`;
    const bond =
      group !== undefined && orders[blocker].group === group
        ? `is in the group ${quote(group)} with`
        : 'can only follow';
    return ` ${bond} ${quote(orders[blocker].id)}, which no vehicle can serve`;
  };
}
