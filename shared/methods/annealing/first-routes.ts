import type { Budget } from '../../engine/budget.ts';
import { Insertion } from '../../engine/insertion.ts';
import type { Instance } from '../../engine/instance.ts';
import { orderOf, withoutOrder } from '../../engine/nodes.ts';
import type { Random } from '../../engine/random.ts';
import { Route } from '../../engine/route.ts';
import { fleetByKind } from './cut.ts';

/** A route as plain data. There may be more of a kind than the fleet has vehicles. */
export interface PlainRoute {
  kind: number;
  stops: number[];
}

interface Offer {
  order: number;
  cost: number;
  pickupAfter: number;
  deliveryAfter: number;
}

/** Pairs of positions that all the scans together may look at. A small problem needs fewer. */
const MOST_PAIRS = 3e7;
/** A route is closed once this many orders in a row have not fitted. */
const MOST_MISSES = 200;
/** The stops that may come between a pickup and its delivery: as a rule, and once half the time is gone. */
const REACH = { usual: 64, hasty: 2 };

/**
 * Solomon's sequential insertion, with no limit on vehicles: a route begins with one order, and takes the cheapest of the
 * others until none fits. It adds routes to `given` for the orders that those lack.
 */
export function firstRoutes(instance: Instance, given: PlainRoute[], budget: Budget, random: Random): PlainRoute[] {
  const insertion = new Insertion(instance, random);
  const idle = instance.kinds.map((kind) => new Route(instance, kind));
  const spare = fleetByKind(instance);
  const routes = [...given];
  const waiting = new Set(random.shuffle([...instance.orders.keys()]));
  const enter = ({ kind, stops }: PlainRoute): void => {
    spare[kind]--;
    for (const stop of stops) waiting.delete(orderOf(stop));
  };
  given.forEach(enter);

  for (const seed of waiting) {
    if (budget.isOutOfTime()) break;
    const route = openRoute(seed, idle, spare, insertion);
    if (!route) continue;
    waiting.delete(seed);
    extend(route, nearestLast(route, waiting), insertion, budget);
    routes.push({ kind: route.kind.index, stops: route.stops() });
    enter(routes[routes.length - 1]);
  }
  return routes;
}

/** On the kind that serves the order for the least, of those with real vehicles left if any of them can. */
function openRoute(order: number, idle: Route[], spare: number[], insertion: Insertion): Route | undefined {
  for (const choice of [idle.filter(({ kind }) => spare[kind.index] > 0), idle]) {
    insertion.reset();
    const cheapest = choice.filter((route) => insertion.scan(route, order)).at(-1);
    if (!cheapest) continue;
    const route = new Route(cheapest.instance, cheapest.kind);
    if (route.copyWith(cheapest, order, 0, 0)) return route;
  }
  return undefined;
}

/** A distance and an order share one number, since a typed array sorts many times faster than objects do. */
function nearestLast({ instance, kind, nodes }: Route, orders: Set<number>): number[] {
  const { length } = instance.orders;
  const keys = new Float64Array(orders.size);
  let count = 0;
  for (const order of orders) {
    const away = Math.min(1e9, kind.times.between(nodes[1], instance.firstStopOf(order)));
    keys[count++] = Math.round(100 * away) * length + order;
  }
  return Array.from(keys.sort().reverse(), (key) => key % length);
}

/** In a large problem each step chooses among only the last few `candidates` that still fit. */
function extend(route: Route, candidates: number[], insertion: Insertion, budget: Budget): void {
  while (!budget.isOutOfTime()) {
    const hasty = budget.used > 0.5;
    const breadth = hasty ? 1 : MOST_PAIRS / (route.instance.orders.length * (route.size + 4) ** 2);
    insertion.reach = hasty ? REACH.hasty : REACH.usual;
    const offers = takeOffers(route, candidates, breadth, insertion);
    if (offers.length === 0) return;
    const best = offers.reduce((least, offer) => (offer.cost < least.cost ? offer : least));
    for (const offer of offers.reverse()) if (offer !== best) candidates.push(offer.order);
    if (!route.copyWith(route, best.order, best.pickupAfter, best.deliveryAfter))
      route.assign(withoutOrder(route.stops(), best.order));
  }
}

/** Takes candidates off the list until `count` of them fit the route. */
function takeOffers(route: Route, candidates: number[], count: number, insertion: Insertion): Offer[] {
  const offers: Offer[] = [];
  for (let misses = 0; offers.length < count && misses < MOST_MISSES; ) {
    const order = candidates.pop();
    if (order === undefined) break;
    insertion.reset();
    misses = insertion.scan(route, order) ? 0 : misses + 1;
    const { cost, pickupAfter, deliveryAfter } = insertion;
    if (misses === 0) offers.push({ order, cost, pickupAfter, deliveryAfter });
  }
  return offers;
}
