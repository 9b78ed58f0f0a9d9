import type { Budget } from '../../engine/budget.ts';
import type { Instance } from '../../engine/instance.ts';
import { compareScores, difference, type Score } from '../../engine/score.ts';
import type { Tours } from '../../engine/solution.ts';
import { type Comparison, comparisonOf, scoreOf, type Worth } from './comparison.ts';
import { byProfit, cutToFleet, fleetByKind } from './cut.ts';
import type { Move } from './operator.ts';
import { Repair } from './repair.ts';
import type { CachedRoute, RouteCache } from './route-cache.ts';
import type { AnnealingSettings } from './settings.ts';

/** In iterations: judging a solution, and each route that is looked up for it. */
const WORK = { solution: 0.05, lookUp: 0.0005 };

/** A solution with as many vehicles as it likes. */
export interface Draft {
  /** Sorted `byProfit`. */
  routes: CachedRoute[];
  cost: number;
  worth: Worth;
  /** Whether the real fleet can drive it just as it is. */
  fitsFleet: boolean;
  /** A route with less profit than this is dropped, whatever its vehicle. */
  cutOff: number;
}

/** The paper's function F, which says what a draft is worth to the real fleet. It keeps the best plan that it makes. */
export class Evaluator {
  private readonly instance: Instance;
  private readonly cache: RouteCache;
  private readonly budget: Budget;
  private readonly fleet: number[];
  private readonly repair: Repair | undefined;
  private readonly compareWorth: Comparison;
  private incumbent: { routes: CachedRoute[]; score: Score } = { routes: [], score: scoreOf([]) };

  constructor(instance: Instance, cache: RouteCache, settings: AnnealingSettings, budget: Budget) {
    this.instance = instance;
    this.cache = cache;
    this.budget = budget;
    this.fleet = fleetByKind(instance);
    if (settings.repair !== 'none') this.repair = new Repair(instance, cache, settings.repair === 'exchange');
    this.compareWorth = comparisonOf(settings, instance.problem.objective);
  }

  draft(routes: CachedRoute[]): Draft {
    return this.appraise(routes.toSorted(byProfit));
  }

  after(draft: Draft, { before, after }: Move): Draft {
    const routes = draft.routes.filter((route) => !before.includes(route));
    for (const route of after) {
      if (route.stops.length === 0) continue;
      let place = routes.length;
      for (; place > 0 && byProfit(route, routes[place - 1]) < 0; place--) routes[place] = routes[place - 1];
      routes[place] = route;
    }
    if (!isAmongDropped(draft, { before, after })) return this.appraise(routes);
    return { ...draft, routes, cost: scoreOf(routes).cost };
  }

  /** False where it is plain, without a cut, that the move gains nothing. */
  mayImprove(draft: Draft, move: Move): boolean {
    if (!draft.fitsFleet && !isAmongDropped(draft, move)) return true;
    const before = scoreOf(move.before);
    const after = scoreOf(move.after);
    return after.vehicles < before.vehicles || difference(after.cost, before.cost) < 0;
  }

  /** Below 0 where `first` is the better. Between drafts of equal worth, Li & Lim's own objective decides. */
  compare(first: Draft, second: Draft): number {
    return (
      this.compareWorth(first.worth, second.worth) ||
      first.routes.length - second.routes.length ||
      difference(first.cost, second.cost)
    );
  }

  /** By the problem's own objective, whichever comparison leads the search. */
  bestPlan(): Tours {
    const byKind = this.fleet.map((): number[][] => []);
    for (const { kind, stops } of this.incumbent.routes) byKind[kind.index].push(stops);
    return this.instance.kindOf.map(({ index }) => byKind[index].shift() ?? []);
  }

  private appraise(routes: CachedRoute[]): Draft {
    const { kindOf, problem } = this.instance;
    const cut = cutToFleet(this.cache, routes, this.fleet);
    const { kept, dropped } = cut;
    const isCut = dropped.length > 0;
    const fitsFleet = !isCut && kept.every((route, index) => route === routes[index]);
    const cutOff = isCut && kept.length === kindOf.length ? kept[kept.length - 1].profit : -Infinity;
    if (isCut) this.repair?.apply(cut);
    this.budget.next(WORK.solution + WORK.lookUp * (routes.length + kept.length * scoreOf(dropped).served));

    const score = scoreOf(kept);
    if (compareScores(score, this.incumbent.score, problem.objective) < 0) this.incumbent = { routes: kept, score };
    const { profit, served, vehicles, cost } = score;
    const worth = { profit, served, vehicles, cost, routes: isCut ? kindOf.length : kept.length };
    return { routes, cost: scoreOf(routes).cost, worth, fitsFleet, cutOff };
  }
}

/** Such a move leaves the same routes and the same orders to repair them with, so the draft's worth stays. */
const isAmongDropped = ({ cutOff }: Draft, { before, after }: Move): boolean =>
  before.every(({ profit }) => profit < cutOff) && after.every(({ profit }) => profit < cutOff);
