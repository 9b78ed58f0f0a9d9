import type { Solution } from '../../engine/solution.ts';
import { BREACH, type Breach } from '../../engine/terms.ts';
import { meanStopCost } from './cooling-schedule.ts';

/** At each review: the factors on a price while some route pays it, and while none does. */
const STEER = { up: 1.1, down: 0.9, closing: 2 };
/** A price stays within this factor of its first, so that costs keep their precision. */
const RANGE = 1e4;
/** An order too many, a closed leg, or a mean leg's time too late, costs this many stops at first. */
const FIRST_PRICE = 3;

/**
 * Lets routes break some rules at a price, after Vidal et al. Each price rises while it is paid and falls while it is not,
 * so the search keeps crossing the edge of the valid plans.
 */
export class PenaltyManager {
  private readonly solution: Solution;
  private readonly allowed: Breach[];
  private readonly first: number[];

  constructor(solution: Solution, allowed: Breach[]) {
    const { routes, terms } = solution;
    const price = FIRST_PRICE * meanStopCost(solution);
    const work = routes.reduce((sum, { elapsed, size, used }) => sum + (used ? elapsed[size + 1] : 0), 0);
    const stopTime = work / routes.reduce((sum, { size }) => sum + size, 1) || 1;
    this.solution = solution;
    this.allowed = allowed;
    this.first = allowed.map((breach) => (breach === BREACH.time ? price / stopTime : price));
    for (const [index, breach] of allowed.entries()) terms.prices[breach] = this.first[index];
  }

  /** When `closing`, every price rises fast. */
  review(closing: boolean): void {
    const { routes, roster, terms } = this.solution;
    const paid = roster.reduce((bits, vehicle) => bits | routes[vehicle].breaches, 0);
    for (const [index, breach] of this.allowed.entries()) {
      const factor = closing ? STEER.closing : paid & (1 << breach) ? STEER.up : STEER.down;
      const first = this.first[index];
      terms.prices[breach] = Math.min(first * RANGE, Math.max(first / RANGE, factor * terms.prices[breach]));
    }
    this.solution.reprice();
  }

  forbid(): void {
    this.solution.terms.prices.fill(Infinity);
  }
}
