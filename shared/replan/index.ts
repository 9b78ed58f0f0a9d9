// Re-planning: what has happened is set aside, the rest of the day is solved as an ordinary problem, and the two are joined.
import { checkPlan } from '../model/check/index.ts';
import type { Plan, PlanOutline, PlanRoute, TradeOff, Unserved } from '../model/plan.ts';
import type { ResolvedProblem, TravelTable } from '../model/resolved.ts';
import { counted, quote } from '../model/wording.ts';
import { type Commitment, callOf, commitmentOf } from './commitment.ts';
import { type Completion, complete } from './completion.ts';
import { type DrivenRoute, readDriven } from './driven.ts';
import { namesOf, withHistory } from './history.ts';
import { restOfDay } from './rest.ts';
import type { Today } from './today.ts';
import { stitch } from './whole-day.ts';

export interface Replan {
  /** What is still to be decided. It has the problem's own locations and profiles. */
  rest: ResolvedProblem;
  /** A warm start for `rest` that delivers every load on board. */
  from: PlanOutline;
  wholeDay(planOfRest: Plan): Plan;
  /** Some routes of the rest, each with its past before it. */
  wholeRoutes(routesOfRest: PlanRoute[]): PlanRoute[];
  /** How many orders the whole day has. */
  orderCount: number;
  /** The figures of a plan of the rest, with what is committed added. */
  withCommitted<Point extends TradeOff>(point: Point): Point;
}

/** `problem` is the day as it is now, and `plan` the one that has been driven until `at`. Throws `InputError`. */
export function prepareReplan(problem: ResolvedProblem, tables: TravelTable[], plan: PlanOutline, at: number): Replan {
  const driven = readDriven(problem, tables, plan);
  const { day, warnings: historyWarnings } = withHistory(problem, driven.routes, at);
  const today: Today = {
    problem,
    tables,
    at,
    orders: new Map(day.orders.map((order) => [order.id, order])),
    locations: new Map(day.locations.map(({ id }, index) => [id, index])),
  };
  const completions = completeRoutes(today, day, driven.routes);
  const commitments = new Map([...completions].map(([id, { commitment }]) => [id, commitment]));
  const { rest, from, tooLate } = restOfDay(today, driven, completions);
  const onBoard = new Set(
    [...completions.values()].flatMap(({ remainder }) => remainder?.onBoard.map(({ id }) => id) ?? []),
  );
  const before = vehicleByOrder(driven.routes);

  const wholeDay = (planOfRest: Plan): Plan => {
    const unserved = inOrderOf(problem, [...planOfRest.unserved, ...tooLate]);
    const stranded = unserved.find(({ order }) => onBoard.has(order));
    if (stranded) throw new Error(`The search left a load on board. ${stranded.message}`);
    const { routes, summary, violations } = stitch(today, day, commitments, { routes: planOfRest.routes, unserved });
    const broken = unserved
      .filter(({ order, reason }) => before.has(order) && reason !== 'not-worth-it')
      .map(({ order }) => ({ id: order }));
    const warnings = [
      ...planOfRest.warnings,
      ...driven.warnings,
      ...historyWarnings,
      ...[...commitments.values()].flatMap(detourWarning),
    ];
    if (broken.length > 0) {
      warnings.push(`${counted(broken.length, 'promised order')} can no longer be served: ${namesOf(broken)}.`);
    }
    if (violations.length > 0) {
      warnings.push(
        `What is already committed cannot keep every rule: ${counted(violations.length, 'violation')}. ${violations[0].message}`,
      );
    }
    const forWholeDay = shiftBetween(planOfRest.summary, summary);
    const { search, tradeOff } = planOfRest;
    return {
      ...planOfRest,
      summary,
      routes,
      unserved,
      warnings,
      tradeOff: tradeOff.map(forWholeDay),
      ...(search && { search: { ...search, provenOptimal: false, rounds: search.rounds.map(forWholeDay) } }),
      changes: changesBetween(driven.routes, routes),
      ...(violations.length > 0 && { violations }),
    };
  };
  let shift: Replan['withCommitted'] | undefined;
  const withCommitted: Replan['withCommitted'] = (point) => {
    if (!shift) {
      const { routes, summary } = checkPlan(rest, tables, from);
      shift = shiftBetween(summary, stitch(today, day, commitments, { routes, unserved: [] }).summary);
    }
    return shift(point);
  };
  const wholeRoutes: Replan['wholeRoutes'] = (routes) => {
    const own = [...commitments].filter(([id]) => routes.some(({ vehicle }) => vehicle === id));
    return stitch(today, day, new Map(own), { routes, unserved: [] }).routes;
  };
  return { rest, from, wholeDay, wholeRoutes, orderCount: problem.orders.length, withCommitted };
}

/** What is committed adds the same to every plan of the rest, so any one plan tells how much. */
function shiftBetween(rest: TradeOff, whole: TradeOff): Replan['withCommitted'] {
  return (point) => ({
    ...point,
    vehicles: point.vehicles + whole.vehicles - rest.vehicles,
    served: point.served + whole.served - rest.served,
    cost: point.cost + whole.cost - rest.cost,
  });
}

/** For each vehicle that has left, by id. */
function completeRoutes(today: Today, day: ResolvedProblem, routes: DrivenRoute[]): Map<string, Completion> {
  const vehicles = new Map(day.vehicles.map((vehicle) => [vehicle.id, vehicle]));
  const completions = new Map<string, Completion>();
  for (const route of routes) {
    const vehicle = vehicles.get(route.vehicle);
    if (!vehicle || route.stops[0].departure >= today.at) continue;
    const commitment = commitmentOf(today, vehicle, route);
    const committed = new Set(commitment.steps.map(({ stated }) => stated));
    const planned = route.stops.flatMap((stop) => (committed.has(stop) ? [] : (callOf(today, stop) ?? [])));
    completions.set(vehicle.id, complete(today, commitment, planned));
  }
  return completions;
}

function detourWarning({ vehicle, lostTarget }: Commitment): string[] {
  if (!lostTarget) return [];
  return [
    `${quote(vehicle.id)} was driving to the ${lostTarget.type} of ${quote(lostTarget.order ?? '')}, which is no longer there. ` +
      'Its times allow for the detour, which the totals count as waiting.',
  ];
}

function vehicleByOrder(routes: PlanOutline['routes']): Map<string, string> {
  return new Map(
    routes.flatMap(({ vehicle, stops }) =>
      stops.flatMap(({ order }) => (order === undefined ? [] : [[order, vehicle] as const])),
    ),
  );
}

export function changesBetween(earlier: PlanOutline['routes'], later: PlanOutline['routes']): Plan['changes'] {
  const [before, after] = [vehicleByOrder(earlier), vehicleByOrder(later)];
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((order) => ({ order, from: before.get(order) ?? null, to: after.get(order) ?? null }))
    .filter(({ from, to }) => from !== to);
}

function inOrderOf({ orders }: ResolvedProblem, unserved: Unserved[]): Unserved[] {
  const entries = new Map(unserved.map((entry) => [entry.order, entry]));
  return orders.flatMap(({ id }) => entries.get(id) ?? []);
}
