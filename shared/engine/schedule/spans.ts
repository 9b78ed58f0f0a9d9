import { isPickup, orderOf } from '../nodes.ts';
import { loadedAt, type Trips, tripEnd } from '../trips.ts';

/** By order: the position of its pickup. */
let boarded = new Int32Array(0);

/** Names each limit on the time from leaving one position to starting another: the rides, and the whole route. */
export function eachSpan(route: Trips, visit: (from: number, to: number, limit: number) => void): void {
  const { instance, kind, nodes, size } = route;
  const { hasRideTimes, maxRideTime, paired, orders } = instance;
  if (kind.spec.maxDuration < Infinity) visit(0, size + 1, kind.spec.maxDuration);
  if (!hasRideTimes) return;
  const leftoversRide = kind.spec.underway?.leftovers?.maxRideTime ?? Infinity;
  if (leftoversRide < Infinity) visit(0, tripEnd(route, 0), leftoversRide);
  if (boarded.length < orders.length) boarded = new Int32Array(orders.length);
  for (let position = 1; position <= size; position++) {
    const node = nodes[position];
    const order = orderOf(node);
    if (instance.isDepot(node) || maxRideTime[order] === Infinity) continue;
    const limit = maxRideTime[order];
    if (!isPickup(node)) visit(paired[order] ? boarded[order] : loadedAt(route, order, position), position, limit);
    else if (paired[order]) boarded[order] = position;
    else visit(position, tripEnd(route, position), limit);
  }
}
