import type { Instance } from '../../engine/instance.ts';
import type { Cut } from './cut.ts';
import type { CachedRoute, Exchange, RouteCache } from './route-cache.ts';

/** Brings the orders of dropped routes back into the routes that were kept, the most profitable first. */
export class Repair {
  private readonly profit: Float64Array;
  private readonly cache: RouteCache;
  private readonly exchanges: boolean;
  private readonly byProfit: number[];
  private readonly waiting: Uint8Array;

  constructor({ profit }: Instance, cache: RouteCache, exchanges: boolean) {
    this.profit = profit;
    this.cache = cache;
    this.exchanges = exchanges;
    this.byProfit = [...profit.keys()].sort((first, second) => profit[second] - profit[first]);
    this.waiting = new Uint8Array(profit.length);
  }

  /** Changes `cut`. A displaced order is worth less than the one in hand, so its own turn is still to come. */
  apply(cut: Cut): void {
    const { waiting, cache } = this;
    for (const { orders } of cut.dropped) for (const order of orders) waiting[order] = 1;
    for (const order of this.byProfit) {
      if (!waiting[order]) continue;
      waiting[order] = 0;
      if (!cache.isSpent && !this.insert(order, cut) && this.exchanges) this.exchange(order, cut.kept);
    }
  }

  private insert(order: number, { kept, spare }: Cut): boolean {
    const { cache } = this;
    let best: CachedRoute | undefined;
    let place = 0;
    let least = Infinity;
    for (let index = 0; index < kept.length; index++) {
      const longer = cache.with(kept[index], order);
      if (!longer || longer.cost - kept[index].cost >= least) continue;
      best = longer;
      place = index;
      least = longer.cost - kept[index].cost;
    }
    if (best) kept[place] = best;
    for (let kind = 0; !best && kind < spare.length; kind++) {
      best = (spare[kind] > 0 && cache.with(cache.idle[kind], order)) || undefined;
      if (!best) continue;
      kept.push(best);
      spare[kind]--;
    }
    return best !== undefined;
  }

  private exchange(order: number, kept: CachedRoute[]): void {
    let best: Exchange | undefined;
    let place = 0;
    for (let index = 0; index < kept.length; index++) {
      const exchange = this.exchangeIn(kept[index], order);
      if (!exchange || (best && !this.beats(exchange, kept[index], best, kept[place]))) continue;
      best = exchange;
      place = index;
    }
    if (!best) return;
    kept[place] = best.route;
    this.waiting[best.displaced] = 1;
  }

  private exchangeIn(route: CachedRoute, order: number): Exchange | null {
    const known = route.exchanged[order];
    if (known !== undefined) return known;
    const { cache, profit } = this;
    let best: Exchange | null = null;
    for (let index = 0; index < route.orders.length && !cache.isSpent; index++) {
      const displaced = route.orders[index];
      const shorter = profit[displaced] < profit[order] && cache.without(route, index);
      const changed = shorter && cache.with(shorter, order);
      if (!changed) continue;
      const exchange = { route: changed, displaced };
      if (!best || this.beats(exchange, route, best, route)) best = exchange;
    }
    cache.beginWork(route);
    route.exchanged[order] = best;
    return best;
  }

  /** By the profit given up, and then by the cost added to the route that each began with. */
  private beats(first: Exchange, firstBefore: CachedRoute, second: Exchange, secondBefore: CachedRoute): boolean {
    const loss = this.profit[first.displaced] - this.profit[second.displaced];
    return (loss || first.route.cost - firstBefore.cost - (second.route.cost - secondBefore.cost)) < 0;
  }
}
