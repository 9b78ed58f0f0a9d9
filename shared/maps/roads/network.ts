import { metresBetween } from '../../model/geography.ts';
import { fromPolyline } from '../../model/polyline.ts';
import type { RoadMode } from '../../model/problem.ts';
import { median } from '../../model/values.ts';
import { counted, quote } from '../../model/wording.ts';
import { modeNamed } from '../../travel/road/modes.ts';
import {
  hasDimensions,
  type Legs,
  type Point,
  type RoadNetwork,
  type RoadService,
  RoadServiceError,
  type RoadVehicle,
  type Tile,
} from '../../travel/road/service.ts';
import { assemble } from '../../travel/road/tiles.ts';
import { positionOf } from '../osm/geometry.ts';
import { ACTORS, type Ask, legsIn, type MatrixAnswer } from './actors.ts';
import { type Costing, LONGEST_LEG } from './config.ts';
import { FURTHEST_SNAP, type Snap, Snapper } from './snapping.ts';

const MODES: Record<RoadMode, { costing: Costing; user: string; size?: RoadVehicle }> = {
  car: { costing: 'auto', user: 'a car', size: {} },
  // Valhalla's own truck is American, and too high for most of Europe.
  truck: { costing: 'truck', user: 'a truck', size: { height: 4, width: 2.55, length: 12, weight: 18 } },
  bicycle: { costing: 'bicycle', user: 'a bicycle' },
  foot: { costing: 'pedestrian', user: 'a walker' },
};
const SHAPE_DECIMALS = 6;

export interface MapRoads {
  /** Prepares the roads, where that is still to do. */
  open(): Promise<Ask>;
  /** For a problem that has no place on the map. */
  elsewhere(): Promise<Error>;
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

function networkOf(id: string, ask: Ask, costing: { costing: Costing }, user: string, roads: MapRoads): RoadNetwork {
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
      const parts: [Tile, Legs][] = [];
      for (const region of regionsOf(
        (await onRoads(tile.destinations)).points,
        LONGEST_LEG[costing.costing] / 2 - FURTHEST_SNAP,
      )) {
        const [from, to] = [
          await onRoads(tile.origins.filter((point) => region.includes(point))),
          await onRoads(region),
        ];
        if (from.points.length === 0) continue;
        const request = { sources: from.locations, targets: to.locations, verbose: false, ...costing };
        parts.push([
          { origins: from.points, destinations: to.points },
          legsIn(await ask<MatrixAnswer>('matrix', request)),
        ]);
      }
      return assemble(tile, parts);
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

/** Groups of points that each lie within a radius of their middle one. Between groups there are no legs. */
function regionsOf(points: Point[], radius: number): Point[][] {
  if (points.length === 0) return [];
  const centre = positionOf([median(points.map(([lon]) => lon)), median(points.map(([, lat]) => lat))]);
  const places = points.map(positionOf);
  const middle = places.reduce((best, place) =>
    metresBetween(place, centre) < metresBetween(best, centre) ? place : best,
  );
  const isInside = places.map((place) => metresBetween(place, middle) <= radius);
  return [
    points.filter((_, index) => isInside[index]),
    ...regionsOf(
      points.filter((_, index) => !isInside[index]),
      radius,
    ),
  ];
}
