import type { Neighbours } from '../../engine/neighbours.ts';
import { orderOf } from '../../engine/nodes.ts';
import type { Random } from '../../engine/random.ts';
import type { Route } from '../../engine/route.ts';
import { type Solution, UNSERVED } from '../../engine/solution.ts';

const NEIGHBOURS_TRIED = 20;
const MOST_ORDERS_CUT = 8;

/**
 * Moves the whole rest of a route to another vehicle, which removing short strings would take ages to do. Orders that a
 * cut parts from their other stop are removed.
 */
export class TailExchange {
  private readonly solution: Solution;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  /** By order: 1 while only one of its stops is before the cut. */
  private readonly parted: Uint8Array;

  constructor(solution: Solution, neighbours: Neighbours, random: Random) {
    this.solution = solution;
    this.neighbours = neighbours;
    this.random = random;
    this.parted = new Uint8Array(solution.instance.locations.length);
  }

  /** Lets `stop` be followed by a near stop of another route, and the rest of that route. False if none will do. */
  crossAt(stop: number, removed: number[]): boolean {
    const { routes, vehicleOf, positionOf } = this.solution;
    const first = vehicleOf[orderOf(stop)];
    if (first === UNSERVED) return false;
    const cut = positionOf[stop];
    const near = this.neighbours.of(stop);
    for (let index = 1; index < near.length && index <= NEIGHBOURS_TRIED; index++) {
      const second = vehicleOf[orderOf(near[index])];
      if (second === first || second === UNSERVED || this.random.chance(0.3)) continue;
      const otherCut = positionOf[near[index]] - 1;
      if (
        joinsInTime(routes[first], cut, routes[second], otherCut) &&
        joinsInTime(routes[second], otherCut, routes[first], cut)
      ) {
        return this.exchange(first, cut, second, otherCut, removed);
      }
    }
    return false;
  }

  /** Exchanges all that follows the two positions. */
  exchange(first: number, firstCut: number, second: number, secondCut: number, removed: number[]): boolean {
    const { solution, parted } = this;
    const one = solution.routes[first];
    const other = solution.routes[second];
    const before = removed.length;
    this.markParted(one, firstCut, removed);
    this.markParted(other, secondCut, removed);
    const few = removed.length - before <= MOST_ORDERS_CUT;
    const firstStops = few ? this.join(one, firstCut, other, secondCut) : [];
    const secondStops = few ? this.join(other, secondCut, one, firstCut) : [];
    for (let index = before; index < removed.length; index++) parted[removed[index]] = 0;
    return few && solution.assign(first, firstStops) && solution.assign(second, secondStops);
  }

  /** Exchanges two vehicles' routes. Orders that the new vehicle may not serve are removed. */
  changeVehicles(first: number, second: number, removed: number[]): boolean {
    const { solution } = this;
    const handOver = (from: number, to: number): number[] => {
      const isBarred = (order: number): boolean => solution.instance.kindOf[to].chargeFor(order) === Infinity;
      removed.push(...solution.routes[from].orders().filter(isBarred));
      return solution.routes[from].stops().filter((stop) => stop < 0 || !isBarred(orderOf(stop)));
    };
    const firstStops = handOver(second, first);
    const secondStops = handOver(first, second);
    return (
      removed.length <= MOST_ORDERS_CUT && solution.assign(first, firstStops) && solution.assign(second, secondStops)
    );
  }

  private markParted({ nodes }: Route, cut: number, removed: number[]): void {
    const { parted } = this;
    const { instance } = this.solution;
    const { paired } = instance;
    for (let position = 1; position <= cut; position++)
      if (!instance.isDepot(nodes[position])) parted[orderOf(nodes[position])] ^= paired[orderOf(nodes[position])];
    for (let position = 1; position <= cut; position++)
      if (parted[orderOf(nodes[position])]) removed.push(orderOf(nodes[position]));
  }

  private join(head: Route, headCut: number, tail: Route, tailCut: number): number[] {
    const stops: number[] = [];
    for (let position = 1; position <= headCut; position++) {
      if (!this.parted[orderOf(head.nodes[position])]) stops.push(head.stopAt(position));
    }
    for (let position = tailCut + 1; position <= tail.size; position++) {
      if (!this.parted[orderOf(tail.nodes[position])]) stops.push(tail.stopAt(position));
    }
    return stops;
  }
}

function joinsInTime(head: Route, headCut: number, tail: Route, tailCut: number): boolean {
  const { pace, times } = head.kind;
  return (
    !head.instance.isTimed ||
    head.departure[headCut] + pace * times.between(head.nodes[headCut], tail.nodes[tailCut + 1]) <=
      tail.latestStart[tailCut + 1]
  );
}
