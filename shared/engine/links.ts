import type { ResolvedOrder, ResolvedProblem } from '../model/resolved.ts';
import { orderOf } from './nodes.ts';
import type { Route } from './route.ts';

const NONE: number[] = [];
/** An order brings along at most so many predecessors, optional ones aside. A longer chain is served from its beginning. */
export const MOST_BROUGHT = 12;

/** How an instance's orders depend on one another, by `after` and `group`. Every list is by order. */
export class Links {
  /** Those that must end before it begins, and those that it must end before. */
  readonly earlier: number[][];
  readonly later: number[][];
  /** Its group, itself included; the members share one list. */
  readonly group: number[][];
  /** All that it is linked to in any way, itself included; empty if there are none. */
  readonly family: number[][];
  /** Whether it needs an order that the instance lacks. */
  readonly isCutOff: boolean[];
  /** Of the route last located: the positions of an order's first and last stop, where `isOn` it. */
  readonly firstAt: Int32Array;
  readonly lastAt: Int32Array;
  /** The longest chain of orders that wait for it. */
  private readonly height: number[];
  /** How many of the linked orders are optional. */
  private readonly optional: number;
  private readonly locatedIn: Int32Array;
  private locations = 0;

  static of(problem: ResolvedProblem, orders: ResolvedOrder[]): Links | undefined {
    return orders.some(({ after, group }) => after ?? group) ? new Links(problem, orders) : undefined;
  }

  private constructor(problem: ResolvedProblem, orders: ResolvedOrder[]) {
    const numbers = new Map(orders.map(({ id }, order) => [id, order]));
    const groups = new Map<string | undefined, number[]>([[undefined, NONE]]);
    const isOutside = ({ id, group }: ResolvedOrder): boolean => group !== undefined && !numbers.has(id);
    const incomplete = new Set(problem.orders.filter(isOutside).map(({ group }) => group));
    this.earlier = orders.map(({ after = [] }) => after.flatMap((id) => numbers.get(id) ?? []));
    this.later = orders.map(() => []);
    this.group = orders.map(({ group }, order) => {
      for (const other of this.earlier[order]) this.later[other].push(order);
      const members = groups.get(group) ?? [];
      if (group !== undefined) members.push(order);
      groups.set(group, members);
      return members;
    });
    this.isCutOff = orders.map(
      ({ after = [], group }, order) => this.earlier[order].length < after.length || incomplete.has(group),
    );
    this.family = orders.map(() => NONE);
    for (const order of orders.keys()) {
      if (this.family[order] !== NONE) continue;
      const family = this.reach(order, [this.earlier, this.later]);
      if (family.length > 1 || this.isCutOff[order]) for (const member of family) this.family[member] = family;
    }
    this.optional = orders.filter(({ dropCost }, order) => dropCost !== undefined && this.has(order)).length;
    this.height = this.measureHeights();
    this.firstAt = new Int32Array(orders.length);
    this.lastAt = new Int32Array(orders.length);
    this.locatedIn = new Int32Array(orders.length);
  }

  has(order: number): boolean {
    return this.family[order] !== NONE;
  }

  /** The order and all that must be served if it is. */
  needsOf(order: number): number[] {
    return this.reach(order, [this.earlier]);
  }

  /** The order and all that must be left out if it is. */
  dependentsOf(order: number): number[] {
    return this.reach(order, [this.later]);
  }

  /** As `needsOf` or `dependentsOf`, but it looks past no order that `isKnown`, and stops soon after `MOST_BROUGHT`. */
  around(order: number, way: number[][], isKnown: (other: number) => boolean): number[] {
    return this.reach(order, [way], isKnown, this.group[order].length + this.optional + 2 * MOST_BROUGHT);
  }

  /** An order that brings its predecessors along finds a vehicle that suits them all, so it goes first where it can. */
  sortForPlacing(orders: number[]): void {
    const rank = (order: number): number => (this.family[order].length > MOST_BROUGHT ? -1 : 1) * this.height[order];
    orders.sort((one, other) => rank(one) - rank(other));
  }

  locate({ instance, nodes, size }: Route): void {
    this.locations++;
    for (let position = 1; position <= size; position++) {
      if (instance.isDepot(nodes[position])) continue;
      const order = orderOf(nodes[position]);
      if (!this.isOn(order)) this.firstAt[order] = position;
      this.lastAt[order] = position;
      this.locatedIn[order] = this.locations;
    }
  }

  isOn(order: number): boolean {
    return this.locatedIn[order] === this.locations;
  }

  /** Of the route last located: whether something that the order needs at first hand is not on it. */
  isLoose(order: number): boolean {
    const isMissing = (other: number): boolean => other !== order && !this.isOn(other);
    return this.isCutOff[order] || this.earlier[order].some(isMissing) || this.group[order].some(isMissing);
  }

  private reach(order: number, ways: number[][][], isKnown = (_other: number) => false, most = Infinity): number[] {
    const reached = new Set([order]);
    const groups = new Set<number[]>();
    let count = 0;
    for (const member of reached) {
      if (member !== order && isKnown(member)) continue;
      if (++count > most) break;
      for (const way of ways) for (const other of way[member]) reached.add(other);
      if (!groups.has(this.group[member])) for (const other of this.group[member]) reached.add(other);
      groups.add(this.group[member]);
    }
    return [...reached];
  }

  private measureHeights(): number[] {
    const heights = this.later.map(() => 0);
    const waiting = this.later.map(({ length }) => length);
    const known = [...waiting.keys()].filter((order) => waiting[order] === 0);
    for (const order of known) {
      for (const other of this.earlier[order]) {
        heights[other] = Math.max(heights[other], heights[order] + 1);
        if (--waiting[other] === 0) known.push(other);
      }
    }
    return heights;
  }
}
