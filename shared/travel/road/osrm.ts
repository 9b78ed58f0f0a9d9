import { InputError } from '../../model/errors.ts';
import { quote } from '../../model/quoting.ts';
import { osrmShape } from './osrm-route.ts';
import { osrmNetwork } from './osrm-table.ts';
import { hasDimensions, type RoadService } from './service.ts';

const DEFAULT_PROFILE = 'car';
const DIMENSIONS_UNUSED = "A vehicle's size and weight have no effect with OSRM, whose server fixes them.";

/**
 * OSRM's table and route services. A server knows one kind of vehicle, so `servers` is a URL, or a list that names further
 * servers by profile: `http://localhost:5000,bike=http://localhost:5001`.
 */
export function osrm(servers: string): RoadService {
  const urls = new Map(servers.split(/,\s*(?=(?:[\w-]+=)?https?:)/).map(parseServer));
  return {
    name: 'The OSRM server',
    maxCells: 4_000_000,
    patience: { timeout: 30_000, retries: 4, firstDelay: 250 },
    async network(profile, vehicle = {}) {
      const name = profile !== undefined && urls.has(profile) ? profile : (vehicle.mode ?? profile ?? DEFAULT_PROFILE);
      const server = urls.get(name) ?? urls.get(DEFAULT_PROFILE);
      const lack = `No OSRM server is named for the profile ${quote(name)}`;
      if (!server) throw InputError.at('travel', `${lack}. Add one to the list of servers, as PROFILE=URL.`);
      const warnings = [
        ...(urls.has(name) ? [] : [`${lack}, so it has the travel times of the default server.`]),
        ...(hasDimensions(vehicle) ? [DIMENSIONS_UNUSED] : []),
      ];
      return {
        ...osrmNetwork(server),
        shape: (stops, signal) => osrmShape(server, stops, signal),
        warning: warnings.join(' ') || undefined,
      };
    },
  };
}

function parseServer(entry: string): [profile: string, url: URL] {
  const [, profile = DEFAULT_PROFILE, address] = /^(?:([\w-]+)=)?(.*)$/s.exec(entry.trim()) as RegExpExecArray;
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    // The address is not repeated: it may hold a password.
    throw InputError.at('OSRM server', 'This is not an http or https URL. Write it like http://localhost:5000.');
  }
  return [profile, new URL(address)];
}
