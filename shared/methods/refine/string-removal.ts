// The ruin of Christiaens & Vanden Berghe's SISR. A stop takes the other stop of its order with it.
import type { Neighbours } from '../../engine/neighbours.ts';
import { orderOf } from '../../engine/nodes.ts';
import type { Random } from '../../engine/random.ts';
import { type Solution, UNSERVED } from '../../engine/solution.ts';

/** In stops: the longest string, and about how many a ruin removes in all. */
export interface Strings {
  longest: number;
  meanStops: number;
}

/** The chance that a string keeps some stops in its middle, and that it then keeps one more. */
const SPLIT = 0.6;
const KEEP_MORE = 0.96;

/** Removes a string of stops from each of a few routes that pass near one stop. */
export class StringRemoval {
  private readonly neighbours: Neighbours;
  private readonly solution: Solution;
  private readonly random: Random;
  /** By vehicle: the ruin that last took a string from it. */
  private readonly ruinedIn: Int32Array;
  private ruins = 0;

  constructor(solution: Solution, neighbours: Neighbours, random: Random) {
    this.solution = solution;
    this.random = random;
    this.neighbours = neighbours;
    this.ruinedIn = new Int32Array(solution.routes.length);
  }

  /** Adds the orders to `removed`. False if a route broke, as it can when a stop was a short cut. */
  ruin(seed: number, removed: number[], style: Strings): boolean {
    const { solution, random } = this;
    const longest = Math.min(style.longest, solution.meanStops());
    let strings = 1 + random.below((4 * style.meanStops) / (1 + longest) - 1);
    const near = this.neighbours.of(seed);
    this.ruins++;
    for (let index = 0; index < near.length && strings > 0; index++) {
      const vehicle = solution.vehicleOf[orderOf(near[index])];
      if (vehicle === UNSERVED || this.ruinedIn[vehicle] === this.ruins) continue;
      this.ruinedIn[vehicle] = this.ruins;
      if (!this.removeString(vehicle, near[index], longest, removed)) return false;
      strings--;
    }
    return true;
  }

  private removeString(vehicle: number, stop: number, longest: number, removed: number[]): boolean {
    const { random } = this;
    const route = this.solution.routes[vehicle];
    const { size, nodes } = route;
    const length = 1 + random.below(Math.min(size, longest));
    let kept = 0;
    if (length > 1 && length < size && random.chance(SPLIT)) {
      kept = 1;
      while (length + kept < size && random.chance(KEEP_MORE)) kept++;
    }
    const span = length + kept;
    const position = this.solution.positionOf[stop];
    const earliest = Math.max(1, position - span + 1);
    const first = earliest + random.below(Math.min(position, size - span + 1) - earliest + 1);
    const keptFrom = first + 1 + random.below(length - 1);

    const before = removed.length;
    for (let at = first; at < first + span; at++) {
      if (at === keptFrom) at += kept;
      const order = orderOf(nodes[at]);
      if (!route.instance.isDepot(nodes[at]) && !removed.includes(order, before)) removed.push(order);
    }
    return this.solution.remove(vehicle, removed, before);
  }
}
