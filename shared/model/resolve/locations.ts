import type { Findings } from '../findings.ts';
import type { Location, Problem } from '../problem.ts';
import { printable, quote } from '../quoting.ts';
import type { ResolvedOrder } from '../resolved.ts';
import { Names } from './names.ts';

const PAIRS = [
  ['x', 'y'],
  ['y', 'x'],
  ['lat', 'lon'],
  ['lon', 'lat'],
] as const;

export function indexLocations(locations: Location[], findings: Findings): Names<number> {
  const names = new Names<number>('location', findings);
  locations.forEach((location, index) => {
    const where = `locations[${index}]`;
    names.add(location.id, index, where);
    for (const [given, partner] of PAIRS) {
      if (location[given] === undefined || location[partner] !== undefined) continue;
      findings.fault(`${where}.${partner}`, `${quote(location.id)} has ${given} but no ${partner}. Give both.`);
    }
  });
  return names;
}

export const isPlanar = ({ x, y }: Location): boolean => x !== undefined || y !== undefined;
export const isGeographic = ({ lat, lon }: Location): boolean => lat !== undefined || lon !== undefined;

/** It has an address in place of coordinates. */
export const needsLookup = (location: Location): boolean =>
  location.address !== undefined && !isGeographic(location) && !isPlanar(location);
export const isOnEarth = (location: Location): boolean => isGeographic(location) || needsLookup(location);
/** Its address was looked up in vain, so no vehicle can go there. */
export const isLost = (location: Location): boolean => location.unmatched !== undefined && needsLookup(location);

export function lostPlaceOf(
  { pickup, delivery }: Pick<ResolvedOrder, 'pickup' | 'delivery'>,
  locations: Location[],
): Location | undefined {
  return [pickup, delivery].map((stop) => stop && locations[stop.location]).find((place) => place && isLost(place));
}

/** Of a lost location: "the address … is not on the map. Nearest: …" */
export function whyLost({ address = '', unmatched }: Location): string {
  const nearest =
    unmatched?.candidates.map(({ text, lat, lon }) => `${quote(text)} at ${lat.toFixed(5)}, ${lon.toFixed(5)}`) ?? [];
  const hint = nearest.length > 0 ? ` Nearest: ${nearest.join('; ')}.` : '';
  const cure = 'Mend it, or give its place under "pins" in the options';
  return `the address ${quote(address)} ${printable(unmatched?.message ?? '')}.${hint} ${cure}`;
}

export function refuseLostDepots({ locations, vehicles }: Problem, findings: Findings): void {
  const lost = new Map(locations.filter(isLost).map((location) => [location.id, location]));
  for (const [index, vehicle] of vehicles.entries()) {
    const reloads = (vehicle.reloads?.locations ?? []).map((id) => ['reloads', id] as const);
    for (const [key, id] of [['start', vehicle.start], ['end', vehicle.end], ...reloads]) {
      const location = lost.get(id ?? '');
      if (!location) continue;
      findings.fault(`vehicles[${index}].${key}`, `${quote(vehicle.id)} has no ${key}: ${whyLost(location)}.`);
      lost.delete(location.id);
    }
  }
}
