import { SLACK, ZERO } from '../bounds.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import { BREACH } from '../terms.ts';
import type { Rule, Tracker } from './rule.ts';

/**
 * `maxDuration`, `perWaiting` and overtime. The shortest day is its work, or the time from the latest departure to the earliest
 * return if that is longer. The difference is waiting.
 */
export const duration: Rule = {
  name: 'duration',
  appliesTo: ({ kinds, problem }) =>
    problem.balance?.by === 'duration' ||
    kinds.some(({ spec }) => spec.maxDuration < Infinity || spec.costs.perWaiting + spec.costs.perOvertime > 0),
  isTiming: true,
  track: (route) => new Duration(route),
};

class Duration implements Tracker {
  private readonly route: Route;
  private waiting = ZERO;
  private overrun = ZERO;
  private cost = ZERO;

  constructor(route: Route) {
    this.route = route;
  }

  update(): boolean {
    const { route } = this;
    const { kind, size, departure, latestStart } = route;
    const { perWaiting, perServiceTime } = kind.spec.costs;
    const work = this.work();
    this.waiting = Math.max(0, departure[size + 1] - latestStart[0] - work);
    this.overrun = Math.max(0, work + this.waiting - kind.spec.maxDuration - SLACK);
    route.duration = work + Math.max(this.waiting, route.trafficDelay);
    this.cost = this.price(work, this.waiting);
    route.timingCost += this.cost;
    route.recoverable += Math.max(0, perWaiting - Math.min(this.drivingRate(), perServiceTime)) * this.waiting;
    return this.overrun === 0 || route.breach(BREACH.time, this.overrun);
  }

  /** New work may fill waiting that is paid for, but no more of it than there is, or than the work takes. */
  admits(placement: Placement): boolean {
    const { kind, used, terms } = this.route;
    if (!used) return true;
    const { first, last, bound, floor } = placement;
    const { perWaiting } = kind.spec.costs;
    const service = kind.stops.service[last] + (first === last ? 0 : kind.stops.service[first]);
    const over = this.work() + service - kind.spec.maxDuration - SLACK - this.overrun;
    if (over > 0 && over * terms.prices[BREACH.time] >= bound - floor) return false;
    const all = perWaiting * this.waiting;
    if (all === 0) return true;
    const slope = 1 - perWaiting / this.drivingRate();
    if (slope > 0 && (bound - floor + perWaiting * service) / slope < bound - floor + all) {
      placement.floor -= perWaiting * service;
      placement.slope = slope;
    } else placement.floor -= all;
    return true;
  }

  allows(placement: Placement): boolean {
    const { kind, used, trafficDelay } = this.route;
    const work = this.work() + placement.busy;
    const waiting = Math.max(0, placement.earliestReturn() - placement.latestDeparture() - work);
    const overrun = work + waiting - kind.spec.maxDuration - SLACK - (used ? this.overrun : 0);
    placement.cost += this.price(work, waiting) - (used ? this.cost : 0);
    placement.addedDuration =
      work + Math.max(waiting, trafficDelay) - (used ? this.work() + Math.max(this.waiting, trafficDelay) : 0);
    return overrun <= 0 || placement.breach(BREACH.time, overrun);
  }

  private work(): number {
    const { size, elapsed, pauseTime } = this.route;
    return elapsed[size + 1] + pauseTime;
  }

  /** Some of what looks like waiting may be spent in traffic, or on a break. */
  private price(work: number, waiting: number): number {
    const { kind, trafficDelay, optionalPauses } = this.route;
    const { perWaiting, perOvertime, regularTime } = kind.spec.costs;
    const idle = waiting - trafficDelay - optionalPauses;
    const overtime = work + (waiting > trafficDelay ? waiting : trafficDelay) - regularTime;
    return (idle > 0 ? perWaiting * idle : 0) + (overtime > 0 ? perOvertime * overtime : 0);
  }

  /** The least that a unit of driving time costs. */
  private drivingRate(): number {
    const { times, costs, pace, rate, spec } = this.route.kind;
    return times === costs ? rate / pace : spec.costs.perTravelTime;
  }
}
