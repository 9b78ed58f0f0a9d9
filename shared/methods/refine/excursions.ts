import { type Solution, type Tours, UNSERVED } from '../../engine/solution.ts';

/** In mean legs: what leaving an order out costs at first, and how much more with every ruin that it stays out. */
const PENALTY = { first: 6, growth: 0.4 };
/** While all are served, penalties fall back this much of the way, once in so many ruins. */
const FORGETTING = { share: 0.01, every: 64 };
/** Ruins after which an excursion is given up. */
const LONGEST_EXCURSION = 800;
/** An excursion that is given up loses all that it gained, so each makes leaving an order out this much dearer. */
const WARINESS = 1.4;

/**
 * In a fleet with no room to spare, most good changes lead through plans that leave an order out. This lets the annealing
 * make such excursions at a price that rises until the order is back, and calls it home if that takes too long.
 */
export class Excursions {
  readonly penalty: Float64Array;
  private readonly solution: Solution;
  private leg: number;
  /** The last plan that served all, during an excursion. */
  private home: Tours | undefined;
  private ruins = 0;

  constructor(solution: Solution, leg: number) {
    this.solution = solution;
    this.leg = leg;
    this.penalty = new Float64Array(solution.instance.orders.length).fill(PENALTY.first * this.leg);
  }

  /** Before each ruin. False if the excursion has gone on too long. */
  allows(waiting: number[]): boolean {
    const { penalty, leg } = this;
    this.ruins++;
    if (waiting.length > 0) {
      for (const order of waiting) penalty[order] += PENALTY.growth * leg;
      return this.ruins <= LONGEST_EXCURSION;
    }
    this.home = undefined;
    if (this.ruins % FORGETTING.every > 0) return true;
    for (let order = 0; order < penalty.length; order++)
      penalty[order] += FORGETTING.share * (PENALTY.first * leg - penalty[order]);
    return true;
  }

  /** Before committing a change that moved these orders. */
  note(moved: number[]): void {
    const { vehicleOf, instance } = this.solution;
    if (this.home || !moved.some((order) => vehicleOf[order] === UNSERVED && instance.weight[order] > 0)) return;
    this.home = this.solution.committedTours();
    this.ruins = 0;
  }

  goHome(): void {
    if (this.home) this.solution.load(this.home);
    this.leg = Math.min(WARINESS * this.leg, this.solution.cost || 1);
    this.penalty.fill(PENALTY.first * this.leg);
    this.home = undefined;
  }
}
