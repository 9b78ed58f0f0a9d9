import { burdenOf } from './balance.ts';
import { SLACK, ZERO } from './bounds.ts';
import { Gaps } from './gaps.ts';
import type { Instance } from './instance.ts';
import { newTrips } from './new-trips.ts';
import { Placement } from './placement.ts';
import type { Random } from './random.ts';
import { Route } from './route.ts';
import { Shortlist } from './shortlist.ts';
import { BREACH } from './terms.ts';
import { everyPosition } from './thorough.ts';

/** What beginning a scan costs, counted in the positions that it could have passed instead. */
const SCAN_OVERHEAD = 10;
/** On one route. A hasty scan mostly tries one, and none for a pair, which brings its own load. */
const NEW_TRIPS = { tried: 3, chanceIfHasty: 0.1 };

/**
 * The one insertion scan. Earliest departure and latest start reject a position in constant time, and its detour bounds
 * its cost. The rules judge the survivors. Where a route's terms ask for that, the exact schedule confirms the best.
 */
export class Insertion {
  /** The cost to beat. A scan that beats it lowers it, and sets the positions. */
  cost = Infinity;
  pickupAfter = 0;
  deliveryAfter = 0;
  reload = 0;
  /** With `wantsBound`: the least that the last route scanned can cost, whatever the scan overlooked. */
  lowerBound = ZERO;
  wantsBound = false;
  /** A measure of the time spent that is the same on every machine. */
  work = ZERO;

  /** The chance of overlooking a position, which varies a greedy search. */
  blink = ZERO;
  /** Overlooks nothing, even where a further stop can be a short cut. */
  thorough = false;
  /** Takes a route's first position that the exact schedule allows. */
  hasty = false;
  /** Whether the orders that one needs beside it will follow. */
  hasCompany = false;
  /** The most stops that may come between a pickup and its delivery. */
  reach = 2 ** 20;

  private readonly instance: Instance;
  private readonly random: Random;
  private readonly placement = new Placement();
  private readonly shortlist = new Shortlist();
  private readonly pickups: Gaps;
  private readonly deliveries: Gaps;
  private trial: Route | undefined;
  private confirms = false;
  /** A position with this much detour cannot win. */
  private detourBound = ZERO;
  /** Of the position that is on offer. */
  private detour = ZERO;

  constructor(instance: Instance, random: Random) {
    this.instance = instance;
    this.random = random;
    // A stop may have one reload before it and another behind it.
    const longestRoute = instance.hasReloads ? 3 * instance.stopNodes.length + 1 : instance.stopNodes.length;
    this.pickups = new Gaps(longestRoute);
    this.deliveries = new Gaps(longestRoute);
  }

  /** Begins the search for a position that costs less than `bound`. */
  reset(bound = Infinity): void {
    this.cost = bound;
  }

  /** Makes `target` the route with the order where the last scan found it a place. False if that is not feasible after all. */
  makeIn(target: Route, route: Route, order: number): boolean {
    return target.copyWith(route, order, this.pickupAfter, this.deliveryAfter, this.reload);
  }

  /** Whether this feasible route has a better position for the order than any since `reset`. */
  scan(route: Route, order: number, from = 0, until = route.size): boolean {
    const { instance, placement } = this;
    const before = this.cost;
    this.lowerBound = Infinity;
    this.work += 2;
    this.confirms = instance.needsSchedule && route.terms.confirms;
    if (this.thorough && instance.hasShortCuts) this.tryEverywhere(route, order);
    else if (this.admit(route, order)) {
      this.work += SCAN_OVERHEAD + until - from;
      if (!route.kind.times.stored || !route.kind.costs.stored) this.measureLegs(route, order);
      if (placement.first === placement.last) this.scanSingle(route, from, until);
      else this.scanPair(route);
      if (this.shortlist.positions.length > 0) this.confirmShortlist(route, order);
      // A reload only adds to a detour and a delay, so it is of use only in a gap that a rule refused.
      if (route.kind.reloadNodes.length > 0) this.tryNewTrips(route, this.pickups.after, this.pickups.count);
    }
    return this.cost < before;
  }

  /** Sets the bounds that hold for every position. False if they rule the route out. */
  private admit(route: Route, order: number): boolean {
    const { instance, placement, pickups, deliveries } = this;
    const { kind, gates } = route;
    const charge = kind.chargeFor(order) + (route.used ? 0 : kind.fixedCost);
    if (charge === Infinity) return false;
    placement.route = route;
    placement.order = order;
    placement.hasCompany = this.hasCompany;
    placement.first = instance.firstStopOf(order);
    placement.last = instance.lastStopOf(order);
    placement.bound = this.cost;
    placement.charge = placement.floor = this.confirms ? charge - route.underestimate : charge;
    if (route.timeWarp > 0 && instance.hasShortCuts)
      placement.floor -= route.terms.prices[BREACH.time] * route.timeWarp;
    placement.slope = 1;
    placement.firstCloses = placement.lastCloses = Infinity;
    for (let index = 0; index < gates.length; index++) if (!gates[index].admits(placement)) return false;
    if (placement.floor >= this.cost) {
      this.lowerBound = placement.floor;
      return false;
    }
    this.tightenBound();
    if (instance.isTimed) {
      const price = route.terms.prices[BREACH.time];
      const grace = price === Infinity ? 0 : (this.cost - placement.floor) / price;
      pickups.grace = deliveries.grace = grace + route.timeWarp;
      pickups.closes = Math.min(placement.firstCloses, kind.stops.latest[placement.first] + grace);
      deliveries.closes = Math.min(placement.lastCloses, kind.stops.latest[placement.last] + grace);
    }
    return true;
  }

  private scanSingle(route: Route, from: number, until: number): void {
    const { placement, pickups: gaps } = this;
    gaps.bound = this.detourBound;
    const count = gaps.collect(route, placement.first, from, until);
    const { after, detour } = gaps;
    this.lowerBound = placement.floor + placement.slope * (this.wantsBound ? gaps.leastPassedOver() : -Infinity);
    // Cheapest first, which seldom needs a second.
    for (let tried = 0; tried < count; tried++) {
      let best = 0;
      for (let gap = 1; gap < count; gap++) if (detour[gap] < detour[best]) best = gap;
      if (detour[best] >= this.detourBound) break;
      this.detour = detour[best];
      detour[best] = Infinity;
      this.offer(route, after[best], after[best]);
    }
  }

  private scanPair(route: Route): void {
    const { placement, pickups, deliveries } = this;
    const { sieves } = route;
    const { pace, times, stops } = route.kind;
    const { first, last } = placement;
    // A delivery can neither lower the pickup's detour nor make up its delay, unless it is a short cut.
    const ride = stops.service[first] + pace * times.between(first, last);
    if (deliveries.closes - ride < pickups.closes) pickups.closes = deliveries.closes - ride;
    pickups.bound = this.detourBound;
    const hasGaps = pickups.collect(route, first, 0, route.size) > 0;
    let leastPassedOver = this.wantsBound ? pickups.leastPassedOver() : -Infinity;
    if (hasGaps) {
      deliveries.bound = this.detourBound - pickups.leastDetour;
      const hasLaterGaps = deliveries.collect(route, last, pickups.after[0] + 1, route.size) > 0;
      if (!hasLaterGaps) deliveries.leastDetour = Infinity;
      for (let index = 0; index < sieves.length; index++) {
        sieves[index].sift(pickups, placement);
        if (hasLaterGaps) sieves[index].sift(deliveries, placement);
      }
      this.work += route.size + 3 * pickups.count;
      const inPairs = this.pairGaps(route);
      if (this.wantsBound)
        leastPassedOver = Math.min(leastPassedOver, pickups.leastDetour + deliveries.leastPassedOver(), inPairs);
    }
    this.lowerBound = Math.min(this.lowerBound, placement.floor + placement.slope * leastPassedOver);
  }

  /** Offers each pickup gap with each later delivery gap, or the delivery straight after. Gives the least detour passed over. */
  private pairGaps(route: Route): number {
    const { kind, places, departure, latestStart, legTime, legCost, elapsed } = route;
    const { pace, rate, times, costs, stops } = kind;
    const { pickups, deliveries } = this;
    const { first: pickup, last: delivery } = this.placement;
    const pickupPlace = this.instance.places.placeOf[pickup];
    const ride = costs.cells[costs.rowInto(delivery) + pickupPlace];
    let leastPassedOver = Infinity;
    let firstLater = 0;

    for (let gap = 0; gap < pickups.count; gap++) {
      const first = pickups.after[gap];
      if (pickups.reach[gap] < first) continue;
      const toPickup = costs.cells[costs.rowInto(pickup) + places[first]];
      const direct =
        rate * (toPickup + ride + costs.cells[costs.rowOutOf(delivery) + places[first + 1]]) - legCost[first];
      if (direct < this.detourBound) {
        const arrival =
          pickups.start[gap] + stops.service[pickup] + pace * times.cells[times.rowInto(delivery) + pickupPlace];
        this.detour = direct;
        if (this.isPunctual(route, first, arrival)) this.offer(route, first, first);
      } else if (direct < leastPassedOver) leastPassedOver = direct;

      const pickupDetour = pickups.detour[gap];
      if (pickupDetour + deliveries.leastDetour >= this.detourBound) {
        if (pickupDetour + deliveries.leastDetour < leastPassedOver)
          leastPassedOver = pickupDetour + deliveries.leastDetour;
        continue;
      }
      while (firstLater < deliveries.count && deliveries.after[firstLater] <= first) firstLater++;
      const end = Math.min(pickups.reach[gap], first + this.reach);
      // With the pickup added, the vehicle leaves a later position at this plus its `elapsed`, unless it waited anyway.
      const delayed = Math.min(pickups.rejoins[gap], latestStart[first + 1]) - elapsed[first] - legTime[first];
      for (let later = firstLater; later < deliveries.count && deliveries.after[later] <= end; later++) {
        const detour = pickupDetour + deliveries.detour[later];
        if (detour < this.detourBound) {
          const second = deliveries.after[later];
          if (deliveries.reach[later] < second) continue;
          const leaves = delayed + elapsed[second] > departure[second] ? delayed + elapsed[second] : departure[second];
          this.detour = detour;
          if (this.isPunctual(route, second, leaves + pace * times.cells[times.rowInto(delivery) + places[second]]))
            this.offer(route, first, second);
        } else if (detour < leastPassedOver) leastPassedOver = detour;
      }
    }
    return leastPassedOver;
  }

  /** Whether a delivery after this position, and all that follows it, is on time or within the grace. */
  private isPunctual({ kind, places, latestStart }: Route, position: number, arrival: number): boolean {
    const { pace, times, stops } = kind;
    const { closes, grace } = this.deliveries;
    const delivery = this.placement.last;
    if (arrival > closes) return false;
    const start = Math.min(Math.max(arrival, stops.earliest[delivery]), stops.latest[delivery]);
    const drive = pace * times.cells[times.rowOutOf(delivery) + places[position + 1]];
    return start + stops.service[delivery] + drive <= latestStart[position + 1] + grace;
  }

  private offer(route: Route, pickupAfter: number, deliveryAfter: number): void {
    const { placement } = this;
    placement.pickupAfter = pickupAfter;
    placement.deliveryAfter = deliveryAfter;
    placement.cost = placement.charge + this.detour;
    if (!this.keepsRules(route)) return;
    const { cost } = placement;
    if (cost < this.lowerBound) this.lowerBound = cost;
    if (cost >= placement.bound) return;
    if (route.needsTrial || (this.confirms && this.thorough))
      this.tryExactly(route, placement.order, pickupAfter, deliveryAfter);
    else if (!this.confirms) this.accept(pickupAfter, deliveryAfter, cost);
    else this.shortlist.add({ pickupAfter, deliveryAfter, least: cost });
    this.tightenBound();
  }

  private keepsRules({ judges }: Route): boolean {
    const { instance, placement } = this;
    this.work += 2;
    if (instance.needsSchedule || this.pickups.grace > 0) {
      this.work += 5;
      placement.measure();
      if (!placement.time()) return false;
      for (let index = 0; index < judges.length; index++) if (!judges[index].allows(placement)) return false;
      return placement.timeWarp === 0 || placement.breach(BREACH.time, placement.timeWarp);
    }
    for (let index = 0; index < judges.length; index++) if (!judges[index].allows(placement)) return false;
    return true;
  }

  private tightenBound(): void {
    const { placement } = this;
    placement.bound = this.shortlist.bar < this.cost ? this.shortlist.bar : this.cost;
    this.detourBound = (placement.bound - placement.floor) / placement.slope;
  }

  private confirmShortlist(route: Route, order: number): void {
    for (const { pickupAfter, deliveryAfter, least } of this.shortlist.positions) {
      if (least >= this.cost) break;
      if (this.tryExactly(route, order, pickupAfter, deliveryAfter) && this.hasty) break;
    }
    this.shortlist.clear();
  }

  private tryEverywhere(route: Route, order: number): void {
    everyPosition(route, order, (pickupAfter, deliveryAfter, least) => {
      if (least < this.cost) this.tryExactly(route, order, pickupAfter, deliveryAfter);
    });
    if (route.kind.reloadNodes.length > 0 && this.admit(route, order))
      this.tryNewTrips(route, [...Array(route.size + 1).keys()], route.size + 1);
  }

  private tryNewTrips(route: Route, positions: ArrayLike<number>, count: number): void {
    if (count === 0 || route.reloads === route.kind.spec.reloads?.max) return;
    const { first, last } = this.placement;
    const isHasty = this.hasty && !route.kind.spec.underway && !this.random.chance(NEW_TRIPS.chanceIfHasty);
    if (isHasty && first !== last) return;
    const trips = newTrips(this.placement, positions, count, this.cost);
    this.work += 4 * count;
    this.lowerBound = -Infinity;
    for (const { after, reload, least } of this.thorough ? trips : trips.slice(0, isHasty ? 1 : NEW_TRIPS.tried)) {
      if (least < this.cost - SLACK) this.tryExactly(route, this.placement.order, after, after, reload);
    }
  }

  /** Whether the positions keep every rule, at a cost that was worth working out. */
  private tryExactly(route: Route, order: number, pickupAfter: number, deliveryAfter: number, reload = 0): boolean {
    const { prices, allowsLooseEnds, balance } = route.terms;
    if (this.trial?.terms.prices !== prices)
      this.trial = new Route(this.instance, route.kind, { prices, confirms: false, allowsLooseEnds });
    const { trial } = this;
    trial.terms.allowsLooseEnds = allowsLooseEnds || this.hasCompany;
    this.work += 12 * (route.size + 4);
    const isPromising =
      trial.copyWith(route, order, pickupAfter, deliveryAfter, reload) && trial.cost - route.cost < this.cost;
    // Without confirmation, the route's own cost may be an estimate too.
    if (!isPromising || ((reload === 0 || this.confirms) && !trial.confirm())) return false;
    const surcharge = balance?.surcharge(burdenOf(route), burdenOf(trial)) ?? 0;
    this.accept(pickupAfter, deliveryAfter, trial.cost - route.cost + surcharge, reload);
    return true;
  }

  private accept(pickupAfter: number, deliveryAfter: number, cost: number, reload = 0): void {
    if (cost >= this.cost || this.random.next() < this.blink) return;
    this.cost = cost;
    this.pickupAfter = pickupAfter;
    this.deliveryAfter = deliveryAfter;
    this.reload = reload;
  }

  private measureLegs({ kind, places, size }: Route, order: number): void {
    const { times, costs } = kind;
    if (!times.stored) times.prepare(order, places, size + 2);
    if (!costs.stored && costs !== times) costs.prepare(order, places, size + 2);
  }
}
