import type { ResolvedProblem } from './resolved.ts';
import { timelineOf } from './timeline.ts';
import { counted, formatAmount, formatNumber, listed } from './wording.ts';

/** Says a problem's quantities in its own units. */
export interface Wording {
  /** "10:42". Where the problem has only numbers, its user may think in either, so both: "10:42 (minute 642)". */
  time(time: number): string;
  /** "12.5 minutes". */
  duration(duration: number): string;
  /** "250 kg and 3 pallets", leaving out the dimensions of which there is nothing. */
  load(amounts: readonly number[]): string;
}

export function wordingOf(
  problem: Pick<ResolvedProblem, 'date' | 'timeZone' | 'timeUnit' | 'usesClock' | 'dimensions'>,
): Wording {
  const timeline = timelineOf(problem);
  const unit = problem.timeUnit.slice(0, -1);
  return {
    time(time) {
      if (!Number.isFinite(time)) return 'any time';
      const clock = timeline.toClock(time, 'second').replace(/(:\d\d):00$/, '$1');
      return problem.usesClock || !clock.includes(':') ? clock : `${clock} (${unit} ${formatNumber(time)})`;
    },
    duration: (duration) => counted(duration, unit),
    load: (amounts) =>
      listed(amounts.flatMap((amount, d) => (amount ? [formatAmount(amount, problem.dimensions[d])] : []))) || '0',
  };
}
