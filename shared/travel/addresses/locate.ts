import { type Fault, InputError } from '../../model/errors.ts';
import type { Pins } from '../../model/options.ts';
import type { Plan, PlanOutline } from '../../model/plan.ts';
import type { Location, Problem } from '../../model/problem.ts';
import { isLost, needsLookup } from '../../model/resolve/locations.ts';
import { counted, listed, quote } from '../../model/wording.ts';
import { locationsInUse } from '../road/places.ts';
import type { Geocoder, Lookup, LookupOptions } from './geocoder.ts';

const PINS_NAMED = 5;

/** A pin holds however the address is spaced, punctuated or capitalised on another day. */
export const pinKey = (address: string): string =>
  (
    address
      .normalize('NFKC')
      .toLowerCase()
      .match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [address]
  ).join(' ');

function placed({ unmatched: _earlier, match: _other, ...location }: Location, lookup: Lookup): Location {
  return { ...location, ...lookup };
}

/** A pin overrules what an earlier search found, but not coordinates that the user gave. */
export function withPins(problem: Problem, pins: Pins = {}): { problem: Problem; warnings: string[] } {
  const byKey = new Map(Object.entries(pins).map(([address, position]) => [pinKey(address), position]));
  if (byKey.size === 0) return { problem, warnings: [] };
  const used = new Set<string>();
  const locations = problem.locations.map((location) => {
    const { address = '', match } = location;
    const position = (match || needsLookup(location)) && byKey.get(pinKey(address));
    // The legs of a matrix were measured to the old place.
    if (!position || (match?.level !== 'pin' && hasMatrix(problem) && (match || isLost(location)))) return location;
    used.add(pinKey(address));
    return placed(location, { ...position, match: { level: 'pin', text: address } });
  });
  const idle = Object.keys(pins).filter((address) => !used.has(pinKey(address)));
  const names = [...idle.slice(0, PINS_NAMED).map(quote), ...(idle.length > PINS_NAMED ? ['others'] : [])];
  const warning = `pins: No effect, as this problem has no such address to look up: ${listed(names)}.`;
  return { problem: { ...problem, locations }, warnings: idle.length > 0 ? [warning] : [] };
}

function hasMatrix({ travel, profiles = {} }: Problem): boolean {
  return [travel, ...Object.values(profiles)].some((way) => way?.type === 'matrix');
}

/** The problem with each address that is in use either found or lost. */
export async function withAddresses(
  problem: Problem,
  geocoder: Geocoder,
  { plan, ...options }: LookupOptions & { plan?: PlanOutline },
): Promise<{ problem: Problem; warnings: string[] }> {
  const inUse = locationsInUse(problem, problem.vehicles, plan);
  const isWanted = (location: Location): boolean =>
    needsLookup(location) && inUse.has(location.id) && !(isLost(location) && hasMatrix(problem));
  const addresses = [...new Set(problem.locations.filter(isWanted).map(({ address = '' }) => address))];
  if (addresses.length === 0) return { problem, warnings: [] };
  const { lookups, warnings } = await geocoder(addresses, options);
  const found = new Map(addresses.map((address, index) => [address, lookups[index]]));
  const locations = problem.locations.map((location) => {
    const lookup = isWanted(location) && found.get(location.address ?? '');
    return lookup ? placed(location, lookup) : location;
  });
  return { problem: { ...problem, locations }, warnings };
}

/** With a matrix or a graph an address is only a name. Other travel cannot do without its place. */
export function refuseAddressesUnplaced(problem: Problem): void {
  const { locations, vehicles, travel, profiles = {} } = problem;
  const ways = vehicles.map(({ profile }) => (profile === undefined ? travel : profiles[profile])?.type);
  if (ways.every((type) => type === 'matrix' || type === 'graph')) return;
  const inUse = locationsInUse(problem, vehicles);
  const unplaced = locations.filter((place) => needsLookup(place) && !isLost(place) && inUse.has(place.id));
  if (unplaced.length === 0) return;
  const others = unplaced.length > 1 ? ` and ${counted(unplaced.length - 1, 'other')} have` : ' has';
  const fault: Fault = {
    where: 'locations',
    message:
      `The address ${quote(unplaced[0].address ?? '')}${others} no coordinates. To look addresses up, give an ` +
      'OpenStreetMap extract with --map FILE, or a map in the deployment. Or give latitude and longitude.',
  };
  throw new InputError([fault]);
}

/** A plan remembers where its addresses were found, so it can be drawn beside the problem as it was typed. */
export function withAddressesOf({ addresses = [] }: Plan, problem: Problem): Problem {
  const found = new Map(addresses.map((entry) => [entry.id, entry]));
  const locations = problem.locations.map((location) => {
    const entry = needsLookup(location) ? found.get(location.id) : undefined;
    return entry && entry.address === location.address ? { ...location, ...entry } : location;
  });
  return { ...problem, locations };
}
