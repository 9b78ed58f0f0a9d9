import type { Location, Problem } from '../../shared/model/problem.ts';
import { isLost, needsLookup } from '../../shared/model/resolve/locations.ts';
import type { DoubtfulAddress } from '../protocol.ts';

const URGENCY: DoubtfulAddress['state'][] = ['lost', 'street', 'pinned'];

/** This process has no map, so only the service can look it up. */
export const isUnsought = (location: Location): boolean => needsLookup(location) && !isLost(location);

/** The addresses in use that were not found as houses. `withUnsought` adds those that nothing has looked for. */
export function doubtfulAddresses({ locations, vehicles, orders }: Problem, withUnsought: boolean): DoubtfulAddress[] {
  const addresses = new Map(locations.map((location) => [location.id, addressOf(location, withUnsought)]));
  const use = (user: string, places: (string | null | undefined)[]): void => {
    for (const place of new Set(places)) addresses.get(place ?? '')?.users.push(user);
  };
  for (const { id, start, end, reloads } of vehicles) use(id, [start, end, ...(reloads?.locations ?? [])]);
  for (const { id, pickup, delivery } of orders) use(id, [pickup?.location, delivery?.location]);
  return [...addresses.values()]
    .flatMap((doubt) => (doubt?.users.length ? doubt : []))
    .sort((one, other) => URGENCY.indexOf(one.state) - URGENCY.indexOf(other.state));
}

function addressOf(location: Location, withUnsought: boolean): DoubtfulAddress | undefined {
  const { address = '', lat = 0, lon = 0, match, unmatched } = location;
  const common = { address, candidates: unmatched?.candidates ?? [], users: [] };
  if (isLost(location)) return { ...common, state: 'lost', message: `This address ${unmatched?.message}.` };
  if (isUnsought(location) && withUnsought)
    return { ...common, state: 'lost', message: 'There is no map to look it up in.' };
  if (match?.level === 'street')
    return {
      ...common,
      state: 'street',
      message: `The map has only the street: ${match.text}.`,
      position: { lat, lon },
    };
  return match?.level === 'pin'
    ? { ...common, state: 'pinned', message: 'You placed it.', position: { lat, lon } }
    : undefined;
}
