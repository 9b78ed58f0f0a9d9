// Loopback stand-ins that answer as the documentation of OSRM and Amazon Location says. In their world a leg is as
// long as its steps east and north, at 100 km a degree, and 1 km more when it leads west; vehicles drive 10 m a second.
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { toPolyline } from '../../../shared/model/polyline.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import type { RouteMatrixRequest } from '../../../shared/travel/road/amazon-location.ts';
import type { RoadCache, RoadService } from '../../../shared/travel/road/index.ts';
import type { Point } from '../../../shared/travel/road/service.ts';

export interface Reply {
  status: number;
  body: unknown;
  headers?: Record<string, string>;
}

export interface Stand {
  url: string;
  requests: IncomingMessage[];
  /** The legs of all the tables that it has given. */
  cells: number;
  /** Answers in place of the service where it returns something. */
  interfere?: (request: number) => Reply | 'hang' | 'reset' | undefined;
}

/** Latitudes at which the map is special. */
export const AT_SEA = 54.5;
export const ON_ISLAND = 53.5;
export const OFF_THE_MAP = 54.75;

function metresBetween([fromLon, fromLat]: number[], [toLon, toLat]: number[]): number {
  return Math.round(1e5 * (Math.abs(toLon - fromLon) + Math.abs(toLat - fromLat))) + (toLon < fromLon ? 1000 : 0);
}

const isConnected = (from: number[], to: number[]): boolean => (from[1] === ON_ISLAND) === (to[1] === ON_ISLAND);

export function osrmServer(maxTableSize = 100): Promise<Stand> {
  return serve((request, _, stand) => {
    const refusal = (code: string): Reply => ({ status: 400, body: { code, message: 'Refused' } });
    const { pathname, searchParams } = new URL(request.url ?? '', stand.url);
    const listed = /\/(?:table|route)\/v1\/\w+\/((?:-?\d+\.\d+,-?\d+\.\d+;?){2,})$/.exec(pathname)?.[1];
    if (!listed) return refusal('InvalidUrl');
    const points = listed.split(';').map((point) => point.split(',').map(Number));
    if (pathname.includes('/route/')) {
      const corners = points.flatMap((point, index) =>
        index > 0 ? [[point[0], points[index - 1][1]], point] : [point],
      );
      return { status: 200, body: { code: 'Ok', routes: [{ geometry: toPolyline(corners as Point[]) }] } };
    }
    const [sources, destinations] = ['sources', 'destinations'].map(
      (key) =>
        searchParams
          .get(key)
          ?.split(';')
          .map((index) => points[Number(index)]) ?? points,
    );
    if (sources.length * destinations.length > maxTableSize ** 2) return refusal('TooBig');
    if (points.some(([, lat]) => lat === OFF_THE_MAP)) return refusal('NoSegment');
    stand.cells += sources.length * destinations.length;
    const table = (metresPerUnit: number) =>
      sources.map((from) =>
        destinations.map((to) => (isConnected(from, to) ? metresBetween(from, to) / metresPerUnit : null)),
      );
    const waypoint = (location: number[]) => ({ location, name: '', distance: location[1] === AT_SEA ? 40_000 : 12.5 });
    const distances = searchParams.get('annotations')?.includes('distance') ? table(1) : undefined;
    const waypoints = { sources: sources.map(waypoint), destinations: destinations.map(waypoint) };
    return { status: 200, body: { code: 'Ok', durations: table(10), distances, ...waypoints } };
  });
}

export function amazonError(status: number, type: string): Reply {
  return { status, headers: { 'x-amzn-errortype': type }, body: { message: 'Refused' } };
}

export async function amazonServer(): Promise<Stand & { asked: RouteMatrixRequest[] }> {
  const asked: RouteMatrixRequest[] = [];
  const stand = await serve((request, body, stand) => {
    if (request.method !== 'POST' || !request.url?.endsWith('/route-matrix')) return { status: 404, body: {} };
    const { Origins, Destinations, RoutingBoundary } = asked[asked.push(JSON.parse(body)) - 1];
    const circle = 'Geometry' in RoutingBoundary ? RoutingBoundary.Geometry.Circle : undefined;
    const cells = Origins.length * Destinations.length;
    const isAllowed = circle
      ? cells <= 160_000 && Math.max(Origins.length, Destinations.length) <= 500 && circle.Radius <= 200_000
      : cells <= 100 && Origins.length <= 15;
    if (!isAllowed) return amazonError(400, 'ValidationException');
    stand.cells += cells;
    const errorOf = (from: number[], to: number[]): string | undefined => {
      if (circle && [from, to].some((point) => metresBetween(circle.Center, point) > 2 * circle.Radius))
        return 'OutOfBounds';
      if (from[1] === AT_SEA) return 'NoMatchOrigin';
      if (to[1] === AT_SEA) return 'NoMatchDestination';
      return isConnected(from, to) ? undefined : 'NoRoute';
    };
    const RouteMatrix = Origins.map(({ Position: from }) =>
      Destinations.map(({ Position: to }) => {
        const error = errorOf(from, to);
        const Distance = error ? 0 : metresBetween(from, to);
        return { Distance, Duration: Math.round(Distance / 10), Error: error };
      }),
    );
    const ErrorCount = RouteMatrix.flat().filter((entry) => entry.Error).length;
    return { status: 200, body: { ErrorCount, RouteMatrix, RoutingBoundary } };
  });
  return Object.assign(stand, { asked });
}

export async function serve(answer: (request: IncomingMessage, body: string, stand: Stand) => Reply): Promise<Stand> {
  const stand: Stand = { url: '', requests: [], cells: 0 };
  const server = createServer(async (request, response) => {
    const number = stand.requests.push(request);
    const body = await text(request);
    const reply = stand.interfere?.(number) ?? answer(request, body, stand);
    if (reply === 'hang') return;
    if (reply === 'reset') return void request.socket.destroy();
    response.writeHead(reply.status, { 'content-type': 'application/json', ...reply.headers });
    response.end(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  stand.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return stand;
}

/** A van at the first point, `p0`, and a delivery to each of the others. */
export function roadProblem(points: number[][], rest: Partial<Problem> = {}): Problem {
  const locations = points.map(([lon, lat], index) => ({ id: `p${index}`, lon, lat }));
  const orders = locations.slice(1).map(({ id }) => ({ id: `to ${id}`, delivery: { location: id } }));
  return { travel: { type: 'road' }, locations, vehicles: [{ id: 'van', start: 'p0' }], orders, ...rest };
}

/** Distinct points, in no order. */
export function town(size: number): number[][] {
  return Array.from({ length: size }, (_, k) => [(13_000 + ((k * 37) % 1009)) / 1000, (5250 + (k % 7)) / 100]);
}

export function kmBetweenAll(points: number[][]): number[][] {
  return points.map((from) => points.map((to) => metresBetween(from, to) / 1000));
}

export function withoutDelay(service: RoadService, timeout = service.patience.timeout): RoadService {
  return { ...service, patience: { timeout, retries: 2, firstDelay: 1 } };
}

export function memoryCache(entries = new Map<string, string>()): RoadCache {
  return { get: async (key) => entries.get(key), set: async (key, value) => void entries.set(key, value) };
}
