import type { Order, Route } from '../day/index.ts';

/** Where the user chose. That view stays as it is; the others bring the choice into sight. */
export type Origin = 'map' | 'timeline' | 'sheet' | 'link' | 'keyboard';

export interface Chosen {
  /** With an order, the route that serves it. */
  route?: Route;
  order?: Order;
}

/** What the user has chosen: the one thing that the views share. */
export class Choice {
  current: Chosen = {};
  readonly #listeners: ((chosen: Chosen, origin: Origin) => void)[] = [];

  onChange(listener: (chosen: Chosen, origin: Origin) => void): void {
    this.#listeners.push(listener);
  }

  set(chosen: Chosen, origin: Origin): void {
    this.current = { order: chosen.order, route: chosen.order ? chosen.order.route : chosen.route };
    for (const listener of this.#listeners) listener(this.current, origin);
  }
}
