// Reloads cut a route into trips. An order without a pickup comes on as its trip begins; one without a delivery, and a
// return load, stay on until it ends.
import { isPickup, orderOf } from './nodes.ts';
import type { Placement } from './placement.ts';
import type { Route } from './route.ts';

export type Trips = Pick<Route, 'instance' | 'kind' | 'nodes' | 'size' | 'reloads'>;

/** The position of the start or the reload that begins the trip of the leg after `position`. */
export function tripStart({ instance, nodes, reloads }: Trips, position: number): number {
  let start = reloads > 0 ? position : 0;
  while (start > 0 && !instance.isDepot(nodes[start])) start--;
  return start;
}

/** The position of the reload or the end that closes it. */
export function tripEnd({ instance, nodes, size, reloads }: Trips, position: number): number {
  let end = reloads > 0 ? position + 1 : size + 1;
  while (end <= size && !instance.isDepot(nodes[end])) end++;
  return end;
}

/** Where an order without a pickup comes on, if it is delivered on the trip of the leg after `position`. */
export const loadedAt = (route: Trips, order: number, position: number): number =>
  route.reloads === 0 || route.instance.orders[order].aboard ? 0 : tripStart(route, position);

/** Of the positions in hand: the order's load is on the legs that leave these two positions, and on all between. */
export function firstLegOf({ route, order, first, pickupAfter }: Placement): number {
  return isPickup(first) ? pickupAfter : loadedAt(route, order, pickupAfter);
}

export const lastLegOf = ({ route, last, deliveryAfter }: Placement): number =>
  isPickup(last) ? tripEnd(route, deliveryAfter) - 1 : deliveryAfter;

/**
 * Takes out the reloads at which nothing is taken on or left, and counts the others. After a removal it also takes out
 * those next to an empty trip, unless a ride may depend on them.
 */
export function tidyReloads(route: Route, afterRemoval: boolean): void {
  const { instance, nodes, size, kind } = route;
  const { orders, paired } = instance;
  const closesGaps = afterRemoval && !instance.hasRideTimes && !kind.spec.underway;
  let hasLeftovers = kind.spec.underway?.leftovers !== undefined;
  let kept = 0;
  route.reloads = 0;
  for (let position = 1; position <= size; position++) {
    const node = nodes[position];
    if (!instance.isDepot(node)) {
      hasLeftovers ||= isPickup(node) ? !paired[orderOf(node)] : orders[orderOf(node)].returnLoad !== undefined;
      nodes[++kept] = node;
      continue;
    }
    let next = position + 1;
    while (next <= size && !instance.isDepot(nodes[next]) && (isPickup(nodes[next]) || paired[orderOf(nodes[next])]))
      next++;
    const takesOn = next <= size && !instance.isDepot(nodes[next]);
    const isBesideGap = kept === 0 || position === size || instance.isDepot(nodes[position + 1]);
    if (!(takesOn || hasLeftovers) || (closesGaps && isBesideGap)) continue;
    hasLeftovers = false;
    route.reloads++;
    nodes[++kept] = node;
  }
  route.size = kept;
}
