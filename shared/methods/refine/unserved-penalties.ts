import type { Solution } from '../../engine/solution.ts';
import { meanStopCost } from './cooling-schedule.ts';

/** While orders are traded, an unserved one of average profit counts as this many stops' cost. */
const STOPS_FOR_AN_ORDER = { trading: 9, repairing: 25 };
/** What serving an order is worth apart from its profit, as a share of the profit that is the unit. */
const WORTH_OF_SERVING = 0.01;
const BEYOND_ANY_SAVING = 1e6;

/**
 * By order: what leaving it unserved counts as. Where orders compete for room, trading them by price for a while finds
 * better choices. Otherwise none is given up for any saving.
 */
export function penaltiesFor(solution: Solution, trades: boolean, repairs: boolean): Float64Array {
  const { profit, weight, kinds } = solution.instance;
  const profits = profit.filter((value) => value > 0).sort();
  const unit = profits[trades ? profits.length >> 1 : 0] ?? 1;
  const dearestVehicle = kinds.reduce((most, { fixedCost }) => Math.max(most, fixedCost), 0);
  const stop = meanStopCost(solution);
  const price = trades
    ? STOPS_FOR_AN_ORDER[repairs ? 'repairing' : 'trading'] * stop
    : BEYOND_ANY_SAVING * (stop + dearestVehicle + 1);
  return profit.map((value, order) => price * (value / unit + WORTH_OF_SERVING * weight[order]));
}
