import { compareScores, difference, type Score } from '../../engine/score.ts';
import type { Objective } from '../../model/problem.ts';
import type { CachedRoute } from './route-cache.ts';
import type { AnnealingSettings } from './settings.ts';

/** What is left of a solution once it is cut to the real fleet and repaired. */
export interface Worth extends Score {
  /** As the paper counts them: a solution that had to be cut has one for every vehicle. */
  routes: number;
}

/** Below 0 where `first` is the better. */
export type Comparison = (first: Worth, second: Worth) => number;

export function comparisonOf({ comparison }: AnnealingSettings, objective: Objective): Comparison {
  if (comparison === 'objective') return (first, second) => compareScores(first, second, objective);
  return (first, second) => first.routes - second.routes || compareScores(first, second, 'cost');
}

export function scoreOf(routes: CachedRoute[]): Score {
  const score = { profit: 0, served: 0, vehicles: 0, cost: 0 };
  for (const { profit, served, vehicles, cost } of routes) {
    score.profit += profit;
    score.served += served;
    score.vehicles += vehicles;
    score.cost += cost;
  }
  return score;
}

/** How far `worse` falls behind, in mean orders of `better`, by the first thing in which they differ. */
export function shortfall(worse: Worth, better: Worth): number {
  const inOrders = (gap: number, whole: number): number => gap && (Math.abs(gap) * better.served) / Math.abs(whole);
  return (
    Math.abs(worse.routes - better.routes) ||
    inOrders(difference(worse.profit, better.profit), better.profit) ||
    Math.abs(worse.served - better.served) ||
    inOrders(difference(worse.cost, better.cost), better.cost)
  );
}
