import type { Plan, PlanRoute, Violation } from '../../model/plan.ts';
import { asksForShapes } from '../../travel/road/index.ts';
import type { Writing } from '../types.ts';
import type { Answer, AnswerRoute, AnswerViolation, Totals } from './answer.ts';
import { Directory } from './directory.ts';
import { vroomMetaOf } from './meta.ts';
import { delayOf, stepsOf, truncated } from './write-steps.ts';

const CAUSES = new Map([
  ['time-window', 'delay'],
  ['break-window', 'delay'],
  ['shift', 'delay'],
  ['capacity', 'load'],
  ['max-stops', 'max_tasks'],
  ['break-load', 'max_load'],
]);

/** A plan as VROOM would answer: whole seconds and metres, with totals that are the sums of their parts. */
export function writeVroom({ problem, plan }: Writing): string {
  const directory = new Directory(problem);
  const routes = plan.routes.map((route) => ({
    ...routeOf(route, plan.violations ?? [], directory),
    geometry: asksForShapes(problem) ? route.shape : undefined,
  }));
  const unassigned = plan.unserved.flatMap(({ order }) =>
    (['pickup', 'delivery'] as const).flatMap((side) =>
      directory.order(order)[side] ? directory.task(order, side) : [],
    ),
  );
  const summary = {
    routes: routes.length,
    unassigned: unassigned.length,
    ...totalsOf(routes, directory),
    computing_times: { loading: 0, solving: millisecondsSpent(plan), routing: 0 },
  };
  return `${JSON.stringify({ code: 0, summary, unassigned, routes } satisfies Answer)}\n`;
}

function routeOf(route: PlanRoute, violations: Violation[], directory: Directory): AnswerRoute {
  const { id, description } = directory.vehicle(route.vehicle);
  const steps = stepsOf(route, directory);
  const { duration, distance } = steps[steps.length - 1];
  const orders = [...new Set(route.stops.flatMap(({ order }) => order ?? []))].map((id) => directory.order(id));
  const delivery = sumOfAmounts(
    orders.map(({ delivery, load }) => delivery && load),
    directory,
  );
  const broken = violations.filter(({ vehicle }) => vehicle === route.vehicle).map((one) => causeOf(one, directory));
  return {
    vehicle: id,
    description,
    cost: costOf(route, duration, directory),
    delivery,
    amount: delivery,
    pickup: sumOfAmounts(
      orders.map(({ pickup, load, returnLoad }) => (pickup ? load : returnLoad)),
      directory,
    ),
    setup: sum(steps, 'setup'),
    service: sum(steps, 'service'),
    duration,
    waiting_time: sum(steps, 'waiting_time'),
    priority: Math.round(sum(orders, 'profit')),
    distance,
    steps,
    violations: merged([...steps.flatMap((step) => step.violations), ...broken]),
  };
}

/** VROOM makes the cost of travel whole on its own: rounded where there are time windows, and otherwise cut off. */
function costOf({ vehicle: id, summary }: PlanRoute, wholeDuration: number, directory: Directory): number {
  const { vehicle } = directory.vehicle(id);
  const isVrooms = vroomMetaOf(vehicle).vroomId !== undefined && directory.problem.timeUnit === 'seconds';
  if (!isVrooms) return Math.round(summary.cost);
  const { perTravelTime, perDistance } = vehicle.costs;
  const travelCost = (time: number): number => perTravelTime * time + perDistance * summary.distance;
  const exact = travelCost(summary.travelTime);
  return truncated(directory.isTimed ? travelCost(wholeDuration) + 0.5 : exact) + truncated(summary.cost - exact);
}

function totalsOf(routes: AnswerRoute[], directory: Directory): Totals {
  const delivery = sumOfAmounts(
    routes.map((route) => route.delivery),
    directory,
  );
  return {
    cost: sum(routes, 'cost'),
    delivery,
    amount: delivery,
    pickup: sumOfAmounts(
      routes.map((route) => route.pickup),
      directory,
    ),
    setup: sum(routes, 'setup'),
    service: sum(routes, 'service'),
    duration: sum(routes, 'duration'),
    waiting_time: sum(routes, 'waiting_time'),
    priority: sum(routes, 'priority'),
    distance: directory.hasDistances ? sum(routes, 'distance') : undefined,
    violations: merged(routes.flatMap((route) => route.violations)),
  };
}

/** Only a re-planned day breaks rules. Those that VROOM has no word for keep ours. */
function causeOf({ rule, amount = 0 }: Violation, directory: Directory): AnswerViolation {
  return CAUSES.get(rule) === 'delay'
    ? delayOf(amount, directory)
    : { cause: CAUSES.get(rule) ?? rule.replaceAll('-', '_') };
}

/** One entry for each cause, with the durations added up. */
function merged(violations: AnswerViolation[]): AnswerViolation[] {
  return [...new Set(violations.map(({ cause }) => cause))].map((cause) => ({
    cause,
    duration:
      sum(
        violations.filter((other) => other.cause === cause),
        'duration',
      ) || undefined,
  }));
}

function millisecondsSpent({ search }: Plan): number {
  return search?.unit === 'seconds' ? Math.round((search.rounds.at(-1)?.spent ?? 0) * 1000) : 0;
}

function sum<Key extends string>(items: Partial<Record<Key, number>>[], key: Key): number {
  return items.reduce((total, item) => total + (item[key] ?? 0), 0);
}

function sumOfAmounts(amounts: (number[] | undefined)[], directory: Directory): number[] | undefined {
  const total = (dimension: number): number => amounts.reduce((sum, amount) => sum + (amount?.[dimension] ?? 0), 0);
  return directory.amounts(0)?.map((_, dimension) => Number(total(dimension).toFixed(6)));
}
