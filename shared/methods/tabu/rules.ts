import type { ResolvedOrder, ResolvedProblem, ResolvedStop, ResolvedVehicle } from '../../model/resolved.ts';
import { firstOf, type RuleInUse, type Rules } from '../rules-in-use.ts';

const VEHICLE_RULES: Rules<ResolvedVehicle> = [
  ['breaks', ({ breaks }) => breaks.length > 0],
  ['maxDuration', ({ maxDuration }) => maxDuration < Infinity],
  ['maxTravelTime', ({ maxTravelTime }) => maxTravelTime < Infinity],
  ['maxDistance', ({ maxDistance }) => maxDistance < Infinity],
  ['costs.perWaiting', ({ costs }) => costs.perWaiting > 0],
];

const atAStop =
  (applies: (stop: ResolvedStop) => boolean) =>
  ({ pickup, delivery }: ResolvedOrder): boolean =>
    [pickup, delivery].some((stop) => stop && applies(stop));

const ORDER_RULES: Rules<ResolvedOrder> = [
  ['maxRideTime', ({ maxRideTime }) => maxRideTime < Infinity],
  ['several windows at one stop', atAStop(({ windows }) => windows.length > 1)],
  ['latenessCost', atAStop(({ latenessCost = 0 }) => latenessCost > 0)],
  ['setup', atAStop(({ setup, setupByType }) => Math.max(setup, ...(setupByType?.values() ?? [])) > 0)],
];

/** The first rule of a problem that a relaxed route cannot measure: those that take the engine's exact schedule. */
export function unrelaxedRule({ vehicles, orders }: ResolvedProblem): RuleInUse | undefined {
  return firstOf('vehicle', vehicles, VEHICLE_RULES) ?? firstOf('order', orders, ORDER_RULES);
}
