// What a ruin leaves to be done where orders are linked, or vehicles reload.
import type { Links } from '../../engine/links.ts';
import type { Random } from '../../engine/random.ts';
import { Route } from '../../engine/route.ts';
import { type Solution, UNSERVED } from '../../engine/solution.ts';
import { tripEnd, tripStart } from '../../engine/trips.ts';

/** The chance that all linked orders follow one that was removed. Those that stay tie it to its vehicle. */
const FOLLOW = { small: 0.6, large: 0.1, mostInSmall: 6 };
/** The chance that two trips of a ruined route become one, where they now can. */
const MERGE = 0.5;

export class RuinFollowUp {
  private trial: Route | undefined;

  /** Adds to `pending` what else is to be placed. False if a route broke. */
  clearUp(solution: Solution, random: Random, pending: number[]): boolean {
    const { links, hasReloads } = solution.instance;
    if (links && !untie(solution, random, links, pending)) return false;
    return !hasReloads || solution.changed.every((vehicle) => this.mergeTrips(solution, random, vehicle));
  }

  private mergeTrips(solution: Solution, random: Random, vehicle: number): boolean {
    const route = solution.routes[vehicle];
    if (route.reloads === 0 || !random.chance(MERGE)) return true;
    let [chosen, shortest] = [0, Infinity];
    for (let position = tripEnd(route, 0); position <= route.size; position = tripEnd(route, position)) {
      const length = (tripEnd(route, position) - tripStart(route, position - 1)) * (1 + random.next() / 2);
      if (length < shortest) [chosen, shortest] = [position, length];
    }
    const stops = route.stops().toSpliced(chosen - 1, 1);
    this.trial ??= new Route(solution.instance, route.kind, solution.terms);
    this.trial.kind = route.kind;
    return !this.trial.assign(stops) || solution.assign(vehicle, stops);
  }
}

function untie(solution: Solution, random: Random, links: Links, pending: number[]): boolean {
  const { vehicleOf, routes, changed } = solution;
  const families = new Set(pending.map((order) => links.family[order]));
  // A change of whole routes can part a family without removing any of it.
  const parted = new Set<number[]>();
  for (const vehicle of changed) {
    for (const order of routes[vehicle].hasLooseEnds ? routes[vehicle].orders() : []) {
      const isElsewhere = (other: number): boolean => vehicleOf[other] !== UNSERVED && vehicleOf[other] !== vehicle;
      if (links.earlier[order].some(isElsewhere) || links.group[order].some(isElsewhere))
        parted.add(links.family[order]);
    }
  }
  for (const family of new Set([...families, ...parted])) {
    const chance = family.length <= FOLLOW.mostInSmall ? FOLLOW.small : FOLLOW.large;
    if (family.length === 0 || !(parted.has(family) || random.chance(chance))) continue;
    for (const order of family) {
      const vehicle = vehicleOf[order];
      if (vehicle === UNSERVED) continue;
      const before = pending.length;
      pending.push(...family.filter((other) => vehicleOf[other] === vehicle));
      if (!solution.remove(vehicle, pending, before)) return false;
    }
  }
  return true;
}
