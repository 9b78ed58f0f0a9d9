import type { Instance } from '../engine/instance.ts';

/** Sorts orders as they should choose where not all may find room: by profit, and optional ones last. */
export function byUrgency({ profit, weight, dropCost, links }: Instance, orders: number[]): number[] {
  links?.sortDependentsFirst(orders);
  return orders.sort(
    (one, other) =>
      profit[other] - profit[one] ||
      Math.sign(weight[other]) - Math.sign(weight[one]) ||
      dropCost[other] - dropCost[one],
  );
}
