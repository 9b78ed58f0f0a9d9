import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { Rule, Tracker } from './rule.ts';

/** A setup that is skipped when the vehicle was last at the same place. One that never can be is part of the service. */
export const setup: Rule = {
  name: 'setup',
  appliesTo: ({ kinds }) => kinds.some(({ stops }) => stops.setupVaries),
  isTiming: true,
  track: (route) => new Setups(route),
};

class Setups implements Tracker {
  private readonly route: Route;

  constructor(route: Route) {
    this.route = route;
  }

  update(): boolean {
    const { route } = this;
    const { kind, nodes, places, size, stay } = route;
    let total = 0;
    for (let position = 1; position <= size; position++) {
      if (places[position] === places[position - 1]) continue;
      stay[position] += kind.stops.setup[nodes[position]];
      total += kind.stops.setup[nodes[position]];
    }
    route.timingCost += kind.spec.costs.perServiceTime * total;
    return total === 0 || route.passTimes();
  }

  allows(placement: Placement): boolean {
    const { kind, nodes } = this.route;
    const { first, last, pickupAfter, deliveryAfter } = placement;
    const before = placement.busy;
    // What the next stop's setup changes by counts as part of the drive to it.
    if (pickupAfter < deliveryAfter) {
      placement.firstStay += this.after(nodes[pickupAfter], first);
      placement.fromFirst += this.change(pickupAfter, first);
      placement.lastStay += this.after(nodes[deliveryAfter], last);
    } else if (first !== last) {
      placement.firstStay += this.after(nodes[pickupAfter], first);
      placement.lastStay += this.after(first, last);
    } else placement.lastStay += this.after(nodes[pickupAfter], last);
    placement.fromLast += this.change(deliveryAfter, last);
    if (!placement.time()) return false;
    placement.cost += kind.spec.costs.perServiceTime * (placement.busy - before);
    return true;
  }

  private after(previous: number, node: number): number {
    const { instance, kind } = this.route;
    return instance.locations[previous] === instance.locations[node] ? 0 : kind.stops.setup[node];
  }

  private change(position: number, inserted: number): number {
    const { nodes } = this.route;
    return this.after(inserted, nodes[position + 1]) - this.after(nodes[position], nodes[position + 1]);
  }
}
