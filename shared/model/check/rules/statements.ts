import type { PlanRoute, Summary, Violation } from '../../plan.ts';
import { formatAmount, formatNumber, quote } from '../../wording.ts';
import { fromAmount } from '../cargo.ts';
import { type Finding, type Inspection, nameOfStep } from '../inspection.ts';
import { isoClashes } from '../iso-times.ts';
import { agrees, exceeds } from '../tolerance.ts';

/** What a route says of itself must be true. Without times it has been edited, and only its visits' places still hold. */
export function* checkStatements(route: Inspection, recomputed: PlanRoute): Generator<Finding> {
  const { problem, vehicle, steps, starts, cargo, words, timesStated } = route;
  let lastLeft = starts[0];
  for (const [index, { type, order, stated, travelTime }] of steps.entries()) {
    const actual = recomputed.stops[index];
    const wrong = (figure: string, said: string, truth: string, amount?: number): Finding => ({
      rule: `stated-${figure}`,
      order,
      amount,
      message: `${vehicle.id} gives the ${figure} at ${nameOfStep(route, index)} as ${said}, but it is ${truth}.`,
    });
    const { location, arrival, departure, load } = stated ?? {};

    if (
      type !== 'break' &&
      (order || type === 'reload' || timesStated) &&
      location !== undefined &&
      location !== actual.location
    ) {
      yield wrong('location', location, actual.location ?? 'open');
    }
    if (!timesStated) continue;
    if (departure !== undefined && !agrees(departure - actual.departure, 0)) {
      yield wrong(
        'departure',
        words.time(departure),
        words.time(actual.departure),
        Math.abs(departure - actual.departure),
      );
    }
    // A break may be taken on the road or on arrival, so only the driving bounds an arrival from below.
    const soonest = Math.min(actual.start, lastLeft + travelTime);
    if (index > 0 && arrival !== undefined && (exceeds(soonest, arrival) || exceeds(arrival, actual.start))) {
      yield wrong('arrival', words.time(arrival), words.time(actual.arrival), Math.abs(arrival - actual.arrival));
    }
    if (type !== 'break') lastLeft = actual.departure;
    if (type === 'end' || load === undefined) continue;
    for (const [dimension, said] of fromAmount(load, problem.dimensions).entries()) {
      const [truth, name] = [cargo[index].load[dimension], problem.dimensions[dimension]];
      if (agrees(said, truth)) continue;
      yield wrong('load', formatAmount(said, name), formatAmount(truth, name), Math.abs(said - truth));
    }
  }
}

/** The numbers count. An ISO time that says otherwise was edited alone, and must not be passed over. */
export function* checkIsoTimes(route: Inspection): Generator<Finding> {
  const { problem, vehicle, steps, timeline, words } = route;
  if (!problem.date) return;
  for (const [index, { order, stated }] of steps.entries()) {
    if (!stated) continue;
    for (const { figure, number, iso, amount } of isoClashes(stated, problem, timeline, `plan, ${quote(vehicle.id)}`)) {
      const message =
        `${vehicle.id} gives the ${figure}Time at ${nameOfStep(route, index)} as ${iso}, ` +
        `but the ${figure}, which counts, as ${words.time(number)}.`;
      yield { rule: `stated-${figure}`, order, amount, message };
    }
  }
}

/** `vehicle` is given for a route's own totals. */
export function checkTotals(stated: Partial<Summary>, actual: Partial<Summary>, vehicle?: string): Violation[] {
  return Object.entries(actual).flatMap(([name, truth]) => {
    const said = stated[name as keyof Summary];
    if (said === undefined || truth === undefined || agrees(said, truth)) return [];
    const message = `The summary${vehicle ? ` of ${vehicle}` : ''} gives ${name} as ${formatNumber(said)}, but it is ${formatNumber(truth)}.`;
    return [{ rule: 'stated-total', ...(vehicle && { vehicle }), amount: Math.abs(said - truth), message }];
  });
}
