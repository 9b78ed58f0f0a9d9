// Legs are measured by their time on empty roads.
import type { Period } from '../resolved.ts';

export function arrivalAfter(periods: Period[], leaves: number, leg: number): number {
  let time = leaves;
  let left = leg;
  for (let index = 0; index < periods.length; index++) {
    const { from, until, factor } = periods[index];
    if (until <= time) continue;
    if (time + left <= from) break;
    if (time < from) {
      left -= from - time;
      time = from;
    }
    if (time + left * factor <= until) return time + left * factor;
    left -= (until - time) / factor;
    time = until;
  }
  return time + left;
}

export function departureFor(periods: Period[], arrives: number, leg: number): number {
  let time = arrives;
  let left = leg;
  for (let index = periods.length - 1; index >= 0; index--) {
    const { from, until, factor } = periods[index];
    if (from >= time) continue;
    if (time - left >= until) break;
    if (time > until) {
      left -= time - until;
      time = until;
    }
    if (time - left * factor >= from) return time - left * factor;
    left -= (time - from) / factor;
    time = from;
  }
  return time - left;
}

/** How much of a leg is driven between two times. */
export function coveredBetween(periods: Period[], leaves: number, halts: number): number {
  let covered = halts - leaves;
  for (const { from, until, factor } of periods)
    covered -= Math.max(0, Math.min(until, halts) - Math.max(from, leaves)) * (1 - 1 / factor);
  return covered;
}
