import type { Instance } from '../../engine/instance.ts';
import { Placer } from '../../engine/placer.ts';
import type { Random } from '../../engine/random.ts';
import { Solution, type Tours } from '../../engine/solution.ts';

/** Of a fleet with more starts than this, only the first count as depots. */
const MOST_DEPOTS = 32;

/** A solution, and the steps that all of the paper's heuristics take on it. */
export class RouteBuilder {
  readonly instance: Instance;
  readonly solution: Solution;
  readonly placer: Placer;
  readonly random: Random;
  /** By order: its stops' combined distance from the nearest depot. */
  private readonly remoteness: Float64Array;

  constructor(instance: Instance, tours: Tours, random: Random) {
    this.instance = instance;
    this.solution = new Solution(instance, tours);
    this.placer = new Placer(this.solution, random);
    this.random = random;
    const depots = [...new Map(instance.kinds.map((kind) => [kind.startNode, kind])).values()].slice(0, MOST_DEPOTS);
    this.remoteness = Float64Array.from(instance.orders, (_, order) => {
      const stops = instance.stopsOf(order);
      const sums = depots.map((kind) =>
        stops.reduce((sum, stop) => sum + instance.distance(kind, kind.startNode, stop), 0),
      );
      return Math.min(Number.MAX_VALUE, ...sums);
    });
  }

  /** The farthest first. Profit comes before that, so that it is the least valuable that find no room. */
  sort(orders: number[]): number[] {
    const { profit } = this.instance;
    const { remoteness } = this;
    return orders.sort((first, second) => profit[second] - profit[first] || remoteness[second] - remoteness[first]);
  }

  /** Inserts an order where it adds least, on a vehicle that is in use. */
  bestFit(order: number): boolean {
    this.placer.fleetLimit = 0;
    return this.placer.place(order);
  }

  /** As `bestFit`, but an idle vehicle will do. */
  anyFit(order: number): boolean {
    this.placer.fleetLimit = Infinity;
    return this.placer.place(order);
  }

  /** Starts a route with this order, on the idle vehicle that serves it for the least. Gives that vehicle. */
  openRoute(order: number): number | undefined {
    const { routes } = this.solution;
    const firstOfKind = new Map<number, number>();
    for (let vehicle = routes.length - 1; vehicle >= 0; vehicle--) {
      if (routes[vehicle].size === 0) firstOfKind.set(routes[vehicle].kind.index, vehicle);
    }
    const vehicle = this.placer.findAmong(order, [...firstOfKind.values()]);
    return this.placer.put(order, vehicle) ? vehicle : undefined;
  }
}
