import { checkPlan } from '../model/check/index.ts';
import { InputError } from '../model/errors.ts';
import type { OutlineStop, Plan, PlanRoute, Unserved } from '../model/plan.ts';
import { lostPlaceOf } from '../model/resolve/locations.ts';
import type { ResolvedOrder, ResolvedProblem, TravelTable } from '../model/resolved.ts';
import { quote } from '../model/wording.ts';
import { restate } from '../plan/restate.ts';
import { prepareReplan, type Replan } from '../replan/index.ts';
import { Positions } from './positions.ts';
import { type Call, isSameCall, type Move } from './types.ts';

/** Moves orders in a plan by hand. The result may break rules, and lists those as `violations`; the past never changes. */
export class Editor {
  readonly plan: Plan;
  readonly #problem: ResolvedProblem;
  readonly #tables: TravelTable[];

  readonly #replan: Replan | undefined;
  /** What can still be changed: the whole day, or its rest. */
  readonly #open: ResolvedProblem;
  readonly #openOrders: Map<string | undefined, ResolvedOrder>;
  /** A move is mostly tried just before it is made. */
  #last: { key: string; plan: Plan } | undefined;

  /** With `at`, the plan has been driven until then. */
  constructor(problem: ResolvedProblem, tables: TravelTable[], plan: Plan, at?: number) {
    this.#problem = problem;
    this.#tables = tables;
    this.plan = plan;
    this.#replan = at === undefined ? undefined : prepareReplan(problem, tables, plan, at);
    this.#open = this.#replan?.rest ?? problem;
    this.#openOrders = new Map(this.#open.orders.map((order) => [order.id, order]));
  }

  /** Throws an `InputError` for a move that cannot be made at all. */
  move(move: Move): Plan {
    const key = JSON.stringify(move);
    if (this.#last?.key !== key) this.#last = { key, plan: this.#moved(move) };
    return this.#last.plan;
  }

  #moved(move: Move): Plan {
    const { stop, vehicle } = move;
    const source = this.plan.routes.find(({ stops }) => stops.some(({ order }) => order === stop.order))?.vehicle;
    const order = this.#movable(move, source);
    const without = (id: string): OutlineStop[] => this.#openStops(id).filter((other) => other.order !== order.id);
    const sequences = new Map<string, OutlineStop[]>();
    if (source !== undefined) sequences.set(source, without(source));
    if (vehicle !== null) sequences.set(vehicle, this.#placed(move, order, without(vehicle)));

    const others = this.plan.unserved.filter((entry) => entry.order !== order.id);
    const unserved = vehicle === null ? [...others, leftOut(order)] : others;
    const { search: _noLongerItsResult, ...plan } = this.plan;
    return restate(this.#problem, this.#tables, {
      ...plan,
      routes: this.#routesWith(sequences),
      unserved,
      tradeOff: [],
    });
  }

  #movable({ stop, vehicle }: Move, source: string | undefined): ResolvedOrder {
    const refusal = (cause: string): InputError => InputError.at('', `${quote(stop.order)} ${cause}.`);
    const whole = this.#problem.orders.find(({ id }) => id === stop.order);
    if (!whole?.[stop.type]) throw refusal(`has no ${stop.type} in this plan`);
    if (vehicle === null && source === undefined) throw refusal('is unserved already');
    if (lostPlaceOf(whole, this.#problem.locations))
      throw refusal('has an address that was not found. Give it a place first');
    const order = this.#openOrders.get(stop.order);
    if (!order?.[stop.type])
      throw refusal(
        source ? `cannot move: its ${stop.type} is done, or under way` : 'has no vehicle left that could take it',
      );
    if (order.aboard && vehicle !== source) throw refusal(`is on board of ${source}, and stays there`);
    if (vehicle === null) return order;

    const [index, wholeIndex] = [this.#open, this.#problem].map(({ vehicles }) =>
      vehicles.findIndex(({ id }) => id === vehicle),
    );
    if (index < 0)
      throw refusal(
        `cannot go to ${quote(vehicle)}, which ${wholeIndex < 0 ? 'is not in the fleet' : 'has finished, or is on its way home'}`,
      );
    // The order's own list of vehicles is a rule that may be broken. What is added for the time of day is a fact.
    if (order.vehicles?.includes(index) === false && whole.vehicles?.includes(wholeIndex) !== false)
      throw refusal(`cannot go to ${quote(vehicle)}, which has left without it, or with a load that bars it`);
    return order;
  }

  #placed({ stop, vehicle, beside }: Move, order: ResolvedOrder, stops: OutlineStop[]): OutlineStop[] {
    const index = this.#open.vehicles.findIndex(({ id }) => id === vehicle);
    const positions = new Positions(this.#open, this.#tables, index, stops, order);
    return beside
      ? positions.at(stop, this.#indexBeside(vehicle ?? '', order, beside.stop, beside.side))
      : positions.best();
  }

  /** Among the route's open stops, once the order has left them. */
  #indexBeside(vehicle: string, { id }: ResolvedOrder, neighbour: Call, side: 'before' | 'after'): number {
    const all = this.#stopsOf(vehicle);
    const at = all.findIndex((stop) => isSameCall(stop, neighbour));
    if (at < 0) throw InputError.at('', `${quote(vehicle)} has no ${neighbour.type} of ${quote(neighbour.order)}.`);
    const gap = side === 'before' ? at : at + 1;
    if (all.slice(gap).some((stop) => stop.order !== undefined && !this.#isOpen(vehicle, stop)))
      throw InputError.at(
        '',
        `That part of the route of ${quote(vehicle)} is done, or under way. Choose a later position.`,
      );
    return all.slice(0, gap).filter((stop) => stop.order !== id && this.#isOpen(vehicle, stop)).length;
  }

  #stopsOf(vehicle: string): PlanRoute['stops'] {
    return this.plan.routes.find((route) => route.vehicle === vehicle)?.stops ?? [];
  }

  #isOpen(vehicle: string, { type, order, start }: PlanRoute['stops'][number]): boolean {
    if (type === 'pickup' || type === 'delivery') return this.#openOrders.get(order)?.[type] !== undefined;
    const own = this.#open.vehicles.find(({ id }) => id === vehicle);
    return type === 'reload' && own !== undefined && (!own.underway || start >= own.shift[0]);
  }

  /** Without their times and breaks, which the checker then works out. */
  #openStops(vehicle: string): OutlineStop[] {
    return this.#stopsOf(vehicle)
      .filter((stop) => this.#isOpen(vehicle, stop))
      .map(({ type, order, location }) => (type === 'reload' ? { type, location } : { type, order }));
  }

  /** All the plan's routes, in the fleet's order. */
  #routesWith(sequences: Map<string, OutlineStop[]>): PlanRoute[] {
    const outlines = this.#open.vehicles.flatMap(({ id, underway }) => {
      const stops = sequences.get(id);
      return stops ? { vehicle: id, stops: withoutIdleReloads(stops, underway !== undefined) } : [];
    });
    const timed = checkPlan(this.#open, this.#tables, { routes: outlines }).routes;
    const changed = this.#replan?.wholeRoutes(timed) ?? timed;
    const routes = [...this.plan.routes.filter(({ vehicle }) => !sequences.has(vehicle)), ...changed];
    const byVehicle = new Map(routes.map((route) => [route.vehicle, route]));
    return this.#problem.vehicles.flatMap(({ id }) => byVehicle.get(id) ?? []);
  }
}

/** A trip that has lost its last order goes. A vehicle on the road may need a reload before anything else. */
function withoutIdleReloads(stops: OutlineStop[], isUnderway: boolean): OutlineStop[] {
  const isNeeded = (index: number): boolean =>
    stops[index + 1]?.order !== undefined &&
    (isUnderway || stops.slice(0, index).some(({ order }) => order !== undefined));
  return stops.filter(({ type }, index) => type !== 'reload' || isNeeded(index));
}

function leftOut({ id, meta }: ResolvedOrder): Unserved {
  return {
    order: id,
    reason: 'by-hand',
    message: `${quote(id)} was taken off its route by hand. A search may serve it again, unless it is cancelled.`,
    ...(meta !== undefined && { meta }),
  };
}
