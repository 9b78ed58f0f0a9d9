import { checkPlan } from '../model/check/index.ts';
import { isoClashes } from '../model/check/iso-times.ts';
import { InputError } from '../model/errors.ts';
import type { OutlineStop, PlanOutline } from '../model/plan.ts';
import type { ResolvedProblem, TravelTable } from '../model/resolved.ts';
import { timelineOf } from '../model/timeline.ts';
import { counted, printable } from '../model/wording.ts';

export type TimedStop = OutlineStop & { start: number; departure: number };

/** A route of the plan that is being driven, from `start` to `end`. The problem may no longer know its names. */
export interface DrivenRoute {
  vehicle: string;
  stops: TimedStop[];
}

export interface Driven {
  routes: DrivenRoute[];
  costPerOrder: number;
  warnings: string[];
}

/** No change to the problem explains these: the plan never said who does what. */
const AMBIGUITIES = new Set(['reused-vehicle', 'repeated-stop', 'misplaced-stop', 'precedence', 'split-order']);

/** Completes the times of the plan that is being driven. */
export function readDriven(problem: ResolvedProblem, tables: TravelTable[], plan: PlanOutline): Driven {
  checkSameClock(problem, plan);
  const { violations, summary, ...verdict } = checkPlan(problem, tables, plan);
  const faults = violations
    .filter(({ rule }) => AMBIGUITIES.has(rule))
    .map(({ message }) => ({ where: 'plan', message: `${printable(message)} Mend the plan, then re-plan.` }));
  if (faults.length > 0) throw new InputError(faults);

  const recomputed = new Map(verdict.routes.map(({ vehicle, stops }) => [vehicle, stops]));
  const scheduled = new Set(verdict.scheduled);
  const routes = plan.routes.flatMap(({ vehicle, stops: stated }) => {
    if (!stated.some(({ type, departure }) => type === 'pickup' || type === 'delivery' || departure !== undefined))
      return [];
    const known = recomputed.get(vehicle) ?? [];
    return [{ vehicle, stops: scheduled.has(vehicle) ? known : withTimes(stated, known) }];
  });
  const warning =
    `${counted(scheduled.size, 'route')} of the plan gave no times. What had happened on them is worked out from ` +
    'the problem as it is now, without the orders that it no longer has.';
  return {
    routes,
    costPerOrder: summary.cost / Math.max(1, summary.served),
    warnings: scheduled.size > 0 ? [warning] : [],
  };
}

export interface Visits {
  pickup?: TimedStop;
  delivery?: TimedStop;
}

export function visitsByOrder({ stops }: DrivenRoute): Map<string, Visits> {
  const visits = new Map<string, Visits>();
  for (const stop of stops) {
    if (stop.order === undefined || (stop.type !== 'pickup' && stop.type !== 'delivery')) continue;
    visits.set(stop.order, { ...visits.get(stop.order), [stop.type]: stop });
  }
  return visits;
}

/** The stated stops, with what they leave out taken from the recomputed route. A stop with no time never began. */
function withTimes(stated: OutlineStop[], known: TimedStop[]): TimedStop[] {
  const stays = new Map(known.map(({ type, order, start, departure }) => [`${type} ${order}`, departure - start]));
  const timed = (stop: OutlineStop): TimedStop => {
    const start = (stop.type === 'start' ? stop.departure : undefined) ?? stop.start ?? stop.arrival ?? Infinity;
    return { ...stop, start, departure: stop.departure ?? start + (stays.get(`${stop.type} ${stop.order}`) ?? 0) };
  };
  const between = stated.filter(({ type }) => type !== 'start' && type !== 'end').map(timed);
  const terminal = (type: 'start' | 'end', otherwise: number): TimedStop => {
    const given = timed(stated.find((stop) => stop.type === type) ?? { type });
    if (given.start < Infinity) return given;
    return known.find((stop) => stop.type === type) ?? { type, start: otherwise, departure: otherwise };
  };
  return [terminal('start', between[0]?.start ?? Infinity), ...between, terminal('end', Infinity)];
}

/**
 * A plan's numbers count from its own problem's date, in its unit. An ISO time that says otherwise shows that those
 * have changed, or that it was edited alone. Either way, it is not known what has happened by now.
 */
function checkSameClock(problem: ResolvedProblem, plan: PlanOutline): void {
  if (!problem.date) return;
  const timeline = timelineOf(problem);
  for (const [r, { stops }] of plan.routes.entries()) {
    for (const [s, stop] of stops.entries()) {
      const where = `plan routes[${r}].stops[${s}]`;
      const [clash] = isoClashes(stop, problem, timeline, where);
      if (!clash) continue;
      const { figure, number, iso } = clash;
      throw InputError.at(
        where,
        `Its ${figure}Time is ${printable(iso)}, but in this problem its ${figure} of ${number} is ${timeline.toIso(number)}. ` +
          'If one of the two was edited, remove the other. If not, give the problem the date, timeZone and timeUnit ' +
          'that it had when the plan was made.',
      );
    }
  }
}

/** The index of the start or reload that begins a stop's trip. Without a stop, the first trip's. */
export function tripStartOf({ stops }: DrivenRoute, stop?: TimedStop): number {
  const before = stop ? stops.slice(0, stops.indexOf(stop)) : [];
  return Math.max(
    0,
    before.findLastIndex(({ type }) => type === 'reload'),
  );
}
