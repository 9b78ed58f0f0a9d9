import type { Instance } from '../../engine/instance.ts';
import { Solution } from '../../engine/solution.ts';
import { compareStandings, type Standing, standingOf } from '../../engine/standing.ts';

/** The best route so far of a problem's one vehicle, as the engine judges it. */
export class BestRoute {
  stops: number[];
  standing: Standing;
  private readonly solution: Solution;

  /** `stops` must be feasible. */
  constructor(instance: Instance, stops: number[]) {
    this.solution = new Solution(instance, [stops]);
    this.stops = stops;
    this.standing = standingOf(this.solution);
  }

  offer(stops: number[]): void {
    const { solution } = this;
    solution.load([stops]);
    if (!solution.routes[0].feasible) return;
    const standing = standingOf(solution);
    if (compareStandings(standing, this.standing, solution.instance.problem) >= 0) return;
    this.stops = stops;
    this.standing = standing;
  }
}
