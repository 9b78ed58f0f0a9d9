import { timeShort } from '../model/check/schedule/least-bad.ts';
import { spansOf } from '../model/check/spans.ts';
import { stepsOf } from '../model/check/steps.ts';
import { type ResolvedVehicle, TOLERANCE } from '../model/resolved.ts';
import type { Call } from './commitment.ts';
import type { Today } from './today.ts';

/** A leg with no way through is worse than any delay. */
export const NO_WAY_THROUGH = 1e9;

const EXHAUSTIVE_UP_TO = 6;
const SHORTLIST = 24;
/** Steps that the local search may time. They are few, because every thread repeats this before its search begins. */
const WORK = { forTheFleet: 300_000, leastForOne: 15_000 };

/** The orders of these deliveries that promise the least lateness and overrun, breaks and loads aside. Best first. */
export function promisingSequences({ problem, tables }: Today, vehicle: ResolvedVehicle, visits: Call[]): Call[][] {
  let workLeft = Math.max(WORK.leastForOne, WORK.forTheFleet / problem.vehicles.length);
  const harmOf = (calls: Call[]): number => {
    const steps = stepsOf(problem, tables[vehicle.profile], { vehicle, calls });
    workLeft -= steps.length;
    const over = (measure: 'distance' | 'travelTime', limit: number): number =>
      Math.max(
        0,
        steps.reduce((sum, step) => sum + step[measure], -limit),
      );
    return (
      timeShort(steps, spansOf(steps, vehicle)) +
      over('distance', vehicle.maxDistance) +
      over('travelTime', vehicle.maxTravelTime) +
      NO_WAY_THROUGH * steps.filter(({ unreachable }) => unreachable).length
    );
  };
  const ranked = (sequences: Call[][]): Call[][] =>
    sequences
      .map((sequence) => ({ sequence, harm: harmOf(sequence) }))
      .sort((a, b) => a.harm - b.harm)
      .map(({ sequence }) => sequence);
  if (visits.length <= EXHAUSTIVE_UP_TO) return ranked(permutations(visits)).slice(0, SHORTLIST);

  const deadline = (call: Call): number =>
    call.order
      ? Math.min(
          call.stop.windows[call.stop.windows.length - 1][1],
          vehicle.shift[0] + call.order.maxRideTime,
          Number.MAX_VALUE,
        )
      : Number.MAX_VALUE;
  let [best] = ranked([visits, visits.toSorted((a, b) => deadline(a) - deadline(b))]);
  let least = harmOf(best);
  // Short moves first: they mend the most for the work.
  for (let reach = 1; reach < visits.length && least > 0 && workLeft > 0; reach++) {
    const before = least;
    for (let first = 0; first + reach < visits.length && workLeft > 0; first++) {
      for (const candidate of moves(best, first, first + reach)) {
        const harm = harmOf(candidate);
        if (harm < least - TOLERANCE) [best, least] = [candidate, harm];
      }
    }
    if (least < before) reach = 0;
  }
  return [best];
}

/** The first of a stretch moved to its end, the last moved to its front, and the stretch reversed. */
function moves(visits: Call[], first: number, last: number): Call[][] {
  const stretch = visits.slice(first, last + 1);
  return [[...stretch.slice(1), visits[first]], [visits[last], ...stretch.slice(0, -1)], stretch.toReversed()].map(
    (changed) => visits.toSpliced(first, stretch.length, ...changed),
  );
}

function permutations(visits: Call[]): Call[][] {
  if (visits.length < 2) return [visits];
  return visits.flatMap((visit, index) => permutations(visits.toSpliced(index, 1)).map((others) => [visit, ...others]));
}
