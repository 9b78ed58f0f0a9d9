// The ways to ruin a plan. Each changes the routes around a seed, and what it takes off is then inserted again.
import type { Instance } from '../../engine/instance.ts';
import { orderOf } from '../../engine/nodes.ts';
import { NOWHERE } from '../../engine/placer.ts';
import { UNSERVED } from '../../engine/solution.ts';
import type { Search } from './search.ts';
import type { Strings } from './string-removal.ts';
import { moveReload, moveTrip } from './trip-moves.ts';

/** `vehicle` serves the seed. Adds the orders that it takes off to `removed`. False if it cannot, or if a route broke. */
export type Ruin = (search: Search, seed: number, vehicle: number, removed: number[]) => boolean;

export interface Operator {
  ruin: Ruin;
  /** How often it is drawn until the search has seen what it does. */
  weight: number;
  /** Whether an instance has any use for it. */
  suits?(instance: Instance): boolean;
}

/** Short strings from many routes trade orders best. Long routes also need long strings, to be reordered. */
export const STRINGS = {
  tiny: { longest: 1.5, meanStops: 2.5 },
  short: { longest: 3, meanStops: 7 },
  medium: { longest: 6, meanStops: 8 },
  long: { longest: 15, meanStops: 12 },
};
/** A longer route has too many orders to find new places for in one step. */
const LONGEST_ROUTE_EMPTIED = 40;
const NEAR_ROUTES_WITHIN = 30;

const removeStrings =
  (size: Strings): Ruin =>
  ({ strings }, seed, _vehicle, removed) =>
    strings.ruin(seed, removed, size);

/** A change of whole routes seldom fits as it is, so strings are removed around it with this chance. */
const thenStrings =
  (chance: number, change: Ruin): Ruin =>
  (search, seed, vehicle, removed) =>
    vehicle !== UNSERVED &&
    change(search, seed, vehicle, removed) &&
    (!search.random.chance(chance) || search.strings.ruin(seed, removed, STRINGS.medium));

const idleVehicle = ({ instance, placer, random }: Search): number =>
  placer.idle.oneOf(random.below(instance.kinds.length));

const crossRoutes: Ruin = ({ tails }, seed, _vehicle, removed) => tails.crossAt(seed, removed);

const splitRoute: Ruin = (search, seed, vehicle, removed) => {
  const { solution, placer, tails } = search;
  const idle = solution.vehicles < placer.fleetLimit ? idleVehicle(search) : NOWHERE;
  return idle !== NOWHERE && tails.exchange(vehicle, solution.positionOf[seed], idle, 0, removed);
};

const emptyRoute: Ruin = ({ solution }, _seed, vehicle, removed) => {
  if (solution.routes[vehicle].size > LONGEST_ROUTE_EMPTIED) return false;
  const before = removed.length;
  removed.push(...solution.routes[vehicle].orders());
  return solution.remove(vehicle, removed, before);
};

function handOver({ instance, tails }: Search, vehicle: number, other: number, removed: number[]): boolean {
  return (
    other >= 0 && instance.kindOf[other] !== instance.kindOf[vehicle] && tails.changeVehicles(vehicle, other, removed)
  );
}

const changeVehicle: Ruin = (search, _seed, vehicle, removed) => {
  const { instance, solution, random } = search;
  const other = random.chance(0.5) ? idleVehicle(search) : solution.vehicleOf[orderOf(random.pick(instance.stopNodes))];
  return handOver(search, vehicle, other, removed);
};

/** A larger vehicle, or a longer shift, pays only once it has taken over another route. So both happen in one step. */
const mergeRoutes: Ruin = (search, seed, vehicle, removed) => {
  const { solution, neighbours, random } = search;
  const near = neighbours.of(seed);
  const other = solution.vehicleOf[orderOf(near[random.below(Math.min(NEAR_ROUTES_WITHIN, near.length))])];
  if (other === UNSERVED || other === vehicle || solution.routes[other].size > solution.routes[vehicle].size)
    return false;
  return handOver(search, vehicle, idleVehicle(search), removed) && emptyRoute(search, seed, other, removed);
};

const hasMixedFleet = ({ kinds }: Instance): boolean => kinds.length > 1;

/** The first is the yardstick that the cooling schedule measures with. */
export const OPERATORS: Operator[] = [
  { ruin: removeStrings(STRINGS.medium), weight: 1 },
  { ruin: removeStrings(STRINGS.tiny), weight: 0.15 },
  { ruin: removeStrings(STRINGS.short), weight: 0.5 },
  { ruin: removeStrings(STRINGS.long), weight: 0.3 },
  { ruin: thenStrings(0.5, crossRoutes), weight: 0.8 },
  { ruin: thenStrings(1, splitRoute), weight: 0.12 },
  { ruin: thenStrings(0.5, changeVehicle), weight: 0.35, suits: hasMixedFleet },
  { ruin: thenStrings(0.5, mergeRoutes), weight: 0.25, suits: hasMixedFleet },
  { ruin: thenStrings(1, emptyRoute), weight: 0.08 },
  { ruin: thenStrings(0.5, moveReload), weight: 0.15, suits: ({ hasReloads }) => hasReloads },
  { ruin: thenStrings(0.3, moveTrip), weight: 0.15, suits: ({ hasReloads }) => hasReloads },
  // Removes nothing, so that the step only tries orders that are left out.
  { ruin: () => true, weight: 0.2, suits: ({ hasOptional }) => hasOptional },
];
