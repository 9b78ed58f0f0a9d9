// Al Chami, El Flity, Manier & Manier, "A New Metaheuristic to Solve a Selective Pickup and Delivery Problem": Li & Lim's
// tabu-embedded annealing on solutions with unlimited vehicles, each judged by what is left of it once it is cut to the
// real fleet and repaired by profit.
//
// Departures: a route begins with a random order, so that runs differ; a descent takes each order's best move in turn,
// and not the best of all; several random moves come between two descents; an order displaced in the repair gets its own
// turn; cost stands for distance; and when a run ends with budget to spare, another begins.
import type { Budget } from '../../engine/budget.ts';
import type { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';
import type { Tours } from '../../engine/solution.ts';
import { descend } from './descent.ts';
import type { Draft } from './evaluator.ts';
import { firstRoutes, type PlainRoute } from './first-routes.ts';
import { metropolisStep } from './metropolis.ts';
import { openSearch, type Search } from './search.ts';
import type { AnnealingSettings } from './settings.ts';

/** Of the time for a first plan, for building routes. The rest is for cutting them to the fleet. */
const BUILDING_SHARE = 0.8;

/** Where a run stands: its best solution, and the restarts since that last improved. */
export interface Run {
  routes: PlainRoute[];
  fruitless: number;
}

export interface Annealed {
  /** The best that the real fleet can drive. */
  plan: Tours;
  /** To go on with. */
  run: Run;
  runsEnded: number;
}

export interface Context {
  instance: Instance;
  settings: AnnealingSettings;
  random: Random;
}

/** The first solution, built around the routes of `start`. */
export function beginRun({ instance, settings, random }: Context, start: Tours, budget: Budget): Annealed {
  const given = start.flatMap((stops, vehicle) =>
    stops.length > 0 ? { kind: instance.kindOf[vehicle].index, stops } : [],
  );
  const routes = firstRoutes(instance, given, budget.slice(BUILDING_SHARE), random);
  const search = openSearch(instance, settings, budget, random);
  draftOf(search, routes);
  return { plan: search.evaluator.bestPlan(), run: { routes, fruitless: 0 }, runsEnded: 0 };
}

/** Goes on with `run`, and then with new ones, until the budget is gone or `mostRuns` have ended. */
export function anneal({ instance, settings, random }: Context, run: Run, mostRuns: number, budget: Budget): Annealed {
  const search = openSearch(instance, settings, budget, random);
  const descendFrom = (routes: PlainRoute[]): Draft =>
    descend(search, draftOf(search, firstRoutes(instance, routes, budget, random)));
  let best = descendFrom(run.routes);
  let { fruitless } = run;
  let runsEnded = 0;
  while (runsEnded < mostRuns && budget.next()) {
    const found = annealFrom(search, best);
    if (found !== best) fruitless = 0;
    else if (!budget.isOver()) fruitless++;
    best = found;
    if (fruitless < settings.restarts) continue;
    runsEnded++;
    fruitless = 0;
    best = descendFrom([]);
  }
  const routes = best.routes.map(({ kind, stops }) => ({ kind: kind.index, stops }));
  return { plan: search.evaluator.bestPlan(), run: { routes, fruitless }, runsEnded };
}

/** One restart: random moves and descents by turns, ever colder, until they stall. */
function annealFrom(search: Search, start: Draft): Draft {
  const { settings, evaluator, budget } = search;
  let { temperature } = settings;
  let best = start;
  let current = start;
  for (let stalled = 0; stalled < settings.stalledDescents && !budget.isOver(); stalled++) {
    for (let moves = 0; moves < settings.randomMoves; moves++) {
      current = metropolisStep(search, current, temperature);
      temperature *= settings.cooling;
    }
    current = descend(search, current);
    if (evaluator.compare(current, best) >= 0) continue;
    best = current;
    stalled = -1;
  }
  return best;
}

function draftOf({ instance, cache, evaluator }: Search, routes: PlainRoute[]): Draft {
  return evaluator.draft(routes.flatMap(({ kind, stops }) => cache.find(instance.kinds[kind], stops) ?? []));
}
