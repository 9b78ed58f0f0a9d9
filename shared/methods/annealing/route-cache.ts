import type { Budget } from '../../engine/budget.ts';
import { Insertion } from '../../engine/insertion.ts';
import type { Instance } from '../../engine/instance.ts';
import { withoutOrder } from '../../engine/nodes.ts';
import { Random } from '../../engine/random.ts';
import { Route } from '../../engine/route.ts';
import type { VehicleKind } from '../../engine/vehicle-kind.ts';

/** Roughly the words of memory at which the cache forgets everything. */
const MOST_WORDS = 6e6;
/** JavaScript engines keep a longer array with few entries as a dictionary. */
const LONGEST_DENSE_ARRAY = 1024;
/** In iterations: a scan, and each pair of positions in it. */
const WORK = { scan: 0.03, pair: 0.0001, schedule: 0.02 };

/** A feasible route that never changes, with what is known of the routes one step away. `null` is infeasible. */
export interface CachedRoute {
  readonly kind: VehicleKind;
  readonly stops: number[];
  readonly orders: number[];
  readonly hash: number;
  readonly profit: number;
  readonly served: number;
  /** Both beyond what the vehicle counts for when idle, which is nothing unless it is under way. */
  readonly cost: number;
  readonly vehicles: number;
  /** By order, by position in `orders`, by order, and by kind. */
  added: (CachedRoute | null)[];
  removed: (CachedRoute | null)[];
  exchanged: (Exchange | null)[];
  handedOver: (CachedRoute | null)[];
}

export interface Exchange {
  route: CachedRoute;
  displaced: number;
}

/**
 * Every route that the search has met. Each comparison of two solutions repairs both, and nearly all of that work was
 * done for the last one, so an answer is worked out once and then looked up.
 */
export class RouteCache {
  /** By kind: the route with no stops. */
  readonly idle: CachedRoute[];
  private readonly instance: Instance;
  private readonly budget: Budget;
  private readonly insertion: Insertion;
  private readonly byHash = new Map<number, CachedRoute>();
  /** The routes that hold answers. */
  private readonly annotated = new Set<CachedRoute>();
  private readonly idleRoutes: Route[];
  private readonly source: Route;
  private readonly trial: Route;
  private inSource: CachedRoute | undefined;
  private words = 0;

  constructor(instance: Instance, budget: Budget) {
    this.instance = instance;
    this.budget = budget;
    this.insertion = new Insertion(instance, new Random(0));
    this.source = new Route(instance, instance.kinds[0]);
    this.trial = new Route(instance, instance.kinds[0]);
    this.idleRoutes = instance.kinds.map((kind) => new Route(instance, kind));
    this.idle = this.idleRoutes.map((route) => this.enter(route));
  }

  /** Whether the budget was gone at the last look. Long loops over the cache ask this, since it reads no clock. */
  get isSpent(): boolean {
    return this.budget.used === 1;
  }

  find(kind: VehicleKind, stops: readonly number[]): CachedRoute | null {
    this.trial.kind = kind;
    return this.trial.assign(stops) ? this.enter(this.trial) : null;
  }

  /** With the order at its cheapest position. */
  with(route: CachedRoute, order: number): CachedRoute | null {
    const known = route.added[order];
    if (known !== undefined) return known;
    const { source, trial, insertion } = this;
    this.beginWork(route);
    if (this.inSource !== route) {
      source.kind = route.kind;
      source.assign(route.stops);
      this.inSource = route;
    }
    insertion.reset();
    const fits = insertion.scan(source, order) && insertion.makeIn(trial, source, order);
    route.added[order] = fits ? this.enter(trial) : null;
    return route.added[order];
  }

  /** Without its order at `index`. That can make a route late where a matrix breaks the triangle inequality. */
  without(route: CachedRoute, index: number): CachedRoute | null {
    if (route.removed[index] === undefined) {
      this.beginWork(route);
      const stops = withoutOrder(route.stops, route.orders[index]);
      route.removed[index] = this.find(route.kind, stops);
    }
    return route.removed[index];
  }

  /** The same stops on another kind of vehicle. */
  drivenBy(route: CachedRoute, kind: VehicleKind): CachedRoute | null {
    if (route.handedOver[kind.index] === undefined) {
      this.beginWork(route);
      route.handedOver[kind.index] = this.find(kind, route.stops);
    }
    return route.handedOver[kind.index];
  }

  /** Call before an answer is written into `route`: it counts the work, and keeps the memory bounded. */
  beginWork(route: CachedRoute): void {
    const { length } = route.stops;
    this.budget.next(WORK.scan + WORK.pair * length ** 2 + (this.instance.needsSchedule ? WORK.schedule * length : 0));
    if (this.words > MOST_WORDS) this.forget();
    this.words += 2;
    if (this.annotated.has(route)) return;
    this.annotated.add(route);
    this.words += 2 * Math.min(this.instance.orders.length, LONGEST_DENSE_ARRAY);
  }

  private forget(): void {
    for (const route of this.annotated) Object.assign(route, noAnswers());
    this.annotated.clear();
    this.byHash.clear();
    this.words = 0;
  }

  private enter(route: Route): CachedRoute {
    const { kind, hash, nodes, size } = route;
    const known = this.byHash.get(hash);
    if (known?.kind === kind && known.stops.length === size && known.stops.every((stop, at) => stop === nodes[at + 1]))
      return known;
    const idle = this.idleRoutes[kind.index];
    const orders = route.orders();
    const entry = {
      kind,
      stops: route.stops(),
      orders,
      hash,
      ...this.instance.worthOf(orders),
      cost: route.cost - idle.cost,
      vehicles: Number(route.used) - Number(idle.used),
      ...noAnswers(),
    };
    this.byHash.set(hash, entry);
    this.words += 60 + 2 * size;
    return entry;
  }
}

const noAnswers = () => ({ added: [], removed: [], exchanged: [], handedOver: [] });
