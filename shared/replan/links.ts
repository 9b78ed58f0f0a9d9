// What `after` and `group` still ask, once some of their orders have begun.
import type { Unserved } from '../model/plan.ts';
import type { ResolvedOrder, ResolvedProblem } from '../model/resolved.ts';
import { quote } from '../model/wording.ts';
import type { Completion } from './completion.ts';

interface Orders {
  open: ResolvedOrder[];
  onBoard: ResolvedOrder[];
}

/**
 * An order that is linked to one that has begun stays with that vehicle. If the one that has begun needs it, it comes before
 * all other open orders. Should it still find no room, the whole day's check says so. `positions` are in the rest's fleet.
 */
export function inheritLinks(
  problem: ResolvedProblem,
  completions: Map<string, Completion>,
  positions: Map<string, number>,
  orders: Orders,
): Orders & { barred: Unserved[] } {
  if (!problem.orders.some(({ after, group }) => after ?? group)) return { ...orders, barred: [] };
  const begunOn = new Map<string, string>();
  const groupsOn = new Map<string | undefined, string>();
  const needed = new Map<string, string>();
  for (const [vehicle, { commitment }] of completions) {
    for (const { id, group, after = [] } of [
      ...commitment.loaded.keys(),
      ...commitment.steps.flatMap(({ order }) => order ?? []),
    ]) {
      begunOn.set(id, vehicle);
      if (group !== undefined) groupsOn.set(group, vehicle);
      for (const earlier of after) needed.set(earlier, vehicle);
    }
  }
  const onBoardIds = new Set(orders.onBoard.map(({ id }) => id));
  const urgency = Math.ceil(orders.open.reduce((sum, { profit }) => sum + profit, 1));
  const tied = orders.open.map((order): ResolvedOrder => {
    const { id, group, after = [] } = order;
    const owedTo = groupsOn.get(group) ?? needed.get(id);
    const homes = [owedTo, ...after.map((earlier) => begunOn.get(earlier))].filter((home) => home !== undefined);
    if (homes.length === 0) return order;
    const position = positions.get(homes[0]) ?? -1;
    const isAllowed =
      position >= 0 && homes.every((home) => home === homes[0]) && order.vehicles?.includes(position) !== false;
    const still = after.filter((earlier) => !begunOn.has(earlier) || onBoardIds.has(earlier));
    return {
      ...order,
      vehicles: isAllowed ? [position] : [],
      after: still.length > 0 ? still : undefined,
      group: groupsOn.has(group) ? undefined : group,
      ...(owedTo !== undefined && { profit: urgency, dropCost: undefined }),
    };
  });

  const wholes = new Map(problem.orders.map((order) => [order.id, order]));
  const { open, barred } = withoutBarred(wholes, tied, begunOn, groupsOn);
  const onBoard = orders.onBoard.map((order) => {
    const visits = completions.get(begunOn.get(order.id) ?? '')?.visits ?? [];
    const after = [
      ...(order.after ?? []),
      ...keptLinks(
        order.id,
        wholes,
        visits.map((call) => call.order?.id),
        [...open, ...orders.onBoard],
      ),
    ];
    return { ...order, after: after.length > 0 ? [...new Set(after)] : undefined };
  });
  return { open, onBoard, barred };
}

/** Takes out the orders that need one which is out of the search, or a vehicle that can take no more. */
function withoutBarred(
  wholes: Map<string, ResolvedOrder>,
  tied: ResolvedOrder[],
  begunOn: Map<string, string>,
  groupsOn: Map<string | undefined, string>,
): { open: ResolvedOrder[]; barred: Unserved[] } {
  const open = new Map(tied.map((order) => [order.id, order]));
  const barred: Unserved[] = [];
  const isOut = (id: string): boolean => !open.has(id) && !begunOn.has(id);
  const all = [...wholes.values()];
  for (let before = -1; barred.length > before; ) {
    before = barred.length;
    const lacking = new Map(
      all.filter(({ id, group }) => group && !groupsOn.has(group) && isOut(id)).map(({ id, group }) => [group, id]),
    );
    for (const { id, after = [], group, vehicles, meta } of open.values()) {
      const other = after.find(isOut) ?? lacking.get(group);
      const isStuck = vehicles?.length === 0 && wholes.get(id)?.vehicles?.length !== 0;
      if (other === undefined && !isStuck) continue;
      const cause =
        other === undefined
          ? 'is linked to an order that has begun, on a vehicle that cannot take it now'
          : `is linked to ${quote(other)}, which can no longer be served`;
      barred.push({
        order: id,
        reason: 'linked',
        message: `${quote(id)} ${cause}.`,
        ...(meta !== undefined && { meta }),
      });
      open.delete(id);
    }
  }
  return { open: [...open.values()], barred };
}

/** A load on board must be delivered in any case, so it keeps only the links that the vehicle's planned stops keep. */
function keptLinks(
  id: string,
  wholes: Map<string, ResolvedOrder>,
  planned: (string | undefined)[],
  rest: ResolvedOrder[],
): string[] {
  const holds = (later: string, earlier: string): boolean => {
    const order = rest.find((other) => other.id === earlier);
    const isBefore = planned.includes(earlier) && planned.lastIndexOf(earlier) < planned.indexOf(later);
    const isWhole = rest.every((other) => !order?.group || other.group !== order.group || planned.includes(other.id));
    return (
      !!order && isBefore && isWhole && (!!order.aboard || (order.after ?? []).every((other) => holds(earlier, other)))
    );
  };
  return (wholes.get(id)?.after ?? []).filter((earlier) => holds(id, earlier));
}
