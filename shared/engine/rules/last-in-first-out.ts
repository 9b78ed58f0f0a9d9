import type { Gaps } from '../gaps.ts';
import { isPickup } from '../nodes.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import { Stowage } from '../stowage.ts';
import { firstLegOf, tripEnd } from '../trips.ts';
import type { Rule, Tracker } from './rule.ts';

const NO_DELIVERY = 2 ** 30;

export const lastInFirstOut: Rule = {
  name: 'lastInFirstOut',
  appliesTo: ({ kinds }) => kinds.some(({ spec }) => spec.lastInFirstOut),
  track: (route) => new Stack(route),
};

/** A load is known by the position at which it came on. Those that came on together are stacked to suit. */
class Stack implements Tracker {
  private readonly route: Route;
  private readonly stowage: Stowage;
  /** By position: the load on top on leaving it, and the load that is delivered there. */
  private readonly top: Int32Array;
  private readonly delivered: Int32Array;
  /** By position: where the last of the loads that came on there goes off. */
  private readonly goneAt: Int32Array;
  private readonly stack: Int32Array;

  constructor(route: Route) {
    this.route = route;
    this.stowage = new Stowage(route);
    this.top = new Int32Array(route.room);
    this.delivered = new Int32Array(route.room);
    this.goneAt = new Int32Array(route.room);
    this.stack = new Int32Array(route.room);
  }

  update(): boolean {
    const { route, stowage, top, delivered, goneAt, stack } = this;
    const { instance, nodes, size } = route;
    if (!route.kind.spec.lastInFirstOut) return true;
    stowage.layOut();
    delivered.fill(NO_DELIVERY, 0, size + 2);
    goneAt.fill(0, 0, size + 2);
    for (let load = 0; load < stowage.count; load++) {
      const on = stowage.on[load];
      const off = stowage.off[load];
      if (off > goneAt[on]) goneAt[on] = off;
      if (!instance.isDepot(nodes[off])) delivered[off] = on;
    }
    for (let position = 0, depth = 0; position <= size; position++) {
      if (position > 0 && top[position - 1] > delivered[position]) return false;
      while (depth > 0 && goneAt[stack[depth - 1]] <= position) depth--;
      if (goneAt[position] > position) stack[depth++] = position;
      top[position] = depth > 0 ? stack[depth - 1] : 0;
    }
    return true;
  }

  /** A pair must be delivered before anything beneath it is. */
  sift(gaps: Gaps, placement: Placement): void {
    const { route, delivered } = this;
    if (gaps.stop !== placement.first || !route.used || !route.kind.spec.lastInFirstOut) return;
    const { after, reach } = gaps;
    for (let gap = 0; gap < gaps.count; gap++) {
      let last = after[gap];
      while (last < reach[gap] && delivered[last + 1] > after[gap]) last++;
      if (last < reach[gap]) reach[gap] = last;
    }
  }

  allows(placement: Placement): boolean {
    const { route } = this;
    if (!route.used || !route.kind.spec.lastInFirstOut) return true;
    const { order, first, last, deliveryAfter } = placement;
    const on = firstLegOf(placement);
    const isLeft = isPickup(last) || route.instance.orders[order].returnLoad !== undefined;
    if (isLeft && this.buries(deliveryAfter + 1, tripEnd(route, deliveryAfter) - 1, deliveryAfter)) return false;
    if (isPickup(last)) return true;
    return this.top[deliveryAfter] <= on && (isPickup(first) || !this.buries(on + 1, deliveryAfter, on - 1));
  }

  /** Whether a load that came on by `level` is delivered between two positions. */
  private buries(from: number, until: number, level: number): boolean {
    for (let position = from; position <= until; position++) if (this.delivered[position] <= level) return true;
    return false;
  }
}
