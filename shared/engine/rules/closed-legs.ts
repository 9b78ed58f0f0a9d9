import type { Placement } from '../placement.ts';
import { BREACH } from '../terms.ts';
import { LegSum } from './leg-sum.ts';
import type { Rule, Tracker } from './rule.ts';

/** Counts the legs that only a bridge makes passable. Without bridges, a closed leg is simply too long. */
export const closedLegs: Rule = {
  name: 'closedLegs',
  appliesTo: ({ hasBridges }) => hasBridges,
  track: (route) => new ClosedLegs(route),
};

class ClosedLegs extends LegSum implements Tracker {
  update(): boolean {
    return this.addUp() === 0 || this.route.breach(BREACH.leg, this.total);
  }

  admits(placement: Placement): boolean {
    const { used, terms } = this.route;
    // Each of the order's stops may take the place of a closed leg.
    if (used && this.total > 0) placement.floor -= terms.prices[BREACH.leg] * Math.min(2, this.total);
    return true;
  }

  allows(placement: Placement): boolean {
    const added = this.totalWith(placement) - (this.route.used ? this.total : 0);
    return added === 0 || placement.breach(BREACH.leg, added);
  }

  protected measure(from: number, to: number): number {
    return this.route.kind.bridges?.between(from, to) ?? 0;
  }
}
