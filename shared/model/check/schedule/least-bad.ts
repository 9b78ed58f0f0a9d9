import type { Window } from '../../resolved.ts';
import { lengthOf, type Span } from '../spans.ts';
import { arrivalAt, type Step } from '../steps.ts';
import { type Costs, cheapestSchedule, isOpenAt, startsWithoutWaiting } from './cheapest.ts';

/** Spans are stretched in steps of a thousandth, so that round inputs give round violations. */
const GRID = 1000;

/**
 * Times for steps that cannot keep every rule. Each window is missed by as little as it can be; then each span in
 * turn is stretched by as little as it can be; within that, the times are the cheapest.
 */
export function leastBadStarts(steps: Step[], spans: Span[], costs: Costs): number[] {
  const { starts, overruns } = hurried(steps);
  const eased = steps.map((step, index) =>
    overruns[index] > 0 ? { ...step, windows: [[starts[index], starts[index]] as Window] } : step,
  );
  const offsets = startsWithoutWaiting(steps);
  const kept: Span[] = [];
  let best = cheapestSchedule(eased, kept, costs)?.starts ?? starts;
  for (const span of spans) {
    const within = (limit: number): boolean => {
      const schedule = cheapestSchedule(eased, [...kept, { ...span, limit }], costs);
      if (schedule) best = schedule.starts;
      return schedule !== undefined;
    };
    let limit = Math.max(span.limit, lengthOf(span, steps, offsets));
    if (lengthOf(span, steps, best) > limit && !within(limit)) {
      let [tooShort, enough] = [Math.floor(limit * GRID), Math.ceil(lengthOf(span, steps, best) * GRID)];
      while (enough - tooShort > 1 && Number.isSafeInteger(enough)) {
        const middle = Math.floor((tooShort + enough) / 2);
        if (within(middle / GRID)) enough = middle;
        else tooShort = middle;
      }
      limit = enough / GRID;
    }
    kept.push({ ...span, limit });
  }
  return best;
}

/** A quick lower bound on the time by which these steps break their windows and spans, all told. */
export function timeShort(steps: Step[], spans: Span[]): number {
  const offsets = startsWithoutWaiting(steps);
  const stretched = spans.map((span) => Math.max(0, lengthOf(span, steps, offsets) - span.limit));
  return [...hurried(steps).overruns, ...stretched].reduce((sum, time) => sum + time, 0);
}

/** Leaves at once and starts every step as soon as it may, or on arrival where its windows have closed. */
function hurried(steps: Step[]): { starts: number[]; overruns: number[] } {
  const starts: number[] = [];
  const overruns = steps.map(({ windows }, index) => {
    const arrival = index === 0 ? -Infinity : arrivalAt(steps, starts, index);
    const open = windows.find((window) => isOpenAt(window, arrival));
    const [from, until] = open ?? windows[windows.length - 1];
    starts.push(Math.max(arrival, from));
    return open ? 0 : starts[index] - until;
  });
  return { starts, overruns };
}
