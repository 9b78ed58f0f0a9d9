import { metresBetween } from '../../model/geography.ts';
import { quote } from '../../model/quoting.ts';
import {
  hasDimensions,
  isGridOf,
  isTransientStatus,
  type Legs,
  type Point,
  type RoadService,
  RoadServiceError,
  type RoadVehicle,
  type Tile,
} from './service.ts';

type TravelMode = 'Car' | 'Truck' | 'Scooter' | 'Pedestrian';

/** As much of CalculateRouteMatrix as we use. The caller brings the SDK, so nothing here depends on it. */
export interface RouteMatrixRequest {
  Origins: { Position: number[] }[];
  Destinations: { Position: number[] }[];
  RoutingBoundary: { Unbounded: true } | { Geometry: { Circle: { Center: number[]; Radius: number } } };
  TravelMode: TravelMode;
  /** In centimetres and kilograms. */
  TravelModeOptions?: { Truck: { Height?: number; Width?: number; Length?: number; GrossWeight?: number } };
}

interface Entry {
  Duration?: number;
  Distance?: number;
  Error?: string;
}

type Calculate = (request: RouteMatrixRequest, signal: AbortSignal) => Promise<{ RouteMatrix?: Entry[][] }>;

const TRAVEL_MODES = new Map<string, TravelMode>([
  ['car', 'Car'],
  ['truck', 'Truck'],
  ['scooter', 'Scooter'],
  ['pedestrian', 'Pedestrian'],
  ['foot', 'Pedestrian'],
]);

const BOUNDED = { side: 500, cells: 160_000 };
const UNBOUNDED = { origins: 15, cells: 100 };
const LARGEST_RADIUS_KM = 200;
/** Between any point and the boundary, since no route may leave it. */
const ROOM_FOR_DETOURS_KM = 50;
/** The GrabMaps data of these regions takes no boundary. */
const UNBOUNDED_REGIONS = ['ap-southeast-1', 'ap-southeast-5'];

/** Amazon Location's route matrix. A profile's name chooses the travel mode. */
export function amazonLocation(calculate: Calculate, region?: () => Promise<string>): RoadService {
  return {
    name: 'Amazon Location',
    // Every leg is billed, so the default stops at 200 places.
    maxCells: 40_000,
    isBilled: true,
    // An account may send five requests a second.
    patience: { timeout: 60_000, retries: 4, firstDelay: 500, spacing: 200 },
    async network(profile = 'car', vehicle = {}) {
      const name = vehicle.mode ?? profile;
      const ownMode = TRAVEL_MODES.get(name.toLowerCase());
      // Only a truck has a size.
      const mode = hasDimensions(vehicle) && (ownMode ?? 'Car') === 'Car' ? 'Truck' : (ownMode ?? 'Car');
      const size = mode === 'Truck' && hasDimensions(vehicle) ? truckOf(vehicle) : undefined;
      const regionName = (await region?.()) ?? '';
      const centreOf = UNBOUNDED_REGIONS.includes(regionName) ? () => undefined : boundaryCentre;
      return {
        id: `amazon-location ${regionName} ${mode}${size ? JSON.stringify(size) : ''}`,
        warning: ownMode || size ? undefined : unknownMode(name),
        fits: (tile) => fits(tile, centreOf(tile) !== undefined),
        async legs(tile, signal) {
          const request = { ...requestFor(tile, centreOf(tile), mode), ...(size && { TravelModeOptions: size }) };
          const { RouteMatrix = [] } = await calculate(request, signal).catch(explainAmazon);
          return readLegs(tile, RouteMatrix);
        },
      };
    },
  };
}

function truckOf({ height, width, length, weight }: RoadVehicle): RouteMatrixRequest['TravelModeOptions'] {
  const [Height, Width, Length] = [height, width, length].map((metres) => metres && Math.round(100 * metres));
  return { Truck: { Height, Width, Length, GrossWeight: weight && Math.round(1000 * weight) } };
}

function unknownMode(profile: string): string {
  const known = [...TRAVEL_MODES.keys()].join(', ');
  return `Amazon Location has no travel mode ${quote(profile)} (only ${known}), so that profile travels as a car.`;
}

function fits({ origins, destinations }: Tile, bounded: boolean): boolean {
  const cells = origins.length * destinations.length;
  if (bounded) return cells <= BOUNDED.cells && Math.max(origins.length, destinations.length) <= BOUNDED.side;
  return cells <= UNBOUNDED.cells && origins.length <= UNBOUNDED.origins;
}

/** The centre of a circle that holds the tile, where its points are close enough together for one. */
function boundaryCentre({ origins, destinations }: Tile): Point | undefined {
  const points = [...origins, ...destinations];
  const middle = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
  const centre: Point = [middle(points.map(([lon]) => lon)), middle(points.map(([, lat]) => lat))];
  const isInside = ([lon, lat]: Point): boolean =>
    metresBetween({ lon: centre[0], lat: centre[1] }, { lon, lat }) <= 1000 * (LARGEST_RADIUS_KM - ROOM_FOR_DETOURS_KM);
  return points.every(isInside) ? centre : undefined;
}

function requestFor({ origins, destinations }: Tile, centre: Point | undefined, mode: TravelMode): RouteMatrixRequest {
  return {
    Origins: origins.map((Position) => ({ Position })),
    Destinations: destinations.map((Position) => ({ Position })),
    RoutingBoundary: centre
      ? { Geometry: { Circle: { Center: centre, Radius: LARGEST_RADIUS_KM * 1000 } } }
      : { Unbounded: true },
    TravelMode: mode,
  };
}

function readLegs(tile: Tile, entries: Entry[][]): Legs {
  // An entry with an error still carries a duration and a distance, which mean nothing.
  const [seconds, metres] = (['Duration', 'Distance'] as const).map((field) =>
    entries.map((row) => row.map((entry) => (entry.Error ? null : entry[field]))),
  );
  if (!isGridOf(tile, seconds) || !isGridOf(tile, metres)) {
    throw new RoadServiceError("Amazon Location's answer lacks a full route matrix.", false);
  }
  return { seconds, metres, doubtful: entries.some((row) => row.some((entry) => entry.Error === 'Other')) };
}

export function explainAmazon(error: Error & { $metadata?: { httpStatusCode?: number } }): never {
  if (error instanceof RoadServiceError) throw error;
  const status = error.$metadata?.httpStatusCode;
  // With no status the request got no answer, or was never sent for want of credentials.
  const transient = status === undefined ? error.name !== 'CredentialsProviderError' : isTransientStatus(status);
  throw new RoadServiceError(`Amazon Location failed with ${error.name}: ${error.message}`, transient);
}
