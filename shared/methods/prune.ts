import type { Budget } from '../engine/budget.ts';
import { orderOf } from '../engine/nodes.ts';
import { compareScores } from '../engine/score.ts';
import type { Solution } from '../engine/solution.ts';

/** Leaves out the optional orders that do not pay their way, singly or a route's all at once, and needless reloads. */
export function prune(solution: Solution, budget: Budget): void {
  const { instance, routes, vehicleOf } = solution;
  const { links, problem } = instance;
  if (!instance.hasOptional && !instance.hasReloads) return;
  const tryStops = (vehicle: number, stops: number[], acceptsTie: boolean): void => {
    const { profit, served, vehicles, cost } = solution;
    const fits = solution.assign(vehicle, stops);
    const rank = compareScores(solution, { profit, served, vehicles, cost }, problem.objective);
    if (fits && (rank < 0 || (rank === 0 && acceptsTie))) solution.commit();
    else solution.rollback();
  };
  const tryWithout = (vehicle: number, orders: number[]): void => {
    const leaving = new Set(orders);
    if (leaving.size > 0)
      tryStops(
        vehicle,
        routes[vehicle].stops().filter((stop) => !leaving.has(orderOf(stop))),
        false,
      );
  };

  for (const vehicle of solution.roster) {
    const optional = (): number[] => routes[vehicle].orders().filter((order) => instance.isOptional(order));
    for (let size = Infinity; routes[vehicle].size < size; ) {
      size = routes[vehicle].size;
      for (const order of optional()) {
        if (budget.isOutOfTime()) return;
        if (vehicleOf[order] === vehicle) tryWithout(vehicle, links?.dependentsOf(order) ?? [order]);
      }
    }
    tryWithout(vehicle, optional());
    for (let index = routes[vehicle].size - 1; index >= 0 && routes[vehicle].reloads > 0; index--) {
      const stops = routes[vehicle].stops();
      if (stops[index] < 0) tryStops(vehicle, stops.toSpliced(index, 1), true);
    }
  }
}
