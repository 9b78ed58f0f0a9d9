import type { Plan, PlanRoute } from '../../model/plan.ts';
import { fromPolyline, toPolyline } from '../../model/polyline.ts';
import type { Problem, Travel } from '../../model/problem.ts';
import { resolveProblem } from '../../model/resolve/index.ts';
import { AnswerStore } from './answer-store.ts';
import { asksForShapes } from './index.ts';
import { askForEach, askPatiently } from './patience.ts';
import { type Point, type RoadCache, type RoadNetwork, type RoadService, RoadServiceError } from './service.ts';

/** Well within what OSRM and Valhalla take in one request. */
const STOPS_AT_ONCE = 50;

/** The plan with a shape for each route that goes by road. A failure costs only shapes, and gives a warning. */
export async function withShapes(problem: Problem, plan: Plan, service: RoadService, cache?: RoadCache): Promise<Plan> {
  const { vehicles, profiles, locations } = resolveProblem(problem);
  const names = [undefined, ...Object.keys(problem.profiles ?? {})];
  const profileOf = new Map(vehicles.map(({ id, profile }) => [id, profile]));
  const points = new Map(locations.map(({ id, lon, lat }) => [id, [lon, lat]]));
  const store = new AnswerStore(service.isLocal ? undefined : cache);
  const failures = new Set<string>();

  async function shaped(route: PlanRoute): Promise<PlanRoute> {
    const profile = profileOf.get(route.vehicle) ?? 0;
    const travel: Travel = profiles[profile];
    const places = route.stops.flatMap(({ location }) => location ?? []);
    const stops = places.filter((id, index) => id !== places[index - 1]).map((id) => points.get(id) ?? []);
    if (!(travel.type === 'road' || asksForShapes(problem)) || !stops.every(isPoint)) return route;
    try {
      const network = await service.network(names[profile], travel.type === 'road' ? travel : {});
      const shape = await shapeOf(stops, network);
      return shape.length > 0 ? { ...route, shape: toPolyline(shape) } : route;
    } catch (error) {
      if (!(error instanceof RoadServiceError)) throw error;
      failures.add(`Some routes have no shape, and are drawn with straight legs. ${error.message}`);
      return route;
    }
  }

  async function shapeOf(stops: Point[], { id, shape }: RoadNetwork): Promise<Point[]> {
    if (!shape) return [];
    if (stops.length < 2) return [...stops, ...stops];
    // The plan is waiting, so a service that has failed once is not waited for again.
    const patience = { ...service.patience, retries: failures.size > 0 ? 0 : 1 };
    const stretches: Point[][] = [];
    for (let first = 0; first < stops.length - 1; first += STOPS_AT_ONCE - 1) {
      const some = stops.slice(first, first + STOPS_AT_ONCE);
      const question = [id, 'shape', some];
      const cached = (await store.load(question))?.line;
      const line =
        typeof cached === 'string'
          ? cached
          : toPolyline(await askPatiently({ ...service, patience }, undefined, (attempt) => shape(some, attempt)));
      if (line !== cached) await store.save(question, { line });
      stretches.push(fromPolyline(line));
    }
    return stretches.flat();
  }

  const routes = await askForEach(plan.routes, service, shaped);
  return { ...plan, routes, warnings: [...plan.warnings, ...[...failures].slice(0, 1)] };
}

const isPoint = (values: (number | undefined)[]): values is Point =>
  values.length === 2 && values.every((value) => value !== undefined);
