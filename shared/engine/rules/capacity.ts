import type { Gaps } from '../gaps.ts';
import type { Loads } from '../loads.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import { BREACH } from '../terms.ts';
import { firstLegOf, lastLegOf, tripEnd } from '../trips.ts';
import type { Rule, Tracker } from './rule.ts';

/** Loads, return loads and exclusive orders. Overload is measured in orders of the mean size. */
export const capacity: Rule = {
  name: 'capacity',
  appliesTo: ({ loads }) => loads.capacities.some((limit) => limit < Infinity),
  track: (route) =>
    route.instance.loads.rises || route.instance.hasReloads ? new LoadProfile(route) : new Preload(route),
};

/** What `amount` adds to the overload of a vehicle that has `room` left. */
const excess = (amount: number, room: number): number => (amount <= room ? 0 : room > 0 ? amount - room : amount);

/** Where nothing comes on board on the way, only the load at the start counts. */
class Preload implements Tracker {
  private readonly route: Route;
  private readonly loads: Loads;
  /** By dimension. */
  private readonly onBoard: Float64Array;

  constructor(route: Route) {
    this.route = route;
    this.loads = route.instance.loads;
    this.onBoard = new Float64Array(this.loads.dimensions);
  }

  update(): boolean {
    const { route, loads } = this;
    const { dimensions, capacities, units } = loads;
    let overload = 0;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const preload = loads.preloadOf(route, dimension);
      this.onBoard[dimension] = preload;
      overload += units[dimension] * excess(preload, capacities[route.kind.index * dimensions + dimension]);
    }
    return overload === 0 || route.breach(BREACH.load, overload);
  }

  admits(placement: Placement): boolean {
    const { route, onBoard } = this;
    const { dimensions, capacities, carried, units } = this.loads;
    let overload = 0;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const room = capacities[route.kind.index * dimensions + dimension] - (route.used ? onBoard[dimension] : 0);
      overload += units[dimension] * excess(carried[placement.order * dimensions + dimension], room);
    }
    return overload === 0 || placement.breachAnywhere(BREACH.load, overload);
  }
}

class LoadProfile implements Tracker {
  private readonly route: Route;
  private readonly loads: Loads;
  /** By dimension and then position: the room that is left on leaving it. */
  private readonly room: Float64Array;

  constructor(route: Route) {
    this.route = route;
    this.loads = route.instance.loads;
    this.room = new Float64Array(this.loads.dimensions * route.room);
  }

  update(): boolean {
    const { route, loads, room } = this;
    const { nodes, size } = route;
    if (route.kind.spec.reloads) return this.updateByTrips();
    const { dimensions, capacities, change, units } = loads;
    let overload = 0;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const row = dimension * route.room;
      const preload = route.instance.hasPreloads ? loads.preloadOf(route, dimension) : 0;
      let left = capacities[route.kind.index * dimensions + dimension];
      let over = excess(preload, left);
      left -= preload;
      room[row] = left;
      for (let position = 1; position <= size; position++) {
        const taken = change[nodes[position] * dimensions + dimension];
        if (taken > left && taken > 0) over += excess(taken, left);
        left -= taken;
        room[row + position] = left;
      }
      overload += units[dimension] * over;
    }
    return overload === 0 || route.breach(BREACH.load, overload);
  }

  private updateByTrips(): boolean {
    const { route, loads, room } = this;
    const { instance, nodes, size } = route;
    const { dimensions, capacities, units } = loads;
    let overload = 0;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const row = dimension * route.room;
      const limit = capacities[route.kind.index * dimensions + dimension];
      loads.profile(route, dimension, room, row);
      for (let position = 0, before = 0; position <= size; position++) {
        const load = room[row + position];
        if (load > limit)
          overload +=
            units[dimension] *
            Math.max(0, load - (instance.isDepot(nodes[position]) ? limit : Math.max(limit, before)));
        room[row + position] = limit - load;
        before = load;
      }
    }
    return overload === 0 || route.breach(BREACH.load, overload);
  }

  /** A pair must be delivered before the vehicle is too full to carry it. */
  sift(gaps: Gaps, placement: Placement): void {
    const { route, room } = this;
    if (gaps.stop !== placement.first || !route.used) return;
    const { dimensions, carried, units } = this.loads;
    const { after, reach } = gaps;
    const affordable = (placement.bound - placement.floor) / route.terms.prices[BREACH.load] || 0;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const row = dimension * route.room;
      const needed = carried[placement.order * dimensions + dimension] - affordable / units[dimension];
      if (needed <= 0) continue;
      for (let gap = 0, full = 0; gap < gaps.count; gap++) {
        if (full < after[gap]) full = after[gap];
        while (full <= route.size && room[row + full] >= needed) full++;
        if (full <= reach[gap]) reach[gap] = full - 1;
      }
    }
  }

  allows(placement: Placement): boolean {
    const { order } = placement;
    const { dimensions, carried, returned, units } = this.loads;
    const from = firstLegOf(placement);
    const until = lastLegOf(placement);
    let overload = 0;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const entry = order * dimensions + dimension;
      let over = excess(carried[entry], this.leastRoom(dimension, from, until));
      if (returned[entry] > 0)
        over += excess(returned[entry], this.leastRoom(dimension, until, tripEnd(this.route, until) - 1));
      overload += units[dimension] * over;
    }
    return overload === 0 || placement.breach(BREACH.load, overload);
  }

  private leastRoom(dimension: number, from: number, until: number): number {
    const { route, loads, room } = this;
    if (!route.used) return loads.capacities[route.kind.index * loads.dimensions + dimension];
    const row = dimension * route.room;
    let least = Infinity;
    for (let position = from; position <= until; position++)
      if (room[row + position] < least) least = room[row + position];
    return least;
  }
}
