// What a vehicle can still take on.
import type { ResolvedOrder, ResolvedProblem, ResolvedVehicle } from './resolved.ts';

/** Whether an order binds a vehicle from the start of its trip. One with no pickup and nothing to load is a mere call. */
export function isLoadedAtStart(order: ResolvedOrder, vehicle?: ResolvedVehicle): boolean {
  const { pickup, load, exclusive, maxRideTime, goods } = order;
  const hasCargo = load.some((amount) => amount > 0) || goods !== undefined || vehicle?.lastInFirstOut === true;
  return !pickup && (hasCargo || exclusive || maxRideTime < Infinity);
}

/** On which side of its next reload a vehicle on the road can serve an order. */
export function sideOfReload(order: ResolvedOrder, vehicle: ResolvedVehicle): NonNullable<ResolvedOrder['aboard']> {
  if (!vehicle.underway || order.aboard) return order.aboard ?? 'either';
  const { leftovers, hadExclusive } = vehicle.underway;
  // Even a call counts as on board from the start of its trip.
  const needsReload = order.pickup
    ? leftovers && (leftovers.isExclusive || order.exclusive || leftovers.foes.includes(order.goods ?? ''))
    : isLoadedAtStart(order, vehicle) || hadExclusive;
  return needsReload ? 'after' : 'either';
}

/** The goods that must not meet those of these orders. */
export function foesOf({ incompatible }: ResolvedProblem, orders: ResolvedOrder[]): string[] {
  return incompatible.flatMap((pair) => pair.filter((_, side) => orders.some(({ goods }) => goods === pair[1 - side])));
}
