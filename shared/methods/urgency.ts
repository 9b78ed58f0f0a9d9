import type { Instance } from '../engine/instance.ts';

/**
 * Orders as they should choose where not all may find room: by profit, and optional ones last. One order stands for its
 * group, which it brings along.
 */
export function byUrgency({ profit, weight, dropCost, links }: Instance, orders: number[]): number[] {
  links?.sortForPlacing(orders);
  orders.sort(
    (one, other) =>
      profit[other] - profit[one] ||
      Math.sign(weight[other]) - Math.sign(weight[one]) ||
      dropCost[other] - dropCost[one],
  );
  const seen = new Set<number[]>();
  return orders.filter((order) => {
    const group = links?.group[order] ?? [];
    return group.length === 0 || (!seen.has(group) && seen.add(group));
  });
}
