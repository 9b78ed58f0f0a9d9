import { arrivalAfter, departureFor } from '../../model/driver-schedule/traffic.ts';
import type { Period } from '../../model/resolved.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { Rule, Tracker } from './rule.ts';

/**
 * A route's legs are as quick as they ever are, and this adds the delays. Their cost depends on the departure, so it is
 * guessed from the earliest and the latest one.
 */
export const traffic: Rule = {
  name: 'traffic',
  appliesTo: ({ kinds }) => kinds.some(({ spec }) => spec.traffic),
  isTiming: true,
  isRough: true,
  track: (route) => new Delays(route),
};

class Delays implements Tracker {
  private readonly route: Route;

  constructor(route: Route) {
    this.route = route;
  }

  update(): boolean {
    const { route } = this;
    const { kind, size, departure, latestStart, legTime, stay } = route;
    const { traffic: periods, costs } = kind.spec;
    if (!periods || route.timeWarp > 0) return true;
    let delay = 0;
    for (let position = 1; position <= size + 1; position++) {
      const arrival = arrivalAfter(periods, departure[position - 1], legTime[position - 1] * kind.freeFlow);
      if (arrival > latestStart[position]) return false;
      delay += arrival - departure[position - 1] - legTime[position - 1];
      if (arrival + stay[position] > departure[position]) departure[position] = arrival + stay[position];
    }
    for (let position = size; position >= 0; position--) {
      const start =
        departureFor(periods, latestStart[position + 1], legTime[position] * kind.freeFlow) - stay[position];
      if (start < latestStart[position]) latestStart[position] = start;
    }
    route.trafficDelay = costs.perTravelTime + costs.perOvertime > 0 ? Math.min(delay, this.lateDelay(periods)) : delay;
    route.timingCost += costs.perTravelTime * route.trafficDelay;
    return true;
  }

  allows(placement: Placement): boolean {
    const { kind, departure, latestStart, legTime, stay, timeWarp } = this.route;
    const { traffic: periods, costs } = kind.spec;
    if (!periods || timeWarp > 0 || placement.timeWarp > 0) return true;
    const { first, last, pickupAfter, deliveryAfter } = placement;
    const { latest } = kind.stops;
    let time = departure[pickupAfter];
    let leg = placement.toFirst;
    let delay = 0;
    const drive = (): number => {
      const arrival = arrivalAfter(periods, time, leg * kind.freeFlow);
      delay += arrival - time - leg;
      return arrival;
    };

    if (first !== last) {
      placement.firstOpens = Math.max(placement.firstOpens, drive());
      if (placement.firstOpens > latest[first]) return false;
      time = placement.firstOpens + placement.firstStay;
      leg = placement.fromFirst;
    }
    for (let position = pickupAfter + 1; position <= deliveryAfter; position++) {
      const arrival = drive();
      if (arrival > latestStart[position]) return false;
      time = Math.max(arrival + stay[position], departure[position]);
      leg = position < deliveryAfter ? legTime[position] : placement.toLast;
    }
    placement.lastOpens = Math.max(placement.lastOpens, drive());
    time = placement.lastOpens + placement.lastStay;
    leg = placement.fromLast;
    if (placement.lastOpens > latest[last] || drive() > latestStart[deliveryAfter + 1]) return false;
    for (let position = pickupAfter; position <= deliveryAfter && costs.perTravelTime > 0; position++)
      delay -=
        arrivalAfter(periods, departure[position], legTime[position] * kind.freeFlow) -
        departure[position] -
        legTime[position];
    if (delay > 0) placement.cost += costs.perTravelTime * delay;
    return placement.time();
  }

  private lateDelay(periods: Period[]): number {
    const { kind, size, departure, latestStart, legTime, stay } = this.route;
    let time = Math.max(departure[0], Math.min(latestStart[0], periods[periods.length - 1].until));
    let delay = 0;
    for (let position = 0; position <= size; position++) {
      const arrival = arrivalAfter(periods, time, legTime[position] * kind.freeFlow);
      delay += arrival - time - legTime[position];
      time = Math.max(arrival + stay[position + 1], departure[position + 1]);
    }
    return delay;
  }
}
