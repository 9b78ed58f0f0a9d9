import { isPickup, orderOf } from './nodes.ts';
import type { Route } from './route.ts';
import { tripEnd } from './trips.ts';

/** By order: the position of its pickup, in the route that is being laid out. */
let boarded = new Int32Array(0);

/** A route's loads, each with the positions at which it comes on and goes off. */
export class Stowage {
  count = 0;
  readonly order: Int32Array;
  readonly on: Int32Array;
  readonly off: Int32Array;
  private readonly route: Route;

  constructor(route: Route) {
    this.route = route;
    this.order = new Int32Array(2 * route.room);
    this.on = new Int32Array(2 * route.room);
    this.off = new Int32Array(2 * route.room);
    if (boarded.length < route.instance.orders.length) boarded = new Int32Array(route.instance.orders.length);
  }

  layOut(): void {
    const { route } = this;
    const { instance, nodes, size } = route;
    const { orders, paired } = instance;
    this.count = 0;
    for (let position = 1, trip = 0; position <= size; position++) {
      const node = nodes[position];
      const order = orderOf(node);
      if (instance.isDepot(node)) trip = position;
      else if (paired[order]) {
        if (isPickup(node)) boarded[order] = position;
        else this.add(order, boarded[order], position);
      } else {
        if (!isPickup(node)) this.add(order, orders[order].aboard ? 0 : trip, position);
        if (isPickup(node) || orders[order].returnLoad) this.add(order, position, tripEnd(route, position));
      }
    }
  }

  private add(order: number, on: number, off: number): void {
    this.order[this.count] = order;
    this.on[this.count] = on;
    this.off[this.count++] = off;
  }
}
