import { burdenOf } from '../engine/balance.ts';
import { SLACK } from '../engine/bounds.ts';
import type { Budget } from '../engine/budget.ts';
import type { Instance } from '../engine/instance.ts';
import { Route } from '../engine/route.ts';
import type { Tours } from '../engine/solution.ts';
import { compareStandings, measureTies, NO_TIES, type Standing } from '../engine/standing.ts';
import type { VehicleKind } from '../engine/vehicle-kind.ts';

export const MOST_ORDERS_ENUMERATED = 8;
/** About a fifth of a second. A count and not a time, so that the outcome is repeatable. */
const MOST_STEPS = 400_000;

interface Choice extends Standing {
  /** Of the largest route, where there is a balance. */
  burden: number;
  tours: Tours;
}

/** By set of orders, as bits: the routes that no other beats in both standing and burden. */
type BestRoutes = Map<number, Choice[]>;

/** The optimum of a tiny problem: every route that a vehicle could drive, then every way to share the orders out. */
export function enumerate(instance: Instance, budget: Budget): Tours | undefined {
  const { problem, orders, kindOf } = instance;
  const { cost: price = 0, floor = 0 } = problem.balance ?? {};
  const sharing = 3 ** orders.length * kindOf.length;
  const work = { stepsLeft: MOST_STEPS - sharing, budget };
  const routesByKind = instance.kinds.map((kind) => bestRoutes(instance, kind, work));
  let best: Choice | undefined;
  // With a balance, each further pass keeps every route below the largest of the pass before.
  for (let below = Infinity; work.stepsLeft > 0; work.stepsLeft -= sharing) {
    const found = shareOut(instance, routesByKind, below);
    const priced = found && { ...found, cost: found.cost + price * Math.max(floor, found.burden) };
    if (priced && isBetter(instance, priced, best)) best = priced;
    if (!found || found.burden <= floor || (best && compareStandings(found, best, problem) >= 0)) return best?.tours;
    below = found.burden - SLACK;
  }
  return undefined;
}

const isBetter = ({ problem }: Instance, choice: Choice, other: Choice | undefined): boolean =>
  !other || compareStandings(choice, other, problem) < 0;

function shareOut(instance: Instance, routesByKind: BestRoutes[], below: number): Choice | undefined {
  // By set of orders: the best way for the vehicles so far to serve exactly those.
  let best: (Choice | undefined)[] = [{ profit: 0, served: 0, vehicles: 0, cost: 0, burden: 0, ...NO_TIES, tours: [] }];
  for (const kind of instance.kindOf) {
    const next: (Choice | undefined)[] = [];
    for (const [own, routes] of routesByKind[kind.index]) {
      const route = bestOf(
        instance,
        routes.filter(({ burden }) => burden < below),
      );
      best.forEach((others, set) => {
        if (!route || !others || set & own) return;
        const joined = join(others, route);
        if (isBetter(instance, joined, next[set | own])) next[set | own] = joined;
      });
    }
    best = next;
  }
  return bestOf(instance, best);
}

const bestOf = (instance: Instance, choices: (Choice | undefined)[]): Choice | undefined =>
  choices.reduce((winner, choice) => (choice && isBetter(instance, choice, winner) ? choice : winner), undefined);

function join(first: Choice, second: Choice): Choice {
  return {
    profit: first.profit + second.profit,
    served: first.served + second.served,
    vehicles: first.vehicles + second.vehicles,
    cost: first.cost + second.cost,
    duration: first.duration + second.duration,
    waiting: first.waiting + second.waiting,
    burden: Math.max(first.burden, second.burden),
    tours: [...first.tours, ...second.tours],
  };
}

function bestRoutes(instance: Instance, kind: VehicleKind, work: { stepsLeft: number; budget: Budget }): BestRoutes {
  const { earliest, latest, service } = kind.stops;
  const { reloads } = kind.spec;
  const best = new Map<number, Choice[]>();
  const route = new Route(instance, kind);
  const stopsByOrder = instance.orders.map((_, order) =>
    kind.chargeFor(order) < Infinity ? instance.stopsOf(order) : [],
  );
  const visited = stopsByOrder.map(() => 0);
  const stops: number[] = [];

  const keep = (set: number): void => {
    const held = best.get(set) ?? [];
    if (!route.assign(stops) || route.size < stops.length) return;
    const orders = route.orders();
    const cost = orders.reduce((left, order) => left - instance.dropCost[order], route.cost);
    const burden = instance.problem.balance ? burdenOf(route) : 0;
    const rivals = held.filter((other) => other.burden <= burden + SLACK);
    if (rivals.some((other) => cost > other.cost + SLACK)) return;
    const choice = {
      ...instance.worthOf(orders),
      vehicles: Number(route.used),
      cost,
      burden,
      ...measureTies([route]),
      tours: [route.stops()],
    };
    if (!rivals.every((other) => isBetter(instance, choice, other))) return;
    best.set(set, [
      choice,
      ...held.filter((other) => other.burden < burden - SLACK || !isBetter(instance, choice, other)),
    ]);
  };
  const extend = (previous: number, leaves: number, set: number, unfinished: number): void => {
    if (--work.stepsLeft % 1024 === 0 && work.budget.isOutOfTime()) work.stepsLeft = 0;
    if (unfinished === 0) keep(set);
    for (let order = 0; order < visited.length && work.stepsLeft > 0; order++) {
      const stop = stopsByOrder[order][visited[order]];
      if (stop === undefined) continue;
      const start = Math.max(earliest[stop], leaves + kind.pace * kind.times.between(previous, stop));
      if (start > latest[stop] || start > kind.returnBy) continue;
      const isLast = ++visited[order] === stopsByOrder[order].length;
      stops.push(stop);
      extend(
        stop,
        start + service[stop],
        set | (1 << order),
        isLast ? unfinished & ~(1 << order) : unfinished | (1 << order),
      );
      stops.pop();
      visited[order]--;
    }
    const mayReload =
      reloads &&
      (stops.length === 0 || !instance.isDepot(previous)) &&
      stops.filter((stop) => instance.isDepot(stop)).length < reloads.max;
    for (const depot of mayReload && work.stepsLeft > 0 ? kind.reloadNodes : []) {
      stops.push(depot);
      extend(depot, leaves + kind.pace * kind.times.between(previous, depot) + service[depot], set, unfinished);
      stops.pop();
    }
  };
  extend(kind.startNode, kind.leaveFrom, 0, 0);
  return best;
}
