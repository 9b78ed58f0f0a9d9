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
  tours: Tours;
}

/** The optimum of a tiny problem: every route that a vehicle could drive, then every way to share the orders out. */
export function enumerate(instance: Instance, budget: Budget): Tours | undefined {
  const work = { stepsLeft: MOST_STEPS - 3 ** instance.orders.length * instance.kindOf.length, budget };
  const routesByKind = instance.kinds.map((kind) => bestRoutes(instance, kind, work));
  if (work.stepsLeft <= 0) return undefined;

  const isBetter = (choice: Choice, other: Choice | undefined): boolean =>
    !other || compareStandings(choice, other, instance.problem) < 0;
  // By set of orders: the best way for the vehicles so far to serve exactly those.
  let best: (Choice | undefined)[] = [{ profit: 0, served: 0, vehicles: 0, cost: 0, ...NO_TIES, tours: [] }];
  for (const kind of instance.kindOf) {
    const next: (Choice | undefined)[] = [];
    for (const [own, route] of routesByKind[kind.index]) {
      best.forEach((others, set) => {
        if (!others || set & own) return;
        const joined = join(others, route);
        if (isBetter(joined, next[set | own])) next[set | own] = joined;
      });
    }
    best = next;
  }
  return best.reduce((winner, choice) => (choice && isBetter(choice, winner) ? choice : winner), undefined)?.tours;
}

function join(first: Choice, second: Choice): Choice {
  return {
    profit: first.profit + second.profit,
    served: first.served + second.served,
    vehicles: first.vehicles + second.vehicles,
    cost: first.cost + second.cost,
    duration: first.duration + second.duration,
    waiting: first.waiting + second.waiting,
    tours: [...first.tours, ...second.tours],
  };
}

/** By set of orders, as bits: the best route that serves them. */
function bestRoutes(
  instance: Instance,
  kind: VehicleKind,
  work: { stepsLeft: number; budget: Budget },
): Map<number, Choice> {
  const { earliest, latest, service } = kind.stops;
  const best = new Map<number, Choice>();
  const route = new Route(instance, kind);
  const stopsByOrder = instance.orders.map((_, order) =>
    kind.chargeFor(order) < Infinity ? instance.stopsOf(order) : [],
  );
  const visited = stopsByOrder.map(() => 0);
  const stops: number[] = [];

  const keep = (set: number): void => {
    const held = best.get(set);
    if (!route.assign(stops) || (held && route.cost > held.cost + SLACK)) return;
    const orders = route.orders();
    const choice = {
      profit: orders.reduce((sum, order) => sum + instance.profit[order], 0),
      served: orders.reduce((sum, order) => sum + instance.weight[order], 0),
      vehicles: Number(route.used),
      cost: route.cost,
      ...measureTies([route]),
      tours: [[...stops]],
    };
    if (!held || compareStandings(choice, held, instance.problem) < 0) best.set(set, choice);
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
  };
  extend(kind.startNode, kind.leaveFrom, 0, 0);
  return best;
}
