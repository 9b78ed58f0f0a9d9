import type { Instance } from '../engine/instance.ts';
import { orderOf, ordersOf } from '../engine/nodes.ts';
import { Placer } from '../engine/placer.ts';
import { Random } from '../engine/random.ts';
import { Solution, UNSERVED } from '../engine/solution.ts';
import { byUrgency } from '../methods/urgency.ts';
import type { PlanOutline } from '../model/plan.ts';
import { counted, listed, quote } from '../model/wording.ts';
import { tourReader } from './outline.ts';

const MOST_NAMED = 5;

/** A starting plan, as far as it keeps today's rules; without one, the plan that serves nothing. */
export function warmStart(
  instance: Instance,
  from: PlanOutline | undefined,
): { solution: Solution; warnings: string[] } {
  const solution = new Solution(instance);
  if (!from) return { solution, warnings: [] };
  const vehicleNamed = new Map(instance.problem.vehicles.map(({ id }, vehicle) => [id, vehicle]));
  const tourOf = tourReader(instance);
  for (const route of from.routes) {
    const vehicle = vehicleNamed.get(route.vehicle);
    if (vehicle === undefined || solution.routes[vehicle].size > 0) continue;
    const isFree = (stop: number): boolean => stop < 0 || solution.vehicleOf[orderOf(stop)] === UNSERVED;
    keepWhatFits(solution, vehicle, tourOf(vehicle, route.stops).filter(isFree));
  }

  const kept = new Set(instance.orders.flatMap(({ id }, order) => (solution.vehicleOf[order] === UNSERVED ? [] : id)));
  const named = new Set(from.routes.flatMap(({ stops }) => stops.flatMap(({ order }) => order ?? [])));
  const dropped = [...named].filter((id) => !kept.has(id));
  if (dropped.length === 0) return { solution, warnings: [] };
  const names = dropped.slice(0, MOST_NAMED).map((id) => quote(id));
  if (dropped.length > MOST_NAMED) names.push(`${dropped.length - MOST_NAMED} more`);
  const cause = 'an order or its vehicle is not in this problem, or its route breaks a rule';
  return {
    solution,
    warnings: [
      `${counted(dropped.length, 'order')} of the starting plan could not be kept (${listed(names)}): ${cause}.`,
    ],
  };
}

/** The whole route if it is feasible; otherwise its orders one by one, the most profitable first. */
function keepWhatFits(solution: Solution, vehicle: number, listedStops: number[]): void {
  const { instance } = solution;
  const byOrder = new Map<number, number[]>();
  for (const stop of listedStops) byOrder.set(orderOf(stop), [...(byOrder.get(orderOf(stop)) ?? []), stop]);
  const stops = listedStops.filter(
    (stop) => stop < 0 || String(byOrder.get(orderOf(stop))) === String(instance.stopsOf(orderOf(stop))),
  );
  if (!solution.assign(vehicle, stops)) {
    solution.rollback();
    const placer = new Placer(solution, new Random(0));
    placer.insertion.thorough = true;
    placer.allowance = Infinity;
    for (const order of byUrgency(instance, ordersOf(stops))) {
      if (solution.vehicleOf[order] !== UNSERVED) continue;
      const added = instance.links?.needsOf(order) ?? [order];
      const kept = stops.filter(
        (stop) => stop < 0 || added.includes(orderOf(stop)) || solution.vehicleOf[orderOf(stop)] === vehicle,
      );
      if (!solution.assign(vehicle, kept)) {
        solution.rollback();
        placer.put(order, placer.findAmong(order, [vehicle]));
      }
      solution.commit();
    }
  }
  solution.commit();
}
