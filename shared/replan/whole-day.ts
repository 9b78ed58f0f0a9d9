import { fromAmount } from '../model/check/cargo.ts';
import { checkPlan } from '../model/check/index.ts';
import type { Step } from '../model/check/steps.ts';
import { agrees, exceeds } from '../model/check/tolerance.ts';
import type { OutlineStop, Plan, PlanRoute, PlanStop, Summary, Violation } from '../model/plan.ts';
import type { ResolvedProblem } from '../model/resolved.ts';
import { annotate } from '../plan/annotate.ts';
import type { Commitment } from './commitment.ts';
import type { Today } from './today.ts';

export interface Stitched {
  routes: PlanRoute[];
  summary: Summary;
  violations: Violation[];
}

/** Joins each commitment to its vehicle's route in the plan of the rest, and recomputes and checks the whole. */
export function stitch(
  today: Today,
  day: ResolvedProblem,
  commitments: Map<string, Commitment>,
  rest: Pick<Plan, 'routes' | 'unserved'>,
): Stitched {
  const { problem, tables } = today;
  const ahead = new Map(rest.routes.map(({ vehicle, stops }) => [vehicle, stops]));
  const joined = day.vehicles.flatMap(({ id }) => {
    const commitment = commitments.get(id);
    const past = commitment ? stopsOf(day, commitment) : [];
    const future = (ahead.get(id) ?? [])
      .slice(commitment ? 1 : 0)
      .map(({ type, order, start, location, departure, rest }) => ({
        type,
        order,
        start,
        ...(type === 'reload' && { location }),
        ...(type === 'break' && { departure, rest }),
      }));
    return past.length + future.length > 0 ? [{ vehicle: id, stops: [...past, ...future] }] : [];
  });
  const routes = checkPlan(day, tables, { routes: joined }).routes.map((route) => {
    const steps = commitments.get(route.vehicle)?.steps.filter(isStop) ?? [];
    return { ...route, stops: route.stops.map((stop, index) => asItWas(today, stop, steps[index]?.stated)) };
  });
  const { summary, violations } = checkPlan(day, tables, { routes, unserved: rest.unserved });
  const served = summary.served - (day.orders.length - problem.orders.length);
  return { routes: annotate(day, routes), summary: { ...summary, served }, violations };
}

const isStop = ({ type }: Step, index: number): boolean => type !== 'start' || index === 0;

function stopsOf({ locations }: ResolvedProblem, { steps, starts }: Commitment): OutlineStop[] {
  return steps.flatMap((step, index): OutlineStop[] => {
    const { type, order, location, stay, rest } = step;
    const stop = { type, order: order?.id, start: starts[index] };
    if (type === 'reload') return [{ ...stop, location: locations[location]?.id }];
    if (type === 'break') return [{ ...stop, departure: starts[index] + stay, rest: !rest }];
    return isStop(step, index) ? [stop] : [];
  });
}

/** A committed stop keeps its stated figures to the last digit, and one that is over keeps them even if the problem differs. */
function asItWas({ problem, locations, at }: Today, stop: PlanStop, stated: OutlineStop | undefined): PlanStop {
  if (stated?.start !== stop.start) return stop;
  const { location, arrival, departure = stop.departure, load } = stated;
  const kept = { ...stop };
  if (stop.start < at && stop.location !== undefined && locations.has(location ?? '')) kept.location = location;
  if (arrival !== undefined && !exceeds(stop.arrival, arrival) && arrival <= stop.start) kept.arrival = arrival;
  if (departure < at || !exceeds(Math.abs(departure - stop.departure), 0, departure)) kept.departure = departure;
  const actual = fromAmount(stop.load ?? 0, problem.dimensions);
  const sameLoad =
    typeof load === typeof stop.load &&
    fromAmount(load ?? 0, problem.dimensions).every((said, dimension) => agrees(said, actual[dimension]));
  if (load !== undefined && sameLoad) kept.load = load;
  return kept;
}
