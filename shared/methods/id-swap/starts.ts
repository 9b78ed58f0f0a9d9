import type { Budget } from '../../engine/budget.ts';
import type { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';
import type { Tours } from '../../engine/solution.ts';
import { reachIn } from '../reach.ts';
import { fold } from './fold.ts';
import { RouteBuilder } from './route-builder.ts';
import type { IdSwapSettings } from './settings.ts';

/** When time runs short, best fit looks at only this many of the newest routes, so that every order gets its turn. */
const HASTY_ROUTES = 16;

/** Tries to put an order on a route that exists; `current` is the newest. */
type Attempt = (builder: RouteBuilder, order: number, current: number | undefined) => boolean;

const ATTEMPTS: Record<IdSwapSettings['start'], Attempt> = {
  'best-fit': (builder, order) => builder.bestFit(order),
  pfih: ({ placer }, order, current) => current !== undefined && placer.put(order, placer.findAmong(order, [current])),
  'align-fold': append,
};

/** A first plan, added to `given`. The three heuristics differ in what they try before they start a new route. */
export function buildStart(
  instance: Instance,
  given: Tours,
  start: IdSwapSettings['start'],
  budget: Budget,
  random: Random,
): Tours {
  const builder = new RouteBuilder(instance, given, random);
  const { solution, placer } = builder;
  const opened: number[] = [];
  const orders = builder.sort(solution.unserved());
  for (const [index, order] of orders.entries()) {
    if (budget.isOutOfTime()) break;
    const hasty = start === 'best-fit' && budget.used > 0.2 + (0.6 * index) / orders.length;
    const placed = hasty
      ? placer.put(order, placer.findAmong(order, opened.slice(-HASTY_ROUTES)))
      : ATTEMPTS[start](builder, order, opened.at(-1));
    if (!placed) {
      const vehicle = builder.openRoute(order);
      if (vehicle !== undefined) opened.push(vehicle);
      // The paper never runs out of vehicles.
      else if (hasty || start !== 'best-fit') builder.bestFit(order);
    }
    for (const vehicle of solution.changed)
      placer.insertion.reach = Math.min(placer.insertion.reach, reachIn(solution.routes[vehicle]));
    solution.commit();
  }
  if (start === 'align-fold') fold(builder, opened, budget);
  return solution.tours();
}

/** Align: orders line up one behind the other, and leave the gaps that folding fills. */
function append({ solution }: RouteBuilder, order: number, current: number | undefined): boolean {
  if (current === undefined) return false;
  const { size, kind } = solution.routes[current];
  if (kind.chargeFor(order) < Infinity && solution.insert(order, current, size, size)) return true;
  solution.rollback();
  return false;
}
