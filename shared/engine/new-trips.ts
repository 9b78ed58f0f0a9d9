import type { Placement } from './placement.ts';
import { tripEnd, tripStart } from './trips.ts';

/** An order's stops together after one position, with a reload as `Route.copyWith` takes it. */
export interface NewTrip {
  after: number;
  reload: number;
  /** It can cost no less. */
  least: number;
}

/** The ways to add an order after one of these positions with a reload before or behind it, cheapest first. */
export function newTrips(placement: Placement, positions: ArrayLike<number>, count: number, bound: number): NewTrip[] {
  const { route, order, first, last, floor } = placement;
  const { instance, kind, nodes, departure, latestStart, legCost, timeWarp } = route;
  const { costs, rate, times, pace, stops, reloadNodes } = kind;
  const { earliest, latest, service } = stops;
  const own = floor + kind.reloadCost + (first === last ? 0 : rate * costs.between(first, last));
  const trips: NewTrip[] = [];
  const isPunctual = (after: number, path: number[]): boolean => {
    let [node, time] = [nodes[after], departure[after]];
    for (const next of path) {
      time = Math.max(earliest[next], time + pace * times.between(node, next));
      if (time > latest[next]) return false;
      time += service[next];
      node = next;
    }
    return time + pace * times.between(node, nodes[after + 1]) <= latestStart[after + 1];
  };

  for (let index = 0; index < count; index++) {
    const after = positions[index];
    const [from, to] = [nodes[after], nodes[after + 1]];
    for (const depot of reloadNodes) {
      for (let side = 1; side >= -1; side -= 2) {
        const legs =
          side > 0
            ? costs.between(from, depot) + costs.between(depot, first) + costs.between(last, to)
            : costs.between(from, first) + costs.between(last, depot) + costs.between(depot, to);
        const least = own + rate * legs - legCost[after];
        if (least >= bound) continue;
        const [start, end] = side > 0 ? [after + 1, tripEnd(route, after) - 1] : [tripStart(route, after) + 1, after];
        if (!instance.loads.mayShareTrip(route, start, end, order)) continue;
        const path = side > 0 ? [depot, ...instance.stopsOf(order)] : [...instance.stopsOf(order), depot];
        if (!instance.isTimed || timeWarp > 0 || isPunctual(after, path))
          trips.push({ after, reload: side * depot, least });
      }
    }
  }
  return trips.sort((one, other) => one.least - other.least);
}
