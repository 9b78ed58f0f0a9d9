import { startBy, startFrom } from '../../model/slots.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { Rule, Tracker } from './rule.ts';

/** The gaps between a stop's windows. The route itself knows only when the first opens and the last closes. */
export const severalWindows: Rule = {
  name: 'severalWindows',
  appliesTo: ({ kinds }) => kinds.some(({ stops }) => stops.hasSeveralWindows),
  isTiming: true,
  track: (route) => new WindowGaps(route),
};

class WindowGaps implements Tracker {
  private readonly route: Route;

  constructor(route: Route) {
    this.route = route;
  }

  update(): boolean {
    const { route } = this;
    const { kind, nodes, size, departure, latestStart, legTime, stay } = route;
    const { staying } = kind.stops;
    if (route.timeWarp > 0) return true;
    for (let position = 1; position <= size; position++) {
      const start = startFrom(staying[nodes[position]], departure[position - 1] + legTime[position - 1]);
      if (start + stay[position] > departure[position]) departure[position] = start + stay[position];
    }
    departure[size + 1] = Math.max(departure[size + 1], departure[size] + legTime[size]);
    if (departure[size + 1] > kind.returnBy) return false;
    for (let position = size; position >= 0; position--) {
      const needed = Math.min(latestStart[position], latestStart[position + 1] - legTime[position] - stay[position]);
      latestStart[position] = position > 0 ? startBy(staying[nodes[position]], needed) : needed;
    }
    return true;
  }

  allows(placement: Placement): boolean {
    const { staying } = this.route.kind.stops;
    const firstOpens = startFrom(staying[placement.first], placement.firstStart);
    if (firstOpens > placement.firstStart) {
      placement.firstOpens = firstOpens;
      if (firstOpens === Infinity || !placement.time()) return false;
    }
    const lastOpens = startFrom(staying[placement.last], placement.lastStart);
    if (lastOpens <= placement.lastStart) return true;
    placement.lastOpens = lastOpens;
    return lastOpens < Infinity && placement.time();
  }
}
