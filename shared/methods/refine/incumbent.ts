import { compareScores, type Score } from '../../engine/score.ts';
import type { Solution, Tours } from '../../engine/solution.ts';
import type { Objective } from '../../model/problem.ts';

/** The best that a solution has been. */
export class Incumbent {
  score: Score;
  readonly tours: Tours;
  private readonly hashes: number[];
  private readonly solution: Solution;
  private readonly objective: Objective;

  constructor(solution: Solution, objective: Objective) {
    this.solution = solution;
    this.objective = objective;
    this.score = solution.score();
    this.tours = solution.tours();
    this.hashes = solution.routes.map(({ hash }) => hash);
  }

  /** Keeps the solution as it is now, if that beats the incumbent. */
  update(): boolean {
    const { solution, objective, tours } = this;
    const { profit, served, vehicles, cost, excess } = solution;
    const score = { profit, served, vehicles, cost: cost - excess };
    if (solution.inBreach > 0 || compareScores(score, this.score, objective) >= 0) return false;
    this.score = score;
    for (const vehicle of solution.roster) {
      const route = solution.routes[vehicle];
      const { size, hash } = route;
      if (hash === this.hashes[vehicle] && size === tours[vehicle].length) continue;
      this.hashes[vehicle] = hash;
      tours[vehicle].length = size;
      for (let index = 0; index < size; index++) tours[vehicle][index] = route.stopAt(index + 1);
    }
    return true;
  }
}
