import { loneServers, mayFitWithOthers } from '../../engine/alone.ts';
import { orderOf } from '../../engine/nodes.ts';
import { type Solution, UNSERVED } from '../../engine/solution.ts';
import { inviteOptional } from './optional-orders.ts';
import type { Search } from './search.ts';

/** Unserved orders that one ruin invites: those nearest to it, and some from anywhere. */
const NEAR = 6;
const ANY = 4;

/** The unserved orders, optional ones aside, that pass a test, as do all the unserved ones that they need. */
function hopefulOrders(solution: Solution, hasHope: (order: number) => boolean): number[] {
  const { instance } = solution;
  const { links } = instance;
  const unserved = solution.unserved();
  const barred = new Set<number>();
  for (const order of unserved.filter((other) => !instance.isOptional(other) || links?.has(other))) {
    if (barred.has(order) || (!links?.isCutOff[order] && hasHope(order))) continue;
    for (const other of links?.dependentsOf(order) ?? [order]) barred.add(other);
  }
  return unserved.filter((order) => !instance.isOptional(order) && !barred.has(order));
}

/** The unserved orders that some vehicle could serve alone. Searching for the others' room would be wasted. */
export function servableOrders(solution: Solution): number[] {
  const serverOf = loneServers(solution.instance);
  return hopefulOrders(solution, (order) => serverOf(order) !== undefined);
}

/** The unserved orders that no vehicle can serve alone, but one perhaps can among others. */
export function strandedOrders(solution: Solution): number[] {
  const { instance } = solution;
  if (!instance.hasShortCuts) return [];
  const serverOf = loneServers(instance);
  const servable = new Set(servableOrders(solution));
  const hopeful = hopefulOrders(
    solution,
    (order) => mayFitWithOthers(instance, order) || serverOf(order) !== undefined,
  );
  return hopeful.filter((order) => !servable.has(order));
}

/** The unserved orders during annealing, each of which may come in when a ruin makes room. */
export class WaitingOrders {
  private readonly search: Search;
  orders: number[] = [];
  private readonly withStranded: boolean;
  private readonly isWaiting: Uint8Array;

  constructor(search: Search, withStranded: boolean) {
    this.search = search;
    this.withStranded = withStranded;
    this.isWaiting = new Uint8Array(search.instance.orders.length);
    this.recount();
  }

  /** After the solution was loaded anew. */
  recount(): void {
    const { solution } = this.search;
    this.orders = [...servableOrders(solution), ...(this.withStranded ? strandedOrders(solution) : [])];
    this.isWaiting.fill(0);
    for (const order of this.orders) this.isWaiting[order] = 1;
  }

  someStop(): number {
    const { instance, random } = this.search;
    const order = random.pick(this.orders);
    return random.chance(0.5) ? instance.firstStopOf(order) : instance.lastStopOf(order);
  }

  get any(): boolean {
    return this.orders.length > 0;
  }

  /** Adds some to `pending`, and gives the sum of their penalties. */
  invite(seed: number, pending: number[], penalty: Float64Array): number {
    const { instance, solution } = this.search;
    const first = pending.length;
    const isServed = (order: number): boolean => solution.vehicleOf[order] !== UNSERVED;
    if (this.any) this.draw(seed, pending);
    if (instance.hasOptional) inviteOptional(this.search, seed, pending);
    for (let index = first, count = pending.length; instance.links && index < count; index++) {
      const needs = instance.links.has(pending[index])
        ? instance.links.around(pending[index], instance.links.earlier, isServed)
        : [];
      pending.push(...needs.filter((order) => !isServed(order) && !pending.includes(order)));
    }
    let sum = 0;
    for (let index = first; index < pending.length; index++)
      if (instance.weight[pending[index]] > 0) sum += penalty[pending[index]];
    return sum;
  }

  private draw(seed: number, pending: number[]): void {
    const { neighbours, random } = this.search;
    const first = pending.length;
    const near = neighbours.of(seed);
    for (let index = 0; index < near.length && pending.length < first + NEAR; index++) {
      const order = orderOf(near[index]);
      if (this.isWaiting[order] && random.chance(0.7) && !pending.includes(order, first)) pending.push(order);
    }
    for (let drawn = 0; drawn < ANY; drawn++) {
      const order = random.pick(this.orders);
      if (!pending.includes(order, first)) pending.push(order);
    }
  }

  /** After a change that moved only these orders. */
  update(moved: number[]): void {
    const { vehicleOf, instance } = this.search.solution;
    let someCameIn = false;
    for (const order of moved) {
      const waits = vehicleOf[order] === UNSERVED && !instance.isOptional(order);
      if (waits && !this.isWaiting[order]) this.orders.push(order);
      if (!waits && this.isWaiting[order]) someCameIn = true;
      this.isWaiting[order] = Number(waits);
    }
    if (someCameIn) this.orders = this.orders.filter((order) => this.isWaiting[order]);
  }
}
