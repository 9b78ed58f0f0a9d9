import type { Order, Route, Stop } from '../day/index.ts';

/** What a driver does without moving the vehicle: one or more pickups and deliveries, or any other stop alone. */
export interface Halt {
  stops: Stop[];
  /** At the start or a reload: the trip's loads, the last to be delivered first. */
  toLoad: Order[];
}

export function haltsOf({ stops }: Route): Halt[] {
  const halts: Halt[] = [];
  let trip: Halt | undefined;
  for (const [position, stop] of stops.entries()) {
    const { type, order, place } = stop;
    const before = stops[position - 1];
    if (order && before?.order && before.place === place) halts[halts.length - 1].stops.push(stop);
    else halts.push({ stops: [stop], toLoad: [] });
    if (type === 'start' || type === 'reload') trip = halts.at(-1);
    if (order && type === 'delivery' && order.calls[0]?.type !== 'pickup') trip?.toLoad.unshift(order);
  }
  return halts;
}
