// Sharing groups of routes out among workers, and gathering them again.
import type { Budget } from '../engine/budget.ts';
import { compareScores, type Score } from '../engine/score.ts';
import type { Objective } from '../model/problem.ts';
import { type Group, stopCount } from './groups.ts';

export type Assigned = Group & { index: number };

/** Each worker's groups. Where there are more workers than groups, several try the same one. */
export function distributeGroups(groups: Group[], workers: number): Assigned[][] {
  const numbered = groups.map((group, index) => ({ ...group, index }));
  return Array.from({ length: workers }, (_, worker) =>
    groups.length > workers
      ? numbered.filter(({ index }) => index % workers === worker)
      : [numbered[worker % groups.length]],
  );
}

/** What a worker made of a group. */
export type Refined = Assigned & { score: Score };

/** Where several workers had the same group, the one that did best. */
export function bestOfEach<Result extends Refined>(results: Result[], objective: Objective): Result[] {
  const worstFirst = results.toSorted((first, second) => compareScores(second.score, first.score, objective));
  return [...new Map(worstFirst.map((result) => [result.index, result])).values()];
}

/** Works on one worker's groups in turn, each with a share of the budget that matches its size. */
export function inTurn<Item extends Group, Result>(
  groups: Item[],
  budget: Budget,
  work: (group: Item, own: Budget) => Result,
): Result[] {
  const sizes = groups.map(({ tours }) => stopCount(tours) + 1);
  return groups.map((group, turn) =>
    work(group, budget.slice(sizes[turn] / sizes.slice(turn).reduce((sum, size) => sum + size))),
  );
}
