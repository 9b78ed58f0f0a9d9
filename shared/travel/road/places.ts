import { type Fault, InputError } from '../../model/errors.ts';
import type { PlanOutline } from '../../model/plan.ts';
import type { Problem, Vehicle } from '../../model/problem.ts';
import { isLost } from '../../model/resolve/locations.ts';
import type { Point } from './service.ts';

/** The distinct points that some vehicles may visit, and the index of each location's point, by its id. */
export interface Places {
  points: Point[];
  pointOf: Map<string, number>;
}

/** The ids of the locations that these vehicles may visit. */
export function locationsInUse(
  { orders }: Problem,
  fleet: Vehicle[],
  plan?: PlanOutline,
): Set<string | null | undefined> {
  return new Set([
    ...fleet.flatMap(({ start, end, reloads }) => [start, end, ...(reloads?.locations ?? [])]),
    ...orders.flatMap(({ pickup, delivery }) => [pickup?.location, delivery?.location]),
    ...(plan?.routes ?? []).flatMap(({ stops }) => stops.map(({ location }) => location)),
  ]);
}

export function placesOf(problem: Problem, profiles: (string | undefined)[], plan: PlanOutline | undefined): Places {
  const fleet = problem.vehicles.filter(({ profile }) => profiles.includes(profile));
  const inUse = locationsInUse(problem, fleet, plan);
  const places: Places = { points: [], pointOf: new Map() };
  const indexes = new Map<string, number>();
  const faults: Fault[] = [];
  for (const [index, location] of problem.locations.entries()) {
    const { id, lon, lat } = location;
    if (!inUse.has(id) || isLost(location)) continue;
    if (lon === undefined || lat === undefined) {
      faults.push({ where: `locations[${index}]`, message: 'Road travel needs "lat" and "lon" here.' });
      continue;
    }
    // Six decimals are a tenth of a metre, and all that OSRM reads.
    const point: Point = [Number(lon.toFixed(6)), Number(lat.toFixed(6))];
    const key = point.join();
    if (!indexes.has(key)) indexes.set(key, places.points.push(point) - 1);
    places.pointOf.set(id, indexes.get(key) as number);
  }
  if (faults.length > 0) throw new InputError(faults);
  return places;
}
