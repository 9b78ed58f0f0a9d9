import { Insertion } from '../../engine/insertion.ts';
import type { Neighbours } from '../../engine/neighbours.ts';
import { orderOf } from '../../engine/nodes.ts';
import type { Random } from '../../engine/random.ts';
import { type Solution, UNSERVED } from '../../engine/solution.ts';

const NEAREST = 15;

/** Moves one order to a neighbour's route, or swaps it with that neighbour: a small step, and far cheaper than a ruin. */
export class OrderMoves {
  private readonly solution: Solution;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  readonly insertion: Insertion;
  private readonly single = [0];

  constructor(solution: Solution, neighbours: Neighbours, random: Random) {
    this.solution = solution;
    this.neighbours = neighbours;
    this.random = random;
    this.insertion = new Insertion(solution.instance, random);
    this.insertion.hasty = true;
  }

  /** Tries one move for the order of `stop`, and keeps it if annealing at this temperature would. */
  tryAt(stop: number, temperature: number): void {
    const { solution, random } = this;
    const near = this.neighbours.of(stop);
    const order = orderOf(stop);
    const other = orderOf(near[random.below(Math.min(NEAREST, near.length))]);
    const from = solution.vehicleOf[order];
    const to = solution.vehicleOf[other];
    if (from === to || from === UNSERVED || to === UNSERVED) return;
    const limit = solution.cost - temperature * Math.log(random.next());
    const moved = random.chance(0.5) ? this.relocate(order, from, to, limit) : this.swap(order, from, other, to, limit);
    if (moved && solution.confirm(limit)) solution.commit();
    else solution.rollback();
  }

  private relocate(order: number, from: number, to: number, limit: number): boolean {
    const { solution, insertion } = this;
    if (!this.finds(order, to, Infinity)) return false;
    return (
      this.takeOff(order, from) &&
      solution.cost + insertion.cost < limit &&
      solution.insert(order, to, insertion.pickupAfter, insertion.deliveryAfter, insertion.reload)
    );
  }

  private swap(order: number, from: number, other: number, to: number, limit: number): boolean {
    const { solution, insertion } = this;
    if (!this.takeOff(other, to) || !this.finds(order, to, Infinity)) return false;
    const { pickupAfter, deliveryAfter, reload, cost } = insertion;
    return (
      this.takeOff(order, from) &&
      this.finds(other, from, limit - solution.cost - cost) &&
      solution.insert(other, from, insertion.pickupAfter, insertion.deliveryAfter, insertion.reload) &&
      solution.insert(order, to, pickupAfter, deliveryAfter, reload)
    );
  }

  private takeOff(order: number, vehicle: number): boolean {
    this.single[0] = order;
    return this.solution.remove(vehicle, this.single);
  }

  private finds(order: number, vehicle: number, bound: number): boolean {
    this.insertion.reset(bound);
    return this.insertion.scan(this.solution.routes[vehicle], order);
  }
}
