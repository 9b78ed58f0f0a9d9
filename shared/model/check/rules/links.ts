import type { Violation } from '../../plan.ts';
import type { ResolvedOrder } from '../../resolved.ts';

/** Where in the plan a pickup or a delivery is. */
interface Placing {
  vehicle: string;
  position: number;
}

export type Placings = Map<ResolvedOrder, { pickup?: Placing; delivery?: Placing }>;

/** `after` and `group`. */
export function* checkLinks(orders: ResolvedOrder[], placings: Placings): Generator<Violation> {
  const byId = new Map(orders.map((order) => [order.id, placings.get(order)]));
  const firstOf = (id: string): Placing | undefined => byId.get(id)?.pickup ?? byId.get(id)?.delivery;
  const leaders = new Map<string | undefined, string>();
  for (const { id, group } of orders) if (firstOf(id) && !leaders.has(group)) leaders.set(group, id);

  for (const { id, after = [], group } of orders) {
    const own = firstOf(id);
    const leader = group === undefined ? undefined : leaders.get(group);
    const vehicle = leader === undefined ? undefined : firstOf(leader)?.vehicle;
    if (vehicle !== undefined && own?.vehicle !== vehicle) {
      const fate = own ? `is on ${own.vehicle}` : 'is not served';
      const message = `${id} ${fate}, but ${leader} of the same group, ${group}, is on ${vehicle}.`;
      yield { rule: 'group', vehicle, order: id, message };
    }
    for (const earlier of own ? after : []) {
      const last = byId.get(earlier)?.delivery ?? firstOf(earlier);
      if (!own || (last?.vehicle === own.vehicle && last.position < own.position)) continue;
      const cause = !last ? 'is not served' : last.vehicle === own.vehicle ? 'ends later' : `is on ${last.vehicle}`;
      const message = `${id} on ${own.vehicle} must come after ${earlier}, which ${cause}.`;
      yield { rule: 'after', vehicle: own.vehicle, order: id, message };
    }
  }
}
