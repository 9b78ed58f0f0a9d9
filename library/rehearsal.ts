// How long a plan takes to finish and write depends on the machine, the formats and the problem. So it is tried out.
import type { Format } from '../shared/formats/catalog.ts';
import type { OutlineStop, Plan } from '../shared/model/plan.ts';
import type { Location, Order, Problem } from '../shared/model/problem.ts';
import { resolveProblem } from '../shared/model/resolve/index.ts';
import type { TravelTable } from '../shared/model/resolved.ts';
import { median } from '../shared/model/values.ts';
import { writePlan } from '../shared/output/index.ts';
import { type Prepared, withShapes } from './planning.ts';

/** In orders. The first samples load and warm the code, and the last is timed. */
const SAMPLES = [50, 300, 700];
/** A plan of this many orders is finished within the grace, in any format but a workbook or the drivers' pages. */
const SMALL = 1500;
const ORDERS_ON_A_ROUTE = 15;
/** The pipeline times and annotates a plan, besides checking it, and sends it between threads. */
const CHECKS_IN_FINISHING = 2;
/** A plan may be half a second late. This much of that is for finishing, so that a small search keeps all its time. */
const GRACE_SECONDS = 0.1;
/** In stops. */
const SHAPED = { unrehearsed: 100, sample: 40 };

const NO_TRAVEL: TravelTable = { duration: () => 0, distance: () => 0, longestLeg: 0, symmetric: true, metric: true };

/** How many seconds before its time the search must end, for the plan to be out on time in these formats. */
export async function timeToFinish(problem: Problem, formats: Format[], now = process.uptime): Promise<number> {
  const { length } = problem.orders;
  if (problem.vehicles.length === 0 || (length <= SMALL && !formats.includes('xlsx') && !formats.includes('drivers')))
    return 0;
  let secondsForEachOrder = 0;
  for (const size of SAMPLES.filter((size, index) => index === 0 || size <= length)) {
    const sample = sampleOf(problem, size);
    const began = now();
    const plan = await planFor(sample);
    const checked = now();
    for (const format of new Set(formats)) await writePlan(format, { problem: sample, plan });
    secondsForEachOrder = (CHECKS_IN_FINISHING * (checked - began) + now() - checked) / size;
  }
  return Math.max(0, secondsForEachOrder * length - GRACE_SECONDS);
}

/** The same for the routes' shapes, from a short route among stops that lie close together, as those of a plan do. */
export async function timeToShape(prepared: Prepared): Promise<number> {
  const { located, request } = prepared;
  const places = request.problem.locations.filter(({ lat }) => lat !== undefined);
  if (places.length <= SHAPED.unrehearsed) return 0;
  const [middleLat, middleLon] = (['lat', 'lon'] as const).map((axis) =>
    median(places.map((place) => place[axis] ?? 0)),
  );
  const remoteness = ({ lat = 0, lon = 0 }: Location): number => Math.hypot(lat - middleLat, lon - middleLon);
  const near = places.sort((one, other) => remoteness(one) - remoteness(other)).slice(0, SHAPED.sample);
  const plan = await planFor(sampleOf(located, 1));
  const [route] = plan.routes;
  const stops = near.map(({ id }) => ({ ...route.stops[0], location: id }));
  const began = process.uptime();
  await withShapes(
    { ...plan, routes: [{ ...route, vehicle: resolveProblem(located).vehicles[0].id, stops }] },
    prepared,
  );
  return Math.max(0, ((process.uptime() - began) * places.length) / SHAPED.sample - GRACE_SECONDS);
}

/** The first orders, on as large a share of the fleet, with all that makes them long to write and nothing that is slow to read. */
function sampleOf({ travel, profiles, ...problem }: Problem, size: number): Problem {
  const orders = problem.orders.slice(0, size).map(({ vehicles, after, ...order }) => order);
  const fleet = problem.vehicles.reduce((sum, { count = 1 }) => sum + count, 0);
  const count = Math.ceil(Math.min(size / ORDERS_ON_A_ROUTE, (fleet * orders.length) / problem.orders.length) || 1);
  const { profile, reloads, ...vehicle } = problem.vehicles[0];
  const visited = new Set([vehicle.start, vehicle.end, ...orders.flatMap(stopsOf).map(({ location }) => location)]);
  const locations = problem.locations.filter(({ id }) => visited.has(id));
  return { ...problem, travel: { type: 'graph', edges: [] }, locations, vehicles: [{ ...vehicle, count }], orders };
}

function stopsOf(order: Order): OutlineStop[] {
  return (['pickup', 'delivery'] as const).flatMap((type) =>
    order[type] ? { type, order: order.id, location: order[type].location, start: 0 } : [],
  );
}

/** It deals the orders out in turn, and need keep no rule. */
async function planFor(sample: Problem): Promise<Plan> {
  const { checkPlan } = await import('../shared/model/check/index.ts');
  const problem = resolveProblem(sample);
  const routes = problem.vehicles.map(({ id }, vehicle) => {
    const own = sample.orders.filter((_, order) => order % problem.vehicles.length === vehicle);
    const stops: OutlineStop[] = [{ type: 'start', start: 0 }, ...own.flatMap(stopsOf), { type: 'end', start: 0 }];
    return { vehicle: id, stops };
  });
  const verdict = checkPlan(problem, [NO_TRAVEL], { routes });
  return { version: 1, summary: verdict.summary, routes: verdict.routes, unserved: [], warnings: [], tradeOff: [] };
}
