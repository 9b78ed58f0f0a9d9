// Order n has the nodes 2n and 2n + 1, whether or not it has both stops. Vehicles' starts, ends and reloads come after those.
// In a tour, which must outlast its instance, a reload is a negative number instead.

export const pickupOf = (order: number): number => order << 1;
export const deliveryOf = (order: number): number => (order << 1) | 1;
export const orderOf = (node: number): number => node >> 1;
export const otherStopOf = (node: number): number => node ^ 1;
export const isPickup = (node: number): boolean => (node & 1) === 0;

/** The orders of a route's stops, each once. */
export const ordersOf = (stops: readonly number[]): number[] => [...new Set(withoutReloads(stops).map(orderOf))];

export const withoutReloads = (stops: readonly number[]): number[] => stops.filter((stop) => stop >= 0);

/** Between a reload as a tour has it and its place among the vehicle's depots, either way. */
export const depotCode = (index: number): number => ~index;

export const withoutOrder = (stops: readonly number[], order: number): number[] =>
  stops.filter((stop) => orderOf(stop) !== order);
