import { timelineOf } from '../../model/timeline.ts';
import type { Clock } from '../data.ts';
import { number } from './numbers.ts';

const MILLISECONDS_A_DAY = 86_400_000;

/** One minute, in the problem's unit. */
export const minuteOf = ({ timeUnit }: Clock): number => (timeUnit === 'seconds' ? 60 : 1);

/** Tells times as the clocks of the problem's zone show them, wherever the reader is: "08:15", "02:00 +1d". */
export function timeTeller(clock: Clock | undefined): (time: number) => string {
  if (!clock) return (time) => number(time, 1);
  const timeline = timelineOf(clock);
  const minute = minuteOf(clock);
  return (time) => {
    const iso = timeline.toIso(Math.round(time / minute) * minute);
    if (!iso) return number(time);
    const days = (Date.parse(iso.slice(0, 10)) - Date.parse(clock.day ?? clock.date)) / MILLISECONDS_A_DAY;
    return iso.slice(11, 16) + (days === 0 ? '' : `\u00a0${days > 0 ? '+' : '−'}${Math.abs(days)}d`);
  };
}

export function durationText(duration: number, clock: Clock | undefined): string {
  if (!clock) return number(duration, 1);
  const seconds = Math.round((duration / minuteOf(clock)) * 60);
  if (seconds > 0 && seconds < 60) return `${seconds}\u00a0s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes}\u00a0min`;
  if (minutes % 60 === 0 || minutes >= 100 * 60) return `${number(minutes / 60)}\u00a0h`;
  return `${Math.floor(minutes / 60)}\u00a0h ${minutes % 60}\u00a0min`;
}

export function dateText(clock: Clock | undefined): string | undefined {
  if (!clock?.day) return undefined;
  return new Date(clock.day).toLocaleDateString('en-GB', { dateStyle: 'full', timeZone: 'UTC' });
}
