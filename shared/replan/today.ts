import type { ResolvedOrder, ResolvedProblem, TravelTable } from '../model/resolved.ts';

/** The day as it is now, with its names looked up. */
export interface Today {
  problem: ResolvedProblem;
  tables: TravelTable[];
  orders: Map<string, ResolvedOrder>;
  locations: Map<string, number>;
  at: number;
}
