import type { Feature, FeatureCollection, Geometry, Position } from 'geojson';
import type { PlanRoute, Unserved } from '../model/plan.ts';
import { fromPolyline } from '../model/polyline.ts';
import type { Location, Order } from '../model/problem.ts';
import { isGeographic, isPlanar } from '../model/resolve/locations.ts';
import { counted } from '../model/wording.ts';
import type { Writing } from './types.ts';

type PlanFeature = Feature<Geometry | null>;

/** Where the locations lie. One file has one kind of coordinates; a location without that kind has no position. */
interface Atlas {
  system: 'geographic' | 'planar' | 'none';
  positions: Map<string, Position>;
}

/** RFC 7946: a line for each route, and a point for each stop and for each stop of an unserved order. */
export function writeGeoJson({ problem, plan }: Writing): string {
  const atlas = atlasOf(problem.locations);
  const orders = new Map(problem.orders.map((order) => [order.id, order]));
  const points = [
    ...plan.routes.flatMap((route) => stopFeatures(route, atlas)),
    ...plan.unserved.flatMap((unserved) => unservedFeatures(unserved, orders.get(unserved.order), atlas)),
  ];
  const collection: FeatureCollection<Geometry | null> = {
    type: 'FeatureCollection',
    features: [...plan.routes.map((route) => routeFeature(route, atlas)), ...points],
  };
  const about = {
    name: plan.name,
    coordinateSystem: atlas.system,
    summary: plan.summary,
    warnings: [...plan.warnings, ...caveats(atlas, points)],
  };
  return `${JSON.stringify({ ...collection, ...about })}\n`;
}

function atlasOf(locations: Location[]): Atlas {
  const system = locations.some(isGeographic) ? 'geographic' : locations.some(isPlanar) ? 'planar' : 'none';
  const positions = new Map<string, Position>();
  for (const { id, lon, lat, x, y } of locations) {
    const [east, north] = system === 'geographic' ? [lon, lat] : [x, y];
    if (east !== undefined && north !== undefined) positions.set(id, [east, north]);
  }
  return { system, positions };
}

function caveats({ system }: Atlas, points: PlanFeature[]): string[] {
  const unplaced = points.filter(({ geometry }) => !geometry).length;
  return [
    ...(system === 'planar' ? ["Positions are the problem's x and y, not longitudes and latitudes."] : []),
    ...(unplaced > 0 ? [`No coordinates are known for ${counted(unplaced, 'stop')}, so the map lacks them.`] : []),
  ];
}

function routeFeature({ vehicle, summary, stops, shape, meta }: PlanRoute, { system, positions }: Atlas): PlanFeature {
  const orders = [...new Set(stops.flatMap(({ order }) => order ?? []))];
  const corners = stops
    .map(({ location = '' }) => positions.get(location))
    .filter((position) => position !== undefined);
  const path = shape ? fromPolyline(shape) : corners;
  // A line needs two positions, and an open route may have only one.
  if (path.length === 1) path.push(path[0]);
  const lines = system === 'geographic' ? cutAtAntimeridian(path) : [path];
  const geometry: Geometry =
    lines.length > 1 ? { type: 'MultiLineString', coordinates: lines } : { type: 'LineString', coordinates: path };
  return feature(path.length > 0 ? geometry : null, { kind: 'route', vehicle, orders, ...summary, meta });
}

/** An open end and a break by the roadside are at no location, so they are no features. */
function stopFeatures({ vehicle, stops }: PlanRoute, atlas: Atlas): PlanFeature[] {
  return stops.flatMap((stop, sequence) =>
    stop.location === undefined ? [] : point(stop.location, atlas, { kind: 'stop', vehicle, sequence, ...stop }),
  );
}

function unservedFeatures(unserved: Unserved, order: Order | undefined, atlas: Atlas): PlanFeature[] {
  return (['pickup', 'delivery'] as const).flatMap((type) => {
    const location = order?.[type]?.location;
    return location === undefined ? [] : point(location, atlas, { kind: 'unserved', type, location, ...unserved });
  });
}

function point(location: string, { positions }: Atlas, properties: object): PlanFeature {
  const coordinates = positions.get(location);
  return feature(coordinates ? { type: 'Point', coordinates } : null, properties);
}

function feature(geometry: Geometry | null, properties: object): PlanFeature {
  return { type: 'Feature', geometry, properties };
}

/** Uncut, a short leg across longitude 180 is drawn the long way round the world. */
function cutAtAntimeridian(path: Position[]): Position[][] {
  const lines: Position[][] = [[]];
  for (const [index, [lon, lat]] of path.entries()) {
    const [fromLon, fromLat] = path[Math.max(index - 1, 0)];
    if (Math.abs(lon - fromLon) > 180) {
      const edge = Math.sign(fromLon) * 180;
      const share = (edge - fromLon) / (lon + 2 * edge - fromLon) || 0;
      const crossing = fromLat + share * (lat - fromLat);
      lines[lines.length - 1].push([edge, crossing]);
      lines.push([[-edge, crossing]]);
    }
    lines[lines.length - 1].push([lon, lat]);
  }
  return lines;
}
