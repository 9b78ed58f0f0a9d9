// An order that has begun cannot simply leave the day: its stops were driven, and its load must end up somewhere.
import { isLoadedAtStart } from '../../shared/model/loading.ts';
import type { Plan } from '../../shared/model/plan.ts';
import type { Order, Problem } from '../../shared/model/problem.ts';
import { quote } from '../../shared/model/quoting.ts';
import { tripStartOf, visitsByOrder } from '../../shared/replan/driven.ts';
import type { Inputs } from './format.ts';
import { resolvedOnce } from './plans.ts';

/** The orders of `plan` that have begun by `at`, but are no longer in the problem `now`. `basis` is the problem that was planned. */
export function ordersToKeep(
  plan: Plan,
  basis: Problem,
  now: Problem,
  at: number,
  cancelled: string[],
): Inputs['kept'] {
  const resolved = resolvedOnce(basis);
  const present = new Set(now.orders.map(({ id }) => id));
  const indexes = new Map(basis.orders.map(({ id }, index) => [id, index]));
  return plan.routes.flatMap((route) =>
    [...visitsByOrder(route)].flatMap(([id, { pickup, delivery }]) => {
      const index = indexes.get(id);
      if (present.has(id) || index === undefined) return [];
      const vehicle = resolved.vehicles.find(({ id }) => id === route.vehicle);
      const loading =
        pickup ??
        (isLoadedAtStart(resolved.orders[index], vehicle) ? route.stops[tripStartOf(route, delivery)] : delivery);
      if (!loading || loading.start >= at) return [];

      const isOnBoard = delivery !== undefined && delivery.start >= at;
      const base = route.stops.at(-1)?.location ?? route.stops[0].location ?? pickup?.location;
      const goesBack = isOnBoard && cancelled.includes(id) && base !== undefined;
      const order = goesBack ? broughtBack(basis.orders[index], base) : basis.orders[index];
      const cause = cancelled.includes(id) ? 'was cancelled' : 'is no longer in the orders';
      const fate = goesBack
        ? `is on board of ${route.vehicle}, which brings it back`
        : `${isOnBoard ? `is on board of ${route.vehicle}` : 'had already been served'}, so it stays in the plan`;
      const locations = basis.locations.filter(
        (place) => place.id === order.pickup?.location || place.id === order.delivery?.location,
      );
      return { order, locations, warning: `${quote(id)} ${cause}, but ${fate}.` };
    }),
  );
}

function broughtBack({ returnLoad: _none, maxRideTime: _any, after: _free, ...order }: Order, location: string): Order {
  return { ...order, delivery: { location, meta: { Cancelled: 'Bring it back, and unload it here' } } };
}
