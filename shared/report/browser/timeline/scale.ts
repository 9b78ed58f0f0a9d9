import type { Clock } from '../../data.ts';
import { minuteOf } from '../../day/clock.ts';
import { type Day, departureOf, returnOf } from '../../day/index.ts';
import { extent, multiplesWithin, roundStep } from '../../day/numbers.ts';

/** Every strip is drawn this many units wide and then stretched, so zooming draws nothing again. */
export const WIDTH = 1000;

const TICK_SPACING = 76;
const MINUTE_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];

/** From the first departure to the last return, with a little room at each end. */
export class TimeScale {
  readonly from: number;
  readonly until: number;
  readonly #clock: Clock | undefined;

  constructor({ routes, clock }: Day) {
    const [first, last] = extent(routes.flatMap((route) => [departureOf(route), returnOf(route)]));
    const room = (last - first) * 0.03 || 1;
    this.from = first - room;
    this.until = last + room;
    this.#clock = clock;
  }

  /** Times outside the scale land on its edge. */
  x(time: number): number {
    const share = (time - this.from) / (this.until - this.from);
    return Math.round(Math.min(1, Math.max(0, share)) * WIDTH * 100) / 100;
  }

  /** Round times, far enough apart to be labelled at this width in pixels. */
  ticks(width: number): number[] {
    const least = ((this.until - this.from) * TICK_SPACING) / width;
    // A label at the very edge would be cut off.
    return multiplesWithin(this.from + least / 4, this.until - least / 4, this.#roundStep(least));
  }

  #roundStep(least: number): number {
    if (!this.#clock) return roundStep(least);
    const minute = minuteOf(this.#clock);
    return minute * (MINUTE_STEPS.find((step) => step * minute >= least) ?? 1440 * roundStep(least / minute / 1440));
  }
}
