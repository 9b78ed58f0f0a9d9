import { unescape as percentDecoded } from 'node:querystring';
import { printable } from '../../model/quoting.ts';
import { isTransientStatus, type Point, RoadServiceError } from './service.ts';

const URI_TOO_LONG = 414;

export interface OsrmAnswer {
  code?: string;
  message?: string;
}

export interface OsrmQuery {
  service: 'table' | 'route';
  points: Point[];
  options: string;
}

/** Whatever OSRM answers, a refusal too. Throws where no OSRM has answered. */
export async function askOsrm<Answer extends OsrmAnswer>(
  server: URL,
  query: OsrmQuery,
  signal: AbortSignal,
): Promise<Partial<Answer>> {
  const failure = (what: string, transient: boolean): RoadServiceError =>
    new RoadServiceError(`The OSRM server at ${server.origin} ${what}.`, transient);
  const unreachable = (error: Error & { cause?: NodeJS.ErrnoException }): never => {
    throw failure(`could not be reached (${error.cause?.code ?? error.cause?.message ?? error.name})`, true);
  };
  const response = await fetch(urlOf(server, query), { headers: headersOf(server), signal }).catch(unreachable);
  const text = await response.text().catch(unreachable);
  const answer = response.status === URI_TOO_LONG ? { code: 'TooBig' } : parseAnswer(text);
  const transient = isTransientStatus(response.status);
  if (answer?.code && !transient) return answer as Partial<Answer>;
  throw failure(`answered HTTP ${response.status} with no ${query.service}`, transient);
}

export function refusalOf({ code, message }: OsrmAnswer, service: OsrmQuery['service']): RoadServiceError {
  const reason = printable([code, message].filter(Boolean).join(': ').slice(0, 200));
  return new RoadServiceError(`The OSRM server refused a ${service} request (${reason}).`, false);
}

function parseAnswer(text: string): OsrmAnswer | undefined {
  try {
    return JSON.parse(text) as OsrmAnswer;
  } catch {
    return undefined;
  }
}

function urlOf(server: URL, { service, points, options }: OsrmQuery): string {
  // OSRM wants two coordinates at least.
  const listed = points.length > 1 ? points : [points[0], points[0]];
  const coordinates = listed.map(([lon, lat]) => `${lon.toFixed(6)},${lat.toFixed(6)}`).join(';');
  const base = server.origin + server.pathname.replace(/\/+$/, '');
  return `${base}/${service}/v1/driving/${coordinates}?${options}${server.search.replace('?', '&')}`;
}

/** `fetch` refuses a URL with a password in it. */
function headersOf({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  return { authorization: `Basic ${Buffer.from(percentDecoded(`${username}:${password}`)).toString('base64')}` };
}
