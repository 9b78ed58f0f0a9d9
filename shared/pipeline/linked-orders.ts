import type { Instance } from '../engine/instance.ts';
import { NOWHERE, Placer } from '../engine/placer.ts';
import { Random } from '../engine/random.ts';
import { Solution } from '../engine/solution.ts';
import type { VehicleKind } from '../engine/vehicle-kind.ts';
import { counted, quote } from '../model/wording.ts';

/** For an order that could be served by itself: how the orders that it needs keep it out, if they do. */
export function linkedCauses(
  instance: Instance,
  serverOf: (order: number) => VehicleKind | undefined,
): (order: number) => string | undefined {
  const { links, orders } = instance;
  if (!links) return () => undefined;
  const placer = new Placer(new Solution(instance), new Random(0));
  placer.insertion.thorough = true;
  placer.allowance = Infinity;
  const causeOf = (order: number): { blocker?: number; count: number } | undefined => {
    const needs = links.needsOf(order);
    const blocker = needs.find((other) => !serverOf(other));
    const fits = blocker === undefined && (needs.length === 1 || placer.find(order) !== NOWHERE);
    return fits ? undefined : { blocker, count: needs.length };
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
