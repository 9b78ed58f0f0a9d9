import type { Rests } from '../../model/resolved.ts';
import { SLACK } from '../bounds.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { Rule, Tracker } from './rule.ts';

/** More than the schedule forgives a whole day of stints. */
const MARGIN = 100 * SLACK;

/** Any stretch of a route that holds too much work for one stint holds a rest too, wherever that falls. */
export const rests: Rule = {
  name: 'rests',
  appliesTo: ({ kinds }) => kinds.some(({ spec }) => spec.rests),
  isTiming: true,
  isRough: true,
  track: (route) => new Stints(route),
};

const restsIn = (driving: number, working: number, { afterDriving, afterWorking }: Rests): number =>
  Math.max(0, Math.ceil(Math.max((driving - MARGIN) / afterDriving, (working - MARGIN) / afterWorking)) - 1);

class Stints implements Tracker {
  private readonly route: Route;
  /** By position: the driving up to it. */
  private readonly driven: Float64Array;
  private count = 0;

  constructor(route: Route) {
    this.route = route;
    this.driven = new Float64Array(route.room);
  }

  update(): boolean {
    const { route, driven } = this;
    const { instance, kind, size, legTime } = route;
    const { rests: rule } = kind.spec;
    if (!rule) return true;
    for (let position = 0; position <= size; position++) driven[position + 1] = driven[position] + legTime[position];
    this.count = this.between(0, size + 1, rule);
    if (this.count === 0) return true;
    // A break that is long enough is one of them.
    let beyondBreaks = this.count;
    for (const { busy } of instance.shifts[kind.index].allBreaks) if (busy >= rule.duration) beyondBreaks--;
    route.pauseTime += rule.duration * Math.max(0, beyondBreaks);
    if (route.timeWarp > 0) return true;
    this.passBackward(rule);
    return this.passForward(rule);
  }

  allows(placement: Placement): boolean {
    const { kind, size, used, elapsed } = this.route;
    const { rests: rule, underway, maxDuration } = kind.spec;
    if (!rule || placement.timeWarp > 0) return true;
    const work = (used ? elapsed[size + 1] : 0) + placement.busy;
    const driving = (used ? this.driven[size + 1] : 0) + placement.busy - placement.firstStay - placement.lastStay;
    const count = restsIn(driving + (underway?.driving ?? 0), work + (underway?.working ?? 0), rule);
    const isNew = count > (used ? this.count : 0);
    return !isNew || work + count * rule.duration <= Math.min(maxDuration, kind.returnBy - kind.leaveFrom) + MARGIN;
  }

  /** The rests between leaving one position and starting another. */
  private between(from: number, to: number, rule: Rests): number {
    const { elapsed, kind } = this.route;
    const before = from === 0 ? kind.spec.underway : undefined;
    const driving = this.driven[to] - this.driven[from] + (before?.driving ?? 0);
    return restsIn(driving, elapsed[to] - elapsed[from] + (before?.working ?? 0), rule);
  }

  /** The least time from leaving one position to leaving another. */
  private span(from: number, to: number, rule: Rests): number {
    const { elapsed } = this.route;
    return elapsed[to] - elapsed[from] + rule.duration * this.between(from, to, rule);
  }

  private passForward(rule: Rests): boolean {
    const { size, departure, latestStart, legTime, stay } = this.route;
    for (let position = 1, from = 0; position <= size + 1; position++) {
      while (from + 1 < position && this.between(from + 1, position, rule) > 0) from++;
      departure[position] = Math.max(
        departure[position],
        departure[position - 1] + legTime[position - 1] + stay[position],
        departure[from] + this.span(from, position, rule),
        departure[0] + this.span(0, position, rule),
      );
      if (departure[position] - stay[position] > latestStart[position] + SLACK) return false;
    }
    return true;
  }

  private passBackward(rule: Rests): void {
    const { size, latestStart, legTime, stay } = this.route;
    for (let position = size, to = size + 1; position >= 0; position--) {
      while (to - 1 > position && this.between(position, to - 1, rule) > 0) to--;
      const leaves = Math.min(
        latestStart[position + 1] - legTime[position],
        latestStart[to] + stay[to] - this.span(position, to, rule),
        latestStart[size + 1] - this.span(position, size + 1, rule),
      );
      latestStart[position] = Math.min(latestStart[position], leaves - stay[position]);
    }
  }
}
