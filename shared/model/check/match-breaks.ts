// A plan says only that there is a break. Where a vehicle has rests, or may do without a break, its times tell which.
import type { OutlineStop } from '../plan.ts';
import type { ResolvedBreak, ResolvedVehicle } from '../resolved.ts';
import { agrees, exceeds } from './tolerance.ts';

export const takesBreaksInTurn = ({ rests, breaks }: ResolvedVehicle): boolean =>
  !rests && !breaks.some(({ ifWorking }) => ifWorking);

export function isNeeded({ ifWorking }: ResolvedBreak, departure: number, back: number): boolean {
  return !ifWorking || (exceeds(ifWorking[0], departure, 0) && exceeds(back, ifWorking[1], ifWorking[1]));
}

/** For each break among a route's stops, the vehicle's break that it is, if any. */
export function matchBreaks(vehicle: ResolvedVehicle, stops: OutlineStop[]): (ResolvedBreak | undefined)[] {
  const { breaks, rests } = vehicle;
  const taken = stops.filter(({ type }) => type === 'break');
  if (takesBreaksInTurn(vehicle)) return taken.map((_, index) => breaks[index]);
  const timeAt = (type: string): number | undefined => {
    const stop = stops.find((other) => other.type === type);
    return stop?.start ?? stop?.departure;
  };
  const [departure, back] = [timeAt('start') ?? -Infinity, timeAt('end') ?? Infinity];
  const lasts = ({ start, departure: end }: OutlineStop, duration: number): boolean =>
    start === undefined || end === undefined || agrees(end - start, duration);
  const faultsAs = (stop: OutlineStop, { windows, duration }: ResolvedBreak): number => {
    const { start } = stop;
    const isOpen =
      start === undefined || windows.some(([from, until]) => !exceeds(from, start) && !exceeds(start, until));
    return Number(!isOpen) / 2 + Number(!lasts(stop, duration)) + (stop.rest ? 2 : 0);
  };

  // The reading with the fewest faults, for the stops so far and each number of breaks behind.
  type Reading = { faults: number; matched: (ResolvedBreak | undefined)[] };
  const skipping = (readings: Reading[]): Reading[] => {
    for (const [index, rest] of breaks.entries()) {
      const faults = readings[index].faults + Number(isNeeded(rest, departure, back));
      if (faults < readings[index + 1].faults) readings[index + 1] = { ...readings[index], faults };
    }
    return readings;
  };
  let readings = skipping([0, ...breaks.map(() => Infinity)].map((faults) => ({ faults, matched: [] })));
  for (const stop of taken) {
    const before = readings;
    const asRest = rests ? Number(!lasts(stop, rests.duration)) : 2;
    readings = skipping(
      before.map(({ faults, matched }, count) => {
        const asBreak = count > 0 ? before[count - 1].faults + faultsAs(stop, breaks[count - 1]) : Infinity;
        return asBreak <= faults + asRest && count > 0
          ? { faults: asBreak, matched: [...before[count - 1].matched, breaks[count - 1]] }
          : { faults: faults + asRest, matched: [...matched, undefined] };
      }),
    );
  }
  return readings[breaks.length].matched;
}
