import { type ResolvedVehicle, TOLERANCE, type Window } from '../../resolved.ts';
import { lengthOf, type Span } from '../spans.ts';
import { arrivalAt, type Step } from '../steps.ts';

export type Costs = ResolvedVehicle['costs'];

export interface Schedule {
  starts: number[];
  /** Of waiting, lateness and overtime: all that the times can change. */
  cost: number;
  duration: number;
}

/**
 * The cheapest times that keep every window and span, the shortest among equals; nothing where there are none.
 *
 * For one departure the earliest times are the cheapest. Leaving later moves each start to
 * max(earliest, departure + offset), so the cost is convex in the departure until some start leaves its window.
 * That step then takes its next window, and the sweep goes on from there.
 */
export function cheapestSchedule(steps: Step[], spans: Span[], costs: Costs): Schedule | undefined {
  const { perWaiting, perOvertime, regularTime } = costs;
  const offsets = startsWithoutWaiting(steps);
  if (spans.some((span) => lengthOf(span, steps, offsets) > span.limit + TOLERANCE)) return undefined;

  const end = steps.length - 1;
  const earliest = steps.map(() => -Infinity);
  const chosen = steps.map(() => 0);
  let best: Schedule | undefined;
  while (settle(steps, spans, offsets, earliest, chosen)) {
    const leaveBy = steps.map(({ windows }, index) => windows[chosen[index]][1] - offsets[index]);
    const tightest = leaveBy.reduce((least, time, index) => (time < leaveBy[least] ? index : least), 0);
    const noWaiting = earliest[end] - offsets[end];
    const latest = Math.min(leaveBy[tightest], noWaiting);
    const inOvertime = Math.min(
      earliest[end] - regularTime,
      worthLeavingBy(steps, earliest, offsets, perWaiting + perOvertime),
    );
    const worthIt = Math.max(inOvertime, worthLeavingBy(steps, earliest, offsets, perWaiting));
    const departure = Math.max(earliest[0], Math.min(latest, worthIt));
    const starts = earliest.map((time, index) => Math.max(time, departure + offsets[index]));
    const schedule = priced(steps, starts, offsets[end], costs);
    if (!best || compareSchedules(schedule, best) < 0) best = schedule;
    if (noWaiting <= leaveBy[tightest]) break;
    earliest[0] = Math.max(earliest[0], latest);
    chosen[tightest]++;
  }
  return best;
}

export function compareSchedules(a: Schedule, b: Schedule): number {
  if (Math.abs(a.cost - b.cost) > TOLERANCE) return a.cost - b.cost;
  return Math.abs(a.duration - b.duration) > TOLERANCE ? a.duration - b.duration : 0;
}

/** Counted from the departure, as if there were no windows. No span can be shorter than it is here. */
export function startsWithoutWaiting(steps: Step[]): number[] {
  const starts = [0];
  for (let index = 1; index < steps.length; index++) starts.push(arrivalAt(steps, starts, index));
  return starts;
}

export function isOpenAt([from, until]: Window, arrival: number): boolean {
  return Math.max(from, arrival) <= until + TOLERANCE;
}

/** Raises `starts`, and each step's `chosen` window, as little as keeps every rule. False where windows run out. */
function settle(steps: Step[], spans: Span[], offsets: number[], starts: number[], chosen: number[]): boolean {
  for (let delayed = true; delayed; ) {
    for (const [index, { windows }] of steps.entries()) {
      const ready = index === 0 ? starts[0] : Math.max(starts[index], arrivalAt(steps, starts, index));
      while (chosen[index] < windows.length && !isOpenAt(windows[chosen[index]], ready)) chosen[index]++;
      if (chosen[index] === windows.length) return false;
      starts[index] = Math.max(ready, windows[chosen[index]][0]);
    }
    delayed = false;
    for (const span of spans) {
      const excess = lengthOf(span, steps, starts) - span.limit;
      // A span without waiting is as short as it gets: what remains is rounding, which no delay would mend.
      const waited = lengthOf(span, steps, starts) - lengthOf(span, steps, offsets);
      const ulp = Number.EPSILON * Math.abs(starts[span.to]);
      if (excess <= TOLERANCE + ulp || waited <= (span.to - span.from) * ulp + TOLERANCE / 1000) continue;
      starts[span.from] += Math.min(excess, waited);
      delayed = true;
    }
  }
  return true;
}

/** The departure after which the added lateness costs more than the waiting saved. */
function worthLeavingBy(steps: Step[], earliest: number[], offsets: number[], perWaiting: number): number {
  const kinks = steps
    .map(({ due, latenessCost }, index) => ({ at: Math.max(due, earliest[index]) - offsets[index], latenessCost }))
    .filter(({ at }) => at < Infinity)
    .sort((a, b) => a.at - b.at);
  let slope = -perWaiting;
  for (const { at, latenessCost } of kinks) {
    slope += latenessCost;
    if (slope > 0) return at;
  }
  return Infinity;
}

function priced(steps: Step[], starts: number[], busy: number, costs: Costs): Schedule {
  const duration = starts[starts.length - 1] - starts[0];
  const late = steps.reduce((sum, step, index) => sum + step.latenessCost * Math.max(0, starts[index] - step.due), 0);
  const overtime = Math.max(0, duration - costs.regularTime);
  return { starts, duration, cost: costs.perWaiting * (duration - busy) + late + costs.perOvertime * overtime };
}
