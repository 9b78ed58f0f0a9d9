import type { Balance } from './balance.ts';

/** What a search may let stand for a while at a price: load above the capacity, time beyond a limit, and closed legs. */
export const BREACH = { load: 0, time: 1, leg: 2 } as const;
export type Breach = (typeof BREACH)[keyof typeof BREACH];
export const BREACHES: Breach[] = Object.values(BREACH);

/** On what terms routes are weighed. All routes of a solution share one such object, which its search may change. */
export interface Terms {
  /** By breach, for each unit of it; `Infinity` forbids it. */
  readonly prices: Float64Array;
  /** Whether every change goes to the exact schedule. If not, a route has the rules' estimate until it is confirmed. */
  confirms: boolean;
  /** Whether a route may lack orders that its own are linked to, as it does between a ruin and its repair. */
  allowsLooseEnds: boolean;
  /** Of the solution that the routes are in. */
  readonly balance?: Balance;
}

export const strictTerms = (balance?: Balance): Terms => ({
  prices: new Float64Array(BREACHES.length).fill(Infinity),
  confirms: true,
  allowsLooseEnds: false,
  balance,
});
