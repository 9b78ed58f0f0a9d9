import type { Budget } from '../../engine/budget.ts';
import { Insertion } from '../../engine/insertion.ts';
import { Route } from '../../engine/route.ts';
import { difference } from '../../engine/score.ts';
import { reachIn } from '../reach.ts';
import { type Context, evolveRoute } from './adaptive-ga.ts';
import type { Cluster } from './clusters.ts';
import { scanEffort } from './effort.ts';

/**
 * A route for one cluster. Insertion of the farthest order first, of the closest first, and in a random sequence seeds
 * the GA. The best of the three says which orders the route serves; the rest wait for the tabu search. `whole` is the
 * part's budget, which the first seed may draw on, and `own` this cluster's share of it.
 */
export function routeCluster(context: Context, { vehicle, orders }: Cluster, own: Budget, whole: Budget): number[] {
  const { instance, random } = context;
  const kind = instance.kindOf[vehicle];
  const insertion = new Insertion(instance, random);
  const remoteness = (order: number): number => kind.times.between(kind.startNode, instance.firstStopOf(order));
  const closestFirst = orders.toSorted((first, second) => remoteness(first) - remoteness(second));

  const insertAll = (sequence: number[], budget: Budget): Route => {
    let route = new Route(instance, kind);
    let trial = new Route(instance, kind);
    for (const order of sequence) {
      if (budget.isOutOfTime()) break;
      own.next(scanEffort(route));
      insertion.reset();
      insertion.reach = reachIn(route);
      if (insertion.scan(route, order) && insertion.makeIn(trial, route, order)) [route, trial] = [trial, route];
    }
    return route;
  };
  const profitOf = (route: Route): number => instance.worthOf(route.orders()).profit;
  const byProfit = (sequence: number[]): number[] =>
    sequence.toSorted((first, second) => instance.profit[second] - instance.profit[first]);
  const seeds = [
    insertAll(byProfit(closestFirst.toReversed()), whole),
    insertAll(byProfit(closestFirst), own),
    insertAll(random.shuffle([...orders]), own),
  ].sort(
    (first, second) =>
      difference(profitOf(second), profitOf(first)) || second.size - first.size || first.cost - second.cost,
  );
  return evolveRoute(
    context,
    kind,
    seeds.map((route) => route.stops()),
    own,
  );
}
