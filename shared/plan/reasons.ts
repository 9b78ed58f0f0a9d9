import { loneServers } from '../engine/alone.ts';
import type { Budget } from '../engine/budget.ts';
import { areMeasured, type Instance } from '../engine/instance.ts';
import type { VehicleKind } from '../engine/vehicle-kind.ts';
import type { Unserved } from '../model/plan.ts';
import { type Wording, wordingOf } from '../model/quantities.ts';
import { formatNumber, quote } from '../model/wording.ts';
import { linkedCauses } from './linked-orders.ts';
import { OBSTACLES } from './obstacles.ts';

const NOT_WITH_OTHERS = 'The search found no way to serve it among other stops either';
const PROVEN_ALONE: Unserved['reason'][] = ['address', 'skills', 'capacity'];
const NOT_TRIED = ' was not tried, because the time ran out before its paths were found. Allow more time';

/** For each order, the first rule that leaves no vehicle able to serve it even alone. */
export function explainUnserved(instance: Instance, orders: number[], budget: Budget, triedAll = true): Unserved[] {
  const words = wordingOf(instance.problem);
  const serverOf = loneServers(instance);
  const linkedCause = linkedCauses(instance, orders, budget, serverOf);
  return orders.map((order) => {
    const { id, meta } = instance.orders[order];
    const locations = instance.stopsOf(order).map((stop) => instance.locations[stop]);
    const isTooLate = !instance.kinds.every(({ table }) => areMeasured(table, locations)) && budget.isOutOfTime();
    const able = isTooLate ? undefined : serverOf(order);
    const linked = able && linkedCause(order);
    const [reason, cause] = isTooLate
      ? (['fleet-full', NOT_TRIED] as const)
      : linked
        ? (['linked', linked] as const)
        : diagnose(instance, order, able, triedAll, words);
    return { order: id, reason, message: `${quote(id)}${cause}.`, ...(meta !== undefined && { meta }) };
  });
}

function diagnose(
  instance: Instance,
  order: number,
  able: VehicleKind | undefined,
  triedAll: boolean,
  words: Wording,
): [Unserved['reason'], string] {
  if (instance.kinds.length === 0) return ['skills', ' has no vehicle to serve it: the fleet is empty'];
  if (able && instance.weight[order] === 0) {
    const price = formatNumber(instance.dropCost[order]);
    return [
      'not-worth-it',
      ` is left out at its dropCost of ${price}: the search found no plan that serves it for less`,
    ];
  }
  const { after, group } = instance.orders[order];
  if (able && (after ?? group) !== undefined)
    return [
      'fleet-full',
      ' could be served but for the orders that it is linked to: the search found no room for them all',
    ];
  if (able) {
    const example = quote(able.spec.id);
    return [
      'fleet-full',
      ` could be served alone, by ${example} for one, but ${triedAll ? 'the plan has no room for it beside the other orders' : 'the search ended before it found room'}`,
    ];
  }
  let { kinds } = instance;
  for (const [reason, test] of OBSTACLES) {
    const obstacles = kinds.map((kind) => test({ instance, order, kind, words }));
    kinds = kinds.filter((_, index) => !obstacles[index]);
    if (kinds.length > 0) continue;
    const least = obstacles.flatMap((obstacle) => obstacle ?? []).reduce((a, b) => (b.gap < a.gap ? b : a));
    // Only the order's own route was tried, which proves nothing about a way through other stops.
    const mayFitWithOthers = instance.hasShortCuts && !PROVEN_ALONE.includes(reason) && !least.isFinal;
    return [
      reason,
      mayFitWithOthers ? `, on a route of its own, ${least.say()}. ${NOT_WITH_OTHERS}` : ` ${least.say()}`,
    ];
  }
  throw new Error('The last test lets no vehicle pass.');
}
