import { ZERO } from './bounds.ts';
import type { Instance } from './instance.ts';
import type { Route } from './route.ts';

/** Beyond this many times the softness, a route is the largest by itself. */
const FAR_AHEAD = 30;

/** What a route's size is to `balance`. */
export function burdenOf({ instance, used, kind, size, reloads, duration }: Route): number {
  const by = instance.problem.balance?.by ?? 'stops';
  return used ? (by === 'stops' ? size - reloads : duration) + (kind.spec.underway?.[by] ?? 0) : 0;
}

/**
 * The price of a solution's largest route. Where several routes tie for that, shortening one gains nothing, and a search
 * would wander blindly. So it may pay for a soft maximum instead, which feels every route that is near the top.
 */
export class Balance {
  /** In stops or time. With 0 the level is the peak. */
  softness = ZERO;
  private level = ZERO;
  private peak = ZERO;
  private readonly price: number;
  /** The burdens of the routes outside the instance. */
  private readonly elsewhere: number[];

  constructor({ problem: { balance }, scope }: Instance) {
    this.price = balance?.cost ?? 0;
    this.elsewhere = [balance?.floor ?? 0, ...(scope.burdens ?? [])];
  }

  get cost(): number {
    return this.price * this.level;
  }

  /** What the cost is above the true one. */
  get excess(): number {
    return this.price * (this.level - this.peak);
  }

  weigh(routes: Route[], roster: number[]): void {
    const { elsewhere, softness } = this;
    let peak = 0;
    for (const burden of elsewhere) if (burden > peak) peak = burden;
    for (const vehicle of roster) peak = Math.max(peak, burdenOf(routes[vehicle]));
    this.peak = this.level = peak;
    if (softness === 0) return;
    let sum = 0;
    for (const burden of elsewhere) sum += Math.exp((burden - peak) / softness);
    for (const vehicle of roster)
      if (routes[vehicle].used) sum += Math.exp((burdenOf(routes[vehicle]) - peak) / softness);
    this.level += softness * Math.log(sum);
  }

  /** What it costs to let one route grow. */
  surcharge(from: number, to: number): number {
    const { price, level, softness } = this;
    if (to <= from) return 0;
    if (softness === 0 || to - level > FAR_AHEAD * softness) return to > level ? price * (to - level) : 0;
    return price * softness * Math.log1p(Math.exp((to - level) / softness) - Math.exp((from - level) / softness));
  }
}
