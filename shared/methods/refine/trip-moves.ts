import { depotCode, orderOf, otherStopOf } from '../../engine/nodes.ts';
import { NOWHERE } from '../../engine/placer.ts';
import { tripEnd, tripStart } from '../../engine/trips.ts';
import type { Search } from './search.ts';

/** The chance that a new reload takes the place of one next to it. */
const REPLACES = 0.85;

/** Puts a reload beside the seed, at any of the vehicle's depots. */
export function moveReload({ solution, random }: Search, seed: number, vehicle: number): boolean {
  const route = solution.routes[vehicle];
  const { length } = route.kind.reloadNodes;
  const after = solution.positionOf[seed] - random.below(2);
  const old = random.chance(0.5) ? tripStart(route, after) : tripEnd(route, after);
  if (length === 0) return false;
  const stops = route.stops().toSpliced(after, 0, depotCode(random.below(length)));
  if (old > 0 && old <= route.size && random.chance(REPLACES)) stops.splice(old > after ? old : old - 1, 1);
  return solution.assign(vehicle, stops);
}

/** Moves the seed's whole trip to between two trips of any vehicle. Pairs that ride across its reloads forbid that. */
export function moveTrip({ instance, solution, placer, random }: Search, seed: number, vehicle: number): boolean {
  const route = solution.routes[vehicle];
  const position = solution.positionOf[seed];
  const [start, end] = [tripStart(route, position), tripEnd(route, position)];
  const rest = route.stops();
  const trip = rest.splice(start, end - 1 - start);
  if (trip.some((stop) => instance.paired[orderOf(stop)] && !trip.includes(otherStopOf(stop)))) return false;
  rest.splice(Math.max(0, start - 1), 1);

  const mayCallOut = solution.vehicles < placer.fleetLimit && random.chance(0.1);
  const other = mayCallOut ? placer.idle.oneOf(random.below(instance.kinds.length)) : random.pick(solution.roster);
  if (other === NOWHERE) return false;
  const host = other === vehicle ? rest : solution.routes[other].stops();
  const depot = depotCode(random.below(Math.max(1, instance.kindOf[other].reloadNodes.length)));
  const at = random.pick([host.length, ...[...host.keys()].filter((index) => index === 0 || host[index - 1] < 0)]);
  const stops =
    host.length === 0 ? trip : at < host.length ? host.toSpliced(at, 0, ...trip, depot) : [...host, depot, ...trip];
  return (other === vehicle || solution.assign(vehicle, rest)) && solution.assign(other, stops);
}
