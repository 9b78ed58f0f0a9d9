import type { Location } from '../model/problem.ts';
import type { Place, Point, ReportData } from './data.ts';
import { detailsOf } from './details.ts';

const onEarth = ({ lat, lon }: Location): Point | undefined =>
  lat === undefined || lon === undefined ? undefined : [lat, lon];

const onPlane = ({ x, y }: Location): Point | undefined => (x === undefined || y === undefined ? undefined : [y, x]);

/** The locations as the map draws them: on the surface where most of them have coordinates. */
export function placesOf(locations: Location[]): Pick<ReportData, 'surface' | 'places'> {
  const earthly = locations.filter(onEarth).length;
  const planar = locations.filter(onPlane).length;
  const isEarth = earthly >= planar;
  const points = locations.map(isEarth ? onEarth : onPlane);
  if (isEarth) joinAcrossDateLine(points.filter((point) => point !== undefined));
  const places = locations.map(
    ({ id, address, match, meta }, index): Place => ({
      id,
      point: points[index],
      address,
      match,
      details: detailsOf(meta),
    }),
  );
  if (earthly + planar === 0) return { surface: 'none', places };
  return { surface: isEarth ? 'earth' : 'plane', places };
}

/** A day in Fiji lies on both sides of 180°, and would otherwise be drawn right round the world. */
function joinAcrossDateLine(points: Point[]): void {
  const straddles = points.every(([, lon]) => Math.abs(lon) > 90) && points.some(([, lon]) => lon > 0);
  if (!straddles) return;
  for (const point of points) if (point[1] < 0) point[1] += 360;
}
