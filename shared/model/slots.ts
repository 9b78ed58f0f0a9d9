import { TOLERANCE, type Window } from './resolved.ts';

/** A schedule forgives half of what the checker does, so that rounding never comes between them. */
export const SLACK = TOLERANCE / 2;

/** Later than any time in a problem. It stands for "no deadline", so that a leg with no way through is always late. */
export const HORIZON = 1e14;

/** When something may start and how long it takes: a stop, a break, or either end of a route. */
export interface Slot {
  /** Sorted and disjoint: from, until, from, until, … */
  windows: number[];
  busy: number;
  due: number;
  /** For each unit of time that it starts after `due`. */
  latenessCost: number;
}

export function hardSlot(windows: Window[], busy: number): Slot {
  const bounds: number[] = [];
  for (const [from, until] of windows) {
    if (until < from - SLACK) continue;
    const end = Math.min(Math.max(from, until), HORIZON);
    const last = bounds.length - 1;
    if (last > 0 && from <= bounds[last]) bounds[last] = Math.max(bounds[last], end);
    else bounds.push(from, end);
  }
  return { windows: bounds, busy, due: HORIZON, latenessCost: 0 };
}

/** The first start from this time on; `Infinity` if the windows have closed. */
export function startFrom({ windows }: Slot, time: number): number {
  for (let window = 0; window < windows.length; window += 2) {
    if (time <= windows[window + 1] + SLACK) return time > windows[window] ? time : windows[window];
  }
  return Infinity;
}

/** The last start up to this time; `-Infinity` if no window has opened. */
export function startBy({ windows }: Slot, time: number): number {
  for (let window = windows.length - 2; window >= 0; window -= 2) {
    if (time >= windows[window] - SLACK) return time < windows[window + 1] ? time : windows[window + 1] + SLACK;
  }
  return -Infinity;
}
