import type { ResolvedProblem } from '../model/resolved.ts';
import type { Route } from './route.ts';
import { compareScores, difference, type Score } from './score.ts';
import type { Solution } from './solution.ts';

/** What decides between plans of equal score. It takes a full schedule to know, so the search seldom asks. */
interface Ties {
  duration: number;
  waiting: number;
}

export type Standing = Score & Ties;

export const NO_TIES: Ties = { duration: 0, waiting: 0 };

/** Of feasible routes. */
export function measureTies(routes: Route[]): Ties {
  const ties = { ...NO_TIES };
  for (const route of routes.filter(({ used }) => used)) {
    const { scheduler } = route.instance;
    scheduler.schedule(route);
    ties.duration += scheduler.best.duration;
    ties.waiting += scheduler.best.waiting;
  }
  return ties;
}

export const standingOf = (solution: Solution): Standing => ({ ...solution.score(), ...measureTies(solution.routes) });

/** Below 0 where `first` is the better. */
export function compareStandings(
  first: Standing,
  second: Standing,
  { objective, ties }: Pick<ResolvedProblem, 'objective' | 'ties'>,
): number {
  return (
    compareScores(first, second, objective) ||
    (ties === 'vehicles' ? first.vehicles - second.vehicles : 0) ||
    difference(first.duration, second.duration) ||
    difference(first.waiting, second.waiting)
  );
}
