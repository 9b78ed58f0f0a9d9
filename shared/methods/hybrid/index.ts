// Liao, Wu, Hu & Xiao, "A Hybrid Intelligent Algorithm for Vehicle Pick-up and Delivery Problem with Time Windows":
// K-means makes one cluster for each of K vehicles, a GA routes each, a tabu search moves orders between the routes,
// and K rises from K_min while that pays.
//
// The paper has exclusive loads, soft windows and one kind of vehicle, so every order always fits. For other problems:
// - a shared load's two stops are genes of their own, and a chromosome that breaks a rule is penalised;
// - an order that fits no route waits, may take a served order's place when the search stalls, and makes K jump;
// - an order may also move to a cheaper place on its own route.
// The paper lets any tabu move that is a gain aspire, which undoes every uphill move at once; here it must give the best
// plan so far. What is left of the budget once K has settled goes to further rounds.
import type { Budget } from '../../engine/budget.ts';
import type { Score } from '../../engine/score.ts';
import type { Tours } from '../../engine/solution.ts';
import type { Geometry } from '../geometry.ts';
import type { Context } from './adaptive-ga.ts';
import { TabuSearch } from './tabu-search.ts';

/** Of the budget, for the search that keeps to K vehicles while orders are waiting. */
const WITHIN_LIMIT = 0.6;
/** Where the clusters' routes serve less than this share, K is far too small for a search to be worth its time. */
const HOPELESS = 0.5;

export interface Joined {
  /** S_K: the best plan on K vehicles. */
  limited: { score: Score; tours: Tours };
  /** The same, with further vehicles for the orders that it left waiting. */
  completed: { score: Score; tours: Tours };
}

/** Improves the clusters' routes together. */
export function joinRoutes(
  context: Context,
  geometry: Geometry,
  tours: Tours,
  clusters: number,
  budget: Budget,
): Joined {
  const search = new TabuSearch(context, geometry, tours);
  const { incumbent } = search;
  const snapshot = (): Joined['limited'] => ({
    score: incumbent.score,
    tours: incumbent.tours.map((stops) => [...stops]),
  });
  const { weight, kindOf } = context.instance;
  const all = weight.reduce((sum, value) => sum + value, 0);
  const couldGrow = (): boolean => incumbent.score.served < all && incumbent.score.vehicles < kindOf.length;

  if (!couldGrow() || incumbent.score.served >= HOPELESS * all) {
    search.admit(clusters, couldGrow() ? budget.slice(WITHIN_LIMIT / 2) : budget);
    search.run(clusters, couldGrow() ? budget.slice(WITHIN_LIMIT) : budget);
  }
  const limited = snapshot();
  search.admit(Infinity, budget);
  search.run(Math.max(clusters, incumbent.score.vehicles), budget);
  return { limited, completed: snapshot() };
}
