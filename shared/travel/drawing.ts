// What a finished plan gains from the sources: the shapes of its routes, and the map behind them.
import type { Backdrop } from '../model/backdrop.ts';
import type { Plan } from '../model/plan.ts';
import type { Problem } from '../model/problem.ts';
import { asksForShapes, NO_SHAPES } from './road/index.ts';
import { locationsInUse } from './road/places.ts';
import { withShapes } from './road/shapes.ts';
import type { Sources } from './sources.ts';

/** `located` still names its road travel. */
export async function drawRoutes(located: Problem, plan: Plan, { roads, cache }: Sources): Promise<Plan> {
  const drawn = roads ? await withShapes(located, plan, roads, cache) : plan;
  const isUnmet = asksForShapes(located) && plan.routes.length > 0 && !drawn.routes.some(({ shape }) => shape);
  return isUnmet && drawn.warnings.length === plan.warnings.length
    ? { ...drawn, warnings: [...drawn.warnings, NO_SHAPES] }
    : drawn;
}

export async function backdropFor(problem: Problem, { backdrop }: Sources): Promise<Backdrop | undefined> {
  const inUse = locationsInUse(problem, problem.vehicles);
  const places = problem.locations.flatMap(({ id, lat, lon }) =>
    inUse.has(id) && lat !== undefined && lon !== undefined ? { lat, lon } : [],
  );
  return places.length > 0 ? backdrop?.(places) : undefined;
}
