import type { Links } from '../links.ts';
import { orderOf } from '../nodes.ts';
import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { Rule, Tracker } from './rule.ts';

/** `after` and `group`. Both keep orders on one route, so each route can be judged alone. */
export const linked: Rule = {
  name: 'linked',
  appliesTo: ({ links }) => links !== undefined,
  track: (route) => new Linked(route, route.instance.links as Links),
};

class Linked implements Tracker {
  private readonly route: Route;
  private readonly links: Links;
  /** For the order in hand: the positions that its stops must lie between. */
  private follows = 0;
  private precedes = 0;

  constructor(route: Route, links: Links) {
    this.route = route;
    this.links = links;
  }

  update(): boolean {
    const { route, links } = this;
    const { instance, nodes, size } = route;
    const { earlier, group, firstAt, lastAt } = links;
    links.locate(route);
    for (let position = 1; position <= size; position++) {
      const order = orderOf(nodes[position]);
      if (instance.isDepot(nodes[position]) || !links.has(order) || firstAt[order] !== position) continue;
      let isLoose = links.isCutOff[order];
      for (const other of earlier[order]) {
        if (!links.isOn(other)) isLoose = true;
        else if (lastAt[other] > position) return false;
      }
      if (isLoose && this.nearestOnRoute(order, earlier).some((other) => lastAt[other] > position)) return false;
      // A group's first member speaks for all the others.
      const [leader = order] = group[order];
      if (isLoose || (leader === order ? links.isLoose(order) : !links.isOn(leader))) route.hasLooseEnds = true;
    }
    return !route.hasLooseEnds || route.terms.allowsLooseEnds;
  }

  admits({ order, hasCompany }: Placement): boolean {
    const { route, links } = this;
    this.follows = 0;
    this.precedes = route.size + 1;
    if (!links.has(order)) return true;
    links.locate(route);
    if (!hasCompany && links.isLoose(order)) return false;
    for (const other of this.nearestOnRoute(order, links.earlier))
      this.follows = Math.max(this.follows, links.lastAt[other]);
    for (const other of this.nearestOnRoute(order, links.later))
      this.precedes = Math.min(this.precedes, links.firstAt[other]);
    return this.follows < this.precedes;
  }

  allows({ pickupAfter, deliveryAfter }: Placement): boolean {
    return pickupAfter >= this.follows && deliveryAfter < this.precedes;
  }

  /** Looks past the orders that are not on the route yet, so that they will find a place in between. */
  private nearestOnRoute(order: number, way: number[][]): number[] {
    if (way[order].length === 0) return way[order];
    const reached = new Set(way[order]);
    for (const other of reached) if (!this.links.isOn(other)) for (const next of way[other]) reached.add(next);
    return [...reached].filter((other) => this.links.isOn(other));
  }
}
