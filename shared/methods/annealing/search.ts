import type { Budget } from '../../engine/budget.ts';
import type { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';
import { type Draft, Evaluator } from './evaluator.ts';
import type { Move, Operator } from './operator.ts';
import { pdExchange } from './pd-exchange.ts';
import { pdRearrange } from './pd-rearrange.ts';
import { pdShift } from './pd-shift.ts';
import { RouteCache } from './route-cache.ts';
import type { AnnealingSettings } from './settings.ts';
import { TabuList } from './tabu-list.ts';

/** In iterations: listing an order's moves, and each order that it might change places with. */
const WORK = { listing: 0.03, partner: 0.0005 };

/** What the steps of one search share. */
export interface Search {
  instance: Instance;
  settings: AnnealingSettings;
  budget: Budget;
  random: Random;
  cache: RouteCache;
  evaluator: Evaluator;
  tabu: TabuList;
  betweenRoutes: Operator[];
  withinRoutes: Operator[];
}

export function openSearch(instance: Instance, settings: AnnealingSettings, budget: Budget, random: Random): Search {
  const cache = new RouteCache(instance, budget);
  const { operators } = settings;
  return {
    instance,
    settings,
    budget,
    random,
    cache,
    evaluator: new Evaluator(instance, cache, settings, budget),
    tabu: new TabuList(settings.tabuSize),
    betweenRoutes: [
      ...(operators.includes('shift') ? [pdShift] : []),
      ...(operators.includes('exchange') ? [pdExchange] : []),
    ],
    withinRoutes: operators.includes('rearrange') ? [pdRearrange] : [],
  };
}

/** Every feasible move of one order by these operators. */
export function movesOf(
  { instance, cache, budget }: Search,
  draft: Draft,
  order: number,
  operators: Operator[],
): Move[] {
  const moves: Move[] = [];
  budget.next(WORK.listing + WORK.partner * instance.orders.length);
  const route = draft.routes.find(({ orders }) => orders.includes(order));
  const rest = route && cache.without(route, route.orders.indexOf(order));
  if (!route || !rest) return moves;
  const lifted = { route, order, rest };
  for (const operator of operators) {
    for (const target of draft.routes) if (!cache.isSpent) operator(cache, lifted, target, moves);
    for (const target of cache.idle) operator(cache, lifted, target, moves);
  }
  return moves;
}
