import { fromPolyline } from '../../model/polyline.ts';
import { askOsrm, type OsrmAnswer, refusalOf } from './osrm-request.ts';
import type { Point } from './service.ts';

/** A vehicle may turn round at a stop, as it may between the legs of a table. */
const OPTIONS = 'overview=full&geometries=polyline&continue_straight=false';

interface Answer extends OsrmAnswer {
  routes: { geometry?: unknown }[];
}

export async function osrmShape(server: URL, points: Point[], signal: AbortSignal): Promise<Point[]> {
  const answer = await askOsrm<Answer>(server, { service: 'route', points, options: OPTIONS }, signal);
  const geometry = answer.routes?.[0]?.geometry;
  if (answer.code !== 'Ok' || typeof geometry !== 'string') throw refusalOf(answer, 'route');
  return fromPolyline(geometry);
}
