import { fromPolyline } from '../../model/polyline.ts';
import type { RoadMode } from '../../model/problem.ts';
import { counted, quote } from '../../model/wording.ts';
import { modeNamed } from '../../travel/road/modes.ts';
import {
  type Grid,
  hasDimensions,
  type Legs,
  type Point,
  type RoadNetwork,
  type RoadService,
  RoadServiceError,
  type RoadVehicle,
} from '../../travel/road/service.ts';
import { assemble } from '../../travel/road/tiles.ts';
import { ACTORS, type Ask } from './actors.ts';
import { type Snap, Snapper } from './snapping.ts';

const MODES: Record<RoadMode, { costing: string; user: string; size?: RoadVehicle }> = {
  car: { costing: 'auto', user: 'a car', size: {} },
  // Valhalla's own truck is American, and too high for most of Europe.
  truck: { costing: 'truck', user: 'a truck', size: { height: 4, width: 2.55, length: 12, weight: 18 } },
  bicycle: { costing: 'bicycle', user: 'a bicycle' },
  foot: { costing: 'pedestrian', user: 'a walker' },
};
/** Further from a road than this, in metres, is not the same place. */
const FURTHEST_SNAP = 500;
const SHAPE_DECIMALS = 6;

export interface MapRoads {
  /** Prepares the roads, where that is still to do. */
  open(): Promise<Ask>;
  /** For a problem that has no place on the map. */
  elsewhere(): Promise<Error>;
}

interface MatrixAnswer {
  sources_to_targets: { durations: Grid; distances: Grid };
}

export function mapRoadService(roads: MapRoads): RoadService {
  const networks = new Map<string, RoadNetwork>();
  return {
    name: 'Valhalla',
    isLocal: true,
    maxCells: 9_000_000,
    requestsAtOnce: ACTORS,
    patience: { timeout: 3_600_000, retries: 0, firstDelay: 0 },
    async network(profile = 'car', vehicle = {}) {
      const ownMode = vehicle.mode ?? modeNamed(profile);
      const { costing, user, size } = MODES[ownMode ?? 'car'];
      const { height = size?.height, width = size?.width, length = size?.length, weight = size?.weight } = vehicle;
      const request = { costing, costing_options: { [costing]: size ? { height, width, length, weight } : {} } };
      const id = `map ${JSON.stringify(request)}`;
      const ask = await roads.open();
      const network = networks.get(id) ?? networkOf(id, ask, request, user, roads);
      networks.set(id, network);
      if (!size && hasDimensions(vehicle))
        return { ...network, warning: `Size and weight have no effect for ${user}.` };
      if (ownMode) return network;
      return {
        ...network,
        warning: `The profile ${quote(profile)} travels as a car. For other roads, give it a "mode".`,
      };
    },
  };
}

function networkOf(id: string, ask: Ask, costing: object, user: string, roads: MapRoads): RoadNetwork {
  const snapper = new Snapper(ask, costing);
  const onRoads = async (points: Point[]): Promise<{ points: Point[]; locations: object[] }> => {
    const snaps = await snapper.snap(points);
    return {
      points: points.filter((_, index) => isNear(snaps[index])),
      locations: snaps.filter(isNear).map(({ lat, lon }) => ({ lat, lon, minimum_reachability: 0 })),
    };
  };
  return {
    id,
    fits: () => true,
    originsAtOnce: 125,

    async offRoad(points) {
      const snaps = await snapper.snap(points);
      if (points.length > 0 && !snaps.some(Boolean)) throw await roads.elsewhere();
      return snaps.map((snap) => {
        if (!snap) return 'lies off the map';
        const kilometres = counted(Math.round(snap.metres / 100) / 10, 'km', 'km');
        return snap.metres > FURTHEST_SNAP
          ? `is ${kilometres} from the nearest road on the map that ${user} may use`
          : undefined;
      });
    },

    async legs(tile): Promise<Legs> {
      const [from, to] = [await onRoads(tile.origins), await onRoads(tile.destinations)];
      if (from.points.length === 0 || to.points.length === 0) return assemble(tile, []);
      const request = { sources: from.locations, targets: to.locations, verbose: false, ...costing };
      const { durations, distances } = (await ask<MatrixAnswer>('matrix', request)).sources_to_targets;
      const metres = distances.map((row) => row.map((km) => (km === null ? null : 1000 * km)));
      return assemble(tile, [
        [
          { origins: from.points, destinations: to.points },
          { seconds: durations, metres },
        ],
      ]);
    },

    async shape(stops) {
      const { locations } = await onRoads(stops);
      if (locations.length < stops.length) throw new RoadServiceError('A stop is on no road of the map.', false);
      const request = { locations, directions_type: 'none', ...costing };
      const { trip } = await ask<{ trip: { legs: { shape: string }[] } }>('route', request);
      return trip.legs.flatMap(({ shape }, leg) => fromPolyline(shape, SHAPE_DECIMALS).slice(leg > 0 ? 1 : 0));
    },
  };
}

const isNear = (snap: Snap | undefined): snap is Snap => snap !== undefined && snap.metres <= FURTHEST_SNAP;
