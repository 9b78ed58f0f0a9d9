// Between the engine's numbers and the names in a plan.
import type { Instance } from '../engine/instance.ts';
import { deliveryOf, depotCode, isPickup, orderOf, pickupOf } from '../engine/nodes.ts';
import type { Route } from '../engine/route.ts';
import { type Visit, visitsOf } from '../engine/schedule/visits.ts';
import type { OutlineStop } from '../model/plan.ts';

/** Gives a vehicle's stops as a tour, without its start, end and breaks, and without orders that the instance lacks. */
export function tourReader({ problem, orders, kindOf }: Instance): (vehicle: number, stops: OutlineStop[]) => number[] {
  const orderNamed = new Map<string | undefined, number>(orders.map(({ id }, order) => [id, order]));
  return (vehicle, stops) =>
    stops.flatMap(({ type, order: id, location }) => {
      if (type === 'reload') {
        const depots = kindOf[vehicle].spec.reloads?.locations ?? [];
        return depotCode(
          Math.max(
            0,
            depots.findIndex((depot) => problem.locations[depot].id === location),
          ),
        );
      }
      const order = orderNamed.get(id);
      if (order === undefined) return [];
      return type === 'pickup' ? pickupOf(order) : type === 'delivery' ? deliveryOf(order) : [];
    });
}

/** With the exact schedule's breaks and times. */
export const timedStopsOf = (route: Route): OutlineStop[] => visitsOf(route).map((visit) => stopOf(route, visit));

function stopOf({ instance, nodes, size }: Route, { position, pause, start }: Visit): OutlineStop {
  if (pause) return { type: 'break', start, departure: start + pause.duration, rest: pause.isRest };
  if (position === 0 || position > size) return { type: position === 0 ? 'start' : 'end', start };
  const node = nodes[position];
  if (instance.isDepot(node))
    return { type: 'reload', location: instance.problem.locations[instance.locations[node]].id, start };
  return { type: isPickup(node) ? 'pickup' : 'delivery', order: instance.orders[orderOf(node)].id, start };
}
