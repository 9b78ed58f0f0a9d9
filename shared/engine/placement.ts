import { ZERO } from './bounds.ts';
import type { Route } from './route.ts';
import { BREACH, type Breach } from './terms.ts';

/**
 * An order's stops at two positions of a route, before they are put there. One object serves every scan, and the rules
 * read and change it in turn. An order with one stop has it as both `first` and `last`, and stays only at `last`.
 */
export class Placement {
  route!: Route;
  order = 0;
  first = 0;
  last = 0;
  /** Whether the orders that it needs beside it will follow. */
  hasCompany = false;

  // Whatever the positions:
  /** The cost to beat. */
  bound = ZERO;
  /** What the order costs on this route beside its detour. */
  charge = ZERO;
  /** No position costs less than `floor` + `slope` × its detour. */
  floor = ZERO;
  slope = ZERO;
  /** No later start is worth looking at. */
  firstCloses = ZERO;
  lastCloses = ZERO;

  // For the positions in hand:
  pickupAfter = 0;
  deliveryAfter = 0;
  cost = ZERO;
  /** Drives and stays. Where the stops are neighbours, `fromFirst` is the drive between them and `toLast` is 0. */
  toFirst = ZERO;
  firstStay = ZERO;
  fromFirst = ZERO;
  toLast = ZERO;
  lastStay = ZERO;
  fromLast = ZERO;
  firstOpens = ZERO;
  lastOpens = ZERO;

  // What `time` makes of those:
  firstStart = ZERO;
  lastStart = ZERO;
  /** When the vehicle reaches the position after each stop. */
  firstRejoins = ZERO;
  lastRejoins = ZERO;
  /** The work that is added in all and at the first stop, and that lies between the two stops. */
  busy = ZERO;
  firstBusy = ZERO;
  between = ZERO;
  timeWarp = ZERO;
  /** As the rule of duration estimates it. */
  addedDuration = ZERO;

  /** Looks up the drives and stays for the positions in hand. */
  measure(): void {
    const { route, first, last, pickupAfter, deliveryAfter } = this;
    const { nodes } = route;
    const { times, pace, stops } = route.kind;
    const isApart = pickupAfter < deliveryAfter;
    this.toFirst = pace * times.between(nodes[pickupAfter], first);
    this.firstStay = first === last ? 0 : stops.service[first];
    this.fromFirst = first === last ? 0 : pace * times.between(first, isApart ? nodes[pickupAfter + 1] : last);
    this.toLast = isApart ? pace * times.between(nodes[deliveryAfter], last) : 0;
    this.lastStay = stops.service[last];
    this.fromLast = pace * times.between(last, nodes[deliveryAfter + 1]);
    this.firstOpens = stops.earliest[first];
    this.lastOpens = stops.earliest[last];
  }

  /** Works out the times in constant time. False if some stop would be late, and time warp has no price. */
  time(): boolean {
    const { route, first, last, pickupAfter, deliveryAfter } = this;
    const { departure, latestStart, elapsed, legTime } = route;
    const { latest } = route.kind.stops;
    let warp = 0;
    let time = departure[pickupAfter] + this.toFirst;
    if (time < this.firstOpens) time = this.firstOpens;
    if (time > latest[first]) {
      warp += time - latest[first];
      time = latest[first];
    }
    this.firstStart = time;
    time += this.firstStay + this.fromFirst;
    this.firstRejoins = time;
    this.firstBusy = this.toFirst + this.firstStay + this.fromFirst - legTime[pickupAfter];
    this.between = this.fromFirst;
    this.busy = this.firstBusy + this.lastStay + this.fromLast;

    if (pickupAfter < deliveryAfter) {
      const work = elapsed[deliveryAfter] - elapsed[pickupAfter] - legTime[pickupAfter];
      warp += this.warpAfter(pickupAfter, time);
      if (time > latestStart[pickupAfter + 1]) time = latestStart[pickupAfter + 1];
      time = (time + work > departure[deliveryAfter] ? time + work : departure[deliveryAfter]) + this.toLast;
      this.between += work + this.toLast;
      this.busy += this.toLast - legTime[deliveryAfter];
    }
    if (time < this.lastOpens) time = this.lastOpens;
    if (time > latest[last]) {
      warp += time - latest[last];
      time = latest[last];
    }
    this.lastStart = time;
    this.lastRejoins = time + this.lastStay + this.fromLast;
    warp += this.warpAfter(deliveryAfter, this.lastRejoins);
    this.timeWarp = warp;
    return warp === 0 || route.terms.prices[BREACH.time] < Infinity;
  }

  earliestReturn(): number {
    const { route, deliveryAfter } = this;
    const { size, departure, elapsed, legTime } = route;
    const direct = this.lastRejoins + elapsed[size + 1] - elapsed[deliveryAfter] - legTime[deliveryAfter];
    return direct > departure[size + 1] ? direct : departure[size + 1];
  }

  latestDeparture(): number {
    const { latestStart, elapsed, kind } = this.route;
    const { latest } = kind.stops;
    const last = Math.min(latest[this.last], latestStart[this.deliveryAfter + 1] - this.fromLast - this.lastStay);
    const next = this.pickupAfter < this.deliveryAfter ? latestStart[this.pickupAfter + 1] - this.fromFirst : Infinity;
    const first = Math.min(latest[this.first], Math.min(next, last - this.between) - this.firstStay);
    return Math.min(latestStart[0], first - this.toFirst - elapsed[this.pickupAfter]);
  }

  /** Prices a breach at the positions in hand. False if it is forbidden. */
  breach(breach: Breach, amount: number): boolean {
    this.cost += this.route.terms.prices[breach] * amount;
    return this.cost < Infinity;
  }

  /** Prices a breach that no choice of positions avoids. */
  breachAnywhere(breach: Breach, amount: number): boolean {
    const penalty = this.route.terms.prices[breach] * amount;
    this.charge += penalty;
    this.floor += penalty;
    return penalty < Infinity;
  }

  /** What reaching the next position at this time adds to the time warp that the rest of the route has already. */
  private warpAfter(position: number, arrival: number): number {
    const { departure, legTime, latestStart, timeWarp } = this.route;
    const late = arrival - latestStart[position + 1];
    const before = timeWarp > 0 ? departure[position] + legTime[position] - latestStart[position + 1] : 0;
    return (late > 0 ? late : 0) - (before > 0 ? before : 0);
  }
}
