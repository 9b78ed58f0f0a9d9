import type { CachedRoute, RouteCache } from './route-cache.ts';

/** Some routes, and what they become. An idle route stands for a vehicle that is called out or sent home. */
export interface Move {
  before: CachedRoute[];
  after: CachedRoute[];
}

/** An order, its route, and that route without it. */
export interface Lifted {
  route: CachedRoute;
  order: number;
  rest: CachedRoute;
}

/** Adds to `moves` the feasible ways to put a lifted order down in `target`, which may be its own route or idle. */
export type Operator = (cache: RouteCache, lifted: Lifted, target: CachedRoute, moves: Move[]) => void;
