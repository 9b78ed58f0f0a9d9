// Where in a route an order goes, as far as the dispatcher has not said.
import { Instance } from '../engine/instance.ts';
import { Placer } from '../engine/placer.ts';
import { Random } from '../engine/random.ts';
import { Solution } from '../engine/solution.ts';
import { checkPlan } from '../model/check/index.ts';
import type { OutlineStop } from '../model/plan.ts';
import { OPEN, type ResolvedOrder, type ResolvedProblem, type TravelTable } from '../model/resolved.ts';
import { timedStopsOf, tourReader } from '../plan/outline.ts';
import type { Call } from './types.ts';

/** The checker walks at most about this many stops for one choice, so that the answer comes at once. */
const MOST_STOPS_WALKED = 2500;
const FEWEST_TRIED = 4;

/** One vehicle's stops, without its start, end and breaks, and an order that is to join them. */
export class Positions {
  readonly #problem: ResolvedProblem;
  readonly #tables: TravelTable[];
  readonly #vehicle: number;
  readonly #stops: OutlineStop[];
  readonly #order: ResolvedOrder;

  constructor(
    problem: ResolvedProblem,
    tables: TravelTable[],
    vehicle: number,
    stops: OutlineStop[],
    order: ResolvedOrder,
  ) {
    const ids = new Set<string | undefined>([order.id, ...stops.map((stop) => stop.order)]);
    // Links to orders on other routes are for the whole plan's check to find.
    const orders = problem.orders
      .filter(({ id }) => ids.has(id))
      .map((own) => ({ ...own, after: own.after?.filter((id) => ids.has(id)) }));
    this.#problem = { ...problem, orders };
    this.#tables = tables;
    this.#vehicle = vehicle;
    this.#stops = stops;
    this.#order = order;
  }

  /** The cheapest way that keeps every rule, or else one that breaks little. */
  best(): OutlineStop[] {
    const [first, second] = this.#calls();
    const together = (): OutlineStop[] => this.#leastHarm(this.#stops, second ? [first, second] : [first], 0, Infinity);
    const withSecondMoved = (stops: OutlineStop[]): OutlineStop[] =>
      second ? this.at(first, stops.indexOf(first)) : stops;
    return this.#byEngine() ?? withSecondMoved(together());
  }

  /** With this stop at this index. The order's other stop goes where it does least harm. */
  at({ type }: Pick<Call, 'type'>, index: number): OutlineStop[] {
    const stops = this.#stops.toSpliced(index, 0, { type, order: this.#order.id });
    const other = this.#calls().find((call) => call.type !== type);
    if (!other) return stops;
    return type === 'pickup'
      ? this.#leastHarm(stops, [other], index + 1, Infinity)
      : this.#leastHarm(stops, [other], 0, index);
  }

  #calls(): Call[] {
    return (['pickup', 'delivery'] as const).flatMap((type) =>
      this.#order[type] ? { type, order: this.#order.id } : [],
    );
  }

  #byEngine(): OutlineStop[] | undefined {
    const { orders } = this.#problem;
    // The dispatcher has decided that it is worth serving.
    const problem = { ...this.#problem, orders: orders.map((order) => ({ ...order, dropCost: undefined })) };
    const instance = new Instance(problem, this.#tables, { orders: [...orders.keys()], vehicles: [this.#vehicle] });
    const solution = new Solution(instance, [tourReader(instance)(0, this.#stops)]);
    if (!solution.routes[0].feasible) return undefined;
    const placer = new Placer(solution, new Random(0));
    placer.insertion.thorough = true;
    const order = orders.findIndex(({ id }) => id === this.#order.id);
    if (!placer.put(order, placer.findAmong(order, [0]))) return undefined;
    return timedStopsOf(solution.routes[0]).flatMap(({ type, order, location }) =>
      order !== undefined || type === 'reload' ? { type, order, location } : [],
    );
  }

  /** Puts the calls together at an index from `first` to `last`: with the fewest violations, the smallest, at the least cost. */
  #leastHarm(stops: OutlineStop[], calls: Call[], first: number, last: number): OutlineStop[] {
    const { id } = this.#problem.vehicles[this.#vehicle];
    const detours = this.#detours(stops, calls[0]);
    const judged = [...detours.keys()]
      .filter((index) => index >= first && index <= last)
      .sort((one, other) => detours[one] - detours[other])
      .slice(0, Math.max(FEWEST_TRIED, Math.floor(MOST_STOPS_WALKED / (stops.length + 1))))
      .map((index) => {
        const tried = stops.toSpliced(index, 0, ...calls);
        const { violations, summary } = checkPlan(this.#problem, this.#tables, {
          routes: [{ vehicle: id, stops: tried }],
        });
        const excess = violations.reduce((sum, { amount = 0 }) => sum + amount, 0);
        return { tried, count: violations.length, excess, cost: summary.cost };
      });
    return judged.sort((one, other) => one.count - other.count || one.excess - other.excess || one.cost - other.cost)[0]
      .tried;
  }

  /** By index: the driving that a call there adds. */
  #detours(stops: OutlineStop[], call: Call): number[] {
    const { orders, vehicles, locations } = this.#problem;
    const { start, end, profile } = vehicles[this.#vehicle];
    const placeOf = ({ type, order, location }: OutlineStop): number =>
      type === 'pickup' || type === 'delivery'
        ? (orders.find(({ id }) => id === order)?.[type]?.location ?? OPEN)
        : locations.findIndex(({ id }) => id === location);
    const leg = (from: number, to: number): number =>
      from === OPEN || to === OPEN ? 0 : Math.min(this.#tables[profile].duration(from, to), Number.MAX_SAFE_INTEGER);
    const [places, own] = [[start, ...stops.map(placeOf), end], placeOf(call)];
    return places.slice(1).map((to, index) => leg(places[index], own) + leg(own, to) - leg(places[index], to));
  }
}
