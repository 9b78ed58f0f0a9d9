import { burdenOf } from '../balance.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { Rule, Tracker } from './rule.ts';

/** Only a solution knows its largest route, and pays for it. This tells an insertion what it would add to that. */
export const balance: Rule = {
  name: 'balance',
  appliesTo: ({ problem }) => problem.balance !== undefined,
  track: (route) => (route.instance.problem.balance?.by === 'stops' ? new ByStops(route) : new ByDuration(route)),
};

abstract class Growth {
  protected readonly route: Route;

  constructor(route: Route) {
    this.route = route;
  }

  update(): boolean {
    return true;
  }

  protected surcharge(growth: number): number {
    const burden = burdenOf(this.route);
    return this.route.terms.balance?.surcharge(burden, burden + growth) ?? 0;
  }
}

class ByStops extends Growth implements Tracker {
  admits(placement: Placement): boolean {
    const surcharge = this.surcharge(placement.first === placement.last ? 1 : 2);
    placement.charge += surcharge;
    placement.floor += surcharge;
    return true;
  }
}

class ByDuration extends Growth implements Tracker {
  allows(placement: Placement): boolean {
    placement.cost += this.surcharge(placement.addedDuration);
    return true;
  }
}
