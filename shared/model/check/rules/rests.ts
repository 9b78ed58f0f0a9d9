import { formatNumber } from '../../wording.ts';
import { type Finding, type Inspection, nameOfStep } from '../inspection.ts';
import type { TimedRoute } from '../schedule/index.ts';
import { exceeds } from '../tolerance.ts';

/** The work between two rests, and the step that it had reached. */
export interface Stint {
  driving: number;
  working: number;
  step: number;
}

/**
 * The last stint runs until the last step is over. The vehicle drives whenever it is free to, and all the time in which it
 * neither drives nor serves is one pause.
 */
export function stintsOf({ vehicle, steps, starts }: Omit<TimedRoute, 'timesStated'>): Stint[] {
  const { driving = 0, working = 0 } = vehicle.underway ?? {};
  const stints: Stint[] = [{ driving, working, step: 0 }];
  let busyUntil = starts[0];
  const work = (from: number, length: number, step: number, isDriving: boolean): void => {
    const isRested = !exceeds(vehicle.rests?.duration ?? Infinity, from - busyUntil, from);
    if (isRested) stints.push({ driving: 0, working: 0, step });
    const stint = stints[stints.length - 1];
    stint.working += length + (isRested ? 0 : from - busyUntil);
    stint.driving += isDriving ? length : 0;
    stint.step = step;
    busyUntil = from + length;
  };

  for (let index = 1, left = 0; index < steps.length; index++) {
    const { type, stay } = steps[index - 1];
    let target = index;
    while (steps[target]?.type === 'break') target++;
    if (type !== 'break') left = steps[target]?.travelTime ?? 0;
    const free = starts[index - 1] + stay;
    const drive = Math.min(left, target === index ? Infinity : starts[index] - free);
    if (exceeds(drive, 0, free)) work(free, drive, target, true);
    left -= Math.max(0, drive);
    if (target === index) work(starts[index], steps[index].stay, index, false);
  }
  return stints;
}

export function* checkRests(route: Inspection): Generator<Finding> {
  const { vehicle, starts, words } = route;
  if (!vehicle.rests) return;
  const { afterDriving, afterWorking } = vehicle.rests;
  for (const { driving, working, step } of stintsOf(route)) {
    for (const [deed, length, limit] of [
      ['drives', driving, afterDriving],
      ['works', working, afterWorking],
    ] as const) {
      if (!exceeds(length, limit, starts[step])) continue;
      const message =
        `${vehicle.id} ${deed} for ${words.duration(length)} without a rest, around ${nameOfStep(route, step)}: ` +
        `${formatNumber(length - limit)} more than its limit of ${formatNumber(limit)}.`;
      yield { rule: 'rests', amount: length - limit, message };
    }
  }
}
