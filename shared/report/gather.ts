import type { Writing } from '../formats/types.ts';
import { searchedFleetSizes } from '../model/plan.ts';
import { remarksOn } from '../model/remarks.ts';
import { resolveProblem } from '../model/resolve/index.ts';
import type { ResolvedOrder, ResolvedStop } from '../model/resolved.ts';
import type { OrderData, ReportData, Task } from './data.ts';
import { detailsOf } from './details.ts';
import { placesOf } from './places.ts';
import { boundedWindows, routesOf } from './routes.ts';
import { clockOf, distanceUnitOf } from './units.ts';

/** Takes from the problem and the plan what the page shows, and no more: a matrix stays behind. */
export function gatherData(
  { problem, plan, backdrop, columns }: Writing,
  resolved = resolveProblem(problem),
): ReportData {
  const { surface, places } = placesOf(resolved.locations);
  const orders = resolved.orders.map(orderOf);
  const indexes = new Map(orders.map(({ id }, index) => [id, index]));

  /** A re-plan also speaks of orders that have since left the problem. */
  function orderIndex(id: string): number {
    const index = indexes.get(id) ?? orders.push({ id, load: [] }) - 1;
    indexes.set(id, index);
    return index;
  }

  return {
    title: plan.name || problem.name || 'Route plan',
    clock: clockOf(problem, resolved, plan),
    distanceUnit: distanceUnitOf(resolved),
    dimensions: resolved.dimensions,
    fleetSize: resolved.vehicles.length,
    surface,
    backdrop: surface === 'earth' && backdrop?.features.length ? backdrop : undefined,
    columns,
    places,
    orders,
    routes: routesOf(resolved, plan.routes, orderIndex),
    unserved: plan.unserved.map(({ order, reason, message }) => ({ order: orderIndex(order), reason, message })),
    changes: plan.changes?.map((change) => ({ ...change, order: orderIndex(change.order) })),
    summary: plan.summary,
    warnings: plan.warnings,
    violations: plan.violations,
    tradeOff: searchedFleetSizes(plan),
    search: plan.search,
  };
}

function orderOf(order: ResolvedOrder): OrderData {
  const { id, load, returnLoad, dropCost, pickup, delivery, meta } = order;
  return {
    id,
    load,
    returnLoad,
    dropCost,
    pickup: pickup && taskOf(pickup),
    delivery: delivery && taskOf(delivery),
    details: detailsOf(meta, remarksOn(order)),
  };
}

function taskOf({ location, windows, meta }: ResolvedStop): Task {
  return { place: location, windows: boundedWindows(windows), details: detailsOf(meta) };
}
