import type { Budget } from '../../engine/budget.ts';
import type { Solution } from '../../engine/solution.ts';
import { anneal, POLISH_FROM } from './anneal.ts';
import { Incumbent } from './incumbent.ts';
import type { Search } from './search.ts';
import { dropVehicle, type Goal, shrinkFleet } from './shrink.ts';
import { servableOrders, strandedOrders } from './waiting.ts';

/** The share of a cycle that may go to finding room for orders, or to removing vehicles. */
const POOL_SHARE = { usual: 0.3, persistent: 0.85 };
/** The chance that a cycle seeks room by repairing breaches, and else is persistent, where orders are left out. */
const REPAIRS = 0.5;

/** What one cycle aims at. */
export interface Aim {
  /** Vehicles are removed down to this number whatever that costs, in orders too. */
  fleetLimit: number;
  /** Whether to remove further vehicles while all orders keep a place. */
  shrinks: boolean;
  /** Whether the annealing may call out vehicles again, up to the limit. */
  reopens: boolean;
}

/** The whole search in one piece: room for all orders, fewer vehicles, then annealing. Gives the best that it saw. */
export function runCycle(search: Search, aim: Aim, budget: Budget): Incumbent {
  const { solution, placer } = search;
  while (solution.vehicles > aim.fleetLimit && dropVehicle(search));
  placer.fleetLimit = aim.fleetLimit;
  const mayRepair = search.random.chance(REPAIRS) || strandedOrders(solution).length > 0;
  const pursue = (goal: Goal, share: number): void =>
    solution.load(shrinkFleet(search, goal, null, budget.slice(share)).incumbent.tours);
  if (mayAllFit(servableOrders(solution).length, solution.served))
    pursue('serve', mayRepair ? POOL_SHARE.usual : POOL_SHARE.persistent);
  const servesAll = servableOrders(solution).length === 0;
  if (aim.shrinks && (servesAll || solution.vehicles < solution.routes.length)) pursue('remove', POOL_SHARE.usual);

  const repairs = mayRepair && needsRepair(solution);
  placer.fleetLimit = aim.reopens || !servesAll || repairs ? aim.fleetLimit : solution.vehicles;
  const incumbent = new Incumbent(solution, aim.reopens ? 'cost' : 'vehicles');
  const calibration = anneal(search, { from: 0, to: POLISH_FROM, repairs }, incumbent, budget.slice(POLISH_FROM));
  solution.load(incumbent.tours);
  anneal(search, { from: POLISH_FROM, to: 1, calibration }, incumbent, budget.slice(1));
  return incumbent;
}

/** Whether some orders are left out that all might fit, were the search to pass through plans that break a rule. */
export function needsRepair(solution: Solution): boolean {
  const waiting = servableOrders(solution).length;
  return strandedOrders(solution).length > 0 || (waiting > 0 && mayAllFit(waiting, solution.served));
}

/** With many more waiting than this, the question is which to serve, and the pool searches ignore profit. */
export const mayAllFit = (waiting: number, served: number): boolean => waiting <= 3 + served / 3;
