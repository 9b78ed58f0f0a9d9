import { sideOfReload } from '../../model/loading.ts';
import { orderOf } from '../nodes.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import { tripEnd } from '../trips.ts';
import type { Rule, Tracker } from './rule.ts';

/** How many reloads there are, and what their time costs. What they do to the loads is in `trips.ts`. */
export const reloads: Rule = {
  name: 'reloads',
  appliesTo: ({ hasReloads }) => hasReloads,
  track: (route) => new Reloads(route),
};

class Reloads implements Tracker {
  private readonly route: Route;

  constructor(route: Route) {
    this.route = route;
  }

  update(): boolean {
    const { route } = this;
    const { instance, kind, nodes, size } = route;
    const { reloads: allowed, underway } = kind.spec;
    if (!allowed) return true;
    route.cost += route.reloads * kind.reloadCost;
    for (let position = 1; underway && position <= size; position++) {
      if (!instance.isDepot(nodes[position]) && !this.isOnItsSide(orderOf(nodes[position]), position - 1)) return false;
    }
    return route.reloads <= allowed.max;
  }

  allows({ order, pickupAfter }: Placement): boolean {
    const { reloads: allowed, underway } = this.route.kind.spec;
    return !allowed || !underway || this.isOnItsSide(order, pickupAfter);
  }

  private isOnItsSide(order: number, follows: number): boolean {
    const { route } = this;
    const side = sideOfReload(route.instance.orders[order], route.kind.spec);
    return side === 'either' || side === (follows < tripEnd(route, 0) ? 'before' : 'after');
  }
}
