import { SLACK } from '../bounds.ts';
import { isPickup, orderOf } from '../nodes.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import { firstLegOf, loadedAt, tripEnd } from '../trips.ts';
import type { Rule, Tracker } from './rule.ts';

/** A ride takes at least its driving and stops, and at least from its latest boarding to its earliest end. */
export const rideTime: Rule = {
  name: 'rideTime',
  appliesTo: ({ hasRideTimes }) => hasRideTimes,
  isTiming: true,
  track: (route) => new Rides(route),
};

/** By order: the position of its pickup, in the route that is being updated. */
let boarded = new Int32Array(0);

class Rides implements Tracker {
  private readonly route: Route;
  /** By ride: its two positions, and how much more work may come between them. */
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly slack: Float64Array;
  private count = 0;
  private leastSlack = Infinity;

  constructor(route: Route) {
    this.route = route;
    this.from = new Int32Array(route.room);
    this.to = new Int32Array(route.room);
    this.slack = new Float64Array(route.room);
    if (boarded.length < route.instance.orders.length) boarded = new Int32Array(route.instance.orders.length);
  }

  update(): boolean {
    const { instance, nodes, size, elapsed, departure, latestStart, stay } = this.route;
    const { maxRideTime, paired } = instance;
    let leastSlack = Infinity;
    let count = 0;
    for (let position = 1; position <= size; position++) {
      if (instance.isDepot(nodes[position])) continue;
      const order = orderOf(nodes[position]);
      const boards = isPickup(nodes[position]);
      if (boards) boarded[order] = position;
      const limit = maxRideTime[order] + 2 * SLACK;
      if ((boards && paired[order]) || limit === Infinity) continue;
      const from = boards || paired[order] ? boarded[order] : loadedAt(this.route, order, position);
      const to = boards ? tripEnd(this.route, position) : position;
      const slack = limit - (elapsed[to] - stay[to] - elapsed[from]);
      if (slack < 0 || departure[to] - stay[to] - latestStart[from] - stay[from] > limit) return false;
      if (slack < leastSlack) leastSlack = slack;
      this.from[count] = from;
      this.to[count] = to;
      this.slack[count++] = slack;
    }
    this.count = count;
    this.leastSlack = leastSlack;
    return true;
  }

  allows(placement: Placement): boolean {
    if (this.ownRide(placement) > this.route.instance.maxRideTime[placement.order] + 2 * SLACK) return false;
    const { pickupAfter, deliveryAfter, busy, firstBusy } = placement;
    if (!this.route.used || busy <= this.leastSlack) return true;
    const { from, to, slack } = this;
    for (let ride = 0; ride < this.count; ride++) {
      const atFirst = from[ride] <= pickupAfter && pickupAfter < to[ride] ? firstBusy : 0;
      const atLast = from[ride] <= deliveryAfter && deliveryAfter < to[ride] ? busy - firstBusy : 0;
      if (atFirst + atLast > slack[ride]) return false;
    }
    return true;
  }

  private ownRide(placement: Placement): number {
    const { elapsed, legTime, stay } = this.route;
    const { first, last, pickupAfter, deliveryAfter } = placement;
    if (first !== last) return placement.between;
    if (!isPickup(first)) return elapsed[pickupAfter] - elapsed[firstLegOf(placement)] + placement.toFirst;
    const end = tripEnd(this.route, deliveryAfter);
    return placement.fromLast + elapsed[end] - stay[end] - elapsed[deliveryAfter] - legTime[deliveryAfter];
  }
}
