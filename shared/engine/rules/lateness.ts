import { HORIZON } from '../bounds.ts';
import type { Gaps } from '../gaps.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { Rule, Tracker } from './rule.ts';

/** Soft windows, priced at the earliest times. Leaving later to save waiting is left to the schedule. */
export const lateness: Rule = {
  name: 'lateness',
  appliesTo: ({ kinds }) => kinds.some(({ stops }) => stops.hasSoftWindows),
  isTiming: true,
  track: (route) => new Lateness(route),
};

class Lateness implements Tracker {
  private readonly route: Route;
  /** By position: the arrival after which some stop from there on gets later, and the least that each unit then costs. */
  private readonly onTimeBy: Float64Array;
  private readonly rate: Float64Array;

  constructor(route: Route) {
    this.route = route;
    this.onTimeBy = new Float64Array(route.room);
    this.rate = new Float64Array(route.room);
  }

  update(): boolean {
    const { route, onTimeBy } = this;
    const { kind, nodes, size, departure, legTime, stay } = route;
    const { due, latenessCost } = kind.stops;
    let deadline = HORIZON;
    let rate = 0;
    let cost = 0;
    onTimeBy[size + 1] = deadline;
    this.rate[size + 1] = rate;
    for (let position = size; position > 0; position--) {
      const node = nodes[position];
      const start = departure[position] - stay[position];
      let own = due[node];
      if (start > own) {
        cost += latenessCost[node] * (start - own);
        own = start;
      }
      deadline -= legTime[position] + stay[position];
      if (own < deadline) {
        deadline = own;
        rate = latenessCost[node];
      }
      onTimeBy[position] = deadline;
      this.rate[position] = rate;
    }
    route.timingCost += cost;
    return true;
  }

  /** No stop is worth starting so late that its own lateness costs more than the bound. */
  admits(placement: Placement): boolean {
    const { due, latenessCost } = this.route.kind.stops;
    const { first, last } = placement;
    const budget = placement.bound - placement.floor;
    if (latenessCost[first] > 0) placement.firstCloses = due[first] + budget / latenessCost[first];
    if (latenessCost[last] > 0) placement.lastCloses = due[last] + budget / latenessCost[last];
    return true;
  }

  sift({ count, after, detour, rejoins, reach }: Gaps, { bound, floor, slope }: Placement): void {
    if (!this.route.used) return;
    const { onTimeBy, rate } = this;
    for (let gap = 0; gap < count; gap++) {
      const next = after[gap] + 1;
      const late = rejoins[gap] - onTimeBy[next];
      if (late > 0 && floor + slope * detour[gap] + rate[next] * late >= bound) reach[gap] = -1;
    }
  }

  allows(placement: Placement): boolean {
    const { kind, size } = this.route;
    const { first, last, pickupAfter, deliveryAfter } = placement;
    placement.cost += kind.stops.latenessAt(last, placement.lastStart);
    if (first !== last) placement.cost += kind.stops.latenessAt(first, placement.firstStart);
    this.addKnockOn(placement, pickupAfter + 1, deliveryAfter, placement.firstRejoins);
    this.addKnockOn(placement, deliveryAfter + 1, size, placement.lastRejoins);
    return true;
  }

  /** Follows a delay from stop to stop, until it does no more harm. */
  private addKnockOn(placement: Placement, from: number, until: number, firstArrival: number): void {
    const { kind, nodes, departure, legTime, stay } = this.route;
    const { due, latenessCost } = kind.stops;
    let arrival = firstArrival;
    for (let position = from; position <= until && arrival > this.onTimeBy[position]; position++) {
      const node = nodes[position];
      const late = arrival - Math.max(due[node], departure[position] - stay[position]);
      if (late > 0) placement.cost += latenessCost[node] * late;
      if (placement.cost >= placement.bound) return;
      arrival += stay[position] + legTime[position];
    }
  }
}
