import { splitDate } from './dates.ts';
import { type Moment, SECONDS_A_DAY, serialMoment } from './moments.ts';
import type { Notation } from './notation.ts';
import { readMeasure } from './numbers.ts';
import { plain, Unreadable } from './unreadable.ts';

/** A moment on the clock, a whole day, or a number of time units since midnight. */
export type WrittenTime = (Moment & { wholeDay?: boolean }) | number;

export const BARE_NUMBER = /^\d+([.,]\d+)?$/;
const CLOCK = /^(\d{1,3})(?:[:.h]([0-5]\d)(?:[:.]([0-5]\d)(?:[.,]\d+)?)?)?(?: ?([ap])\.? ?m?\.?| ?(?:h|hrs|uhr))?$/;
const RUN_TOGETHER = /^(\d\d?)([0-5]\d)(?=$| ?[ahpu])/;
const OFFSET = /^(.*?:\d\d(?:\.\d+)?) ?(z|utc|gmt|[+-][01]\d(?::?[0-5]\d)?)$/;
const NAMED = new Map([
  ['noon', 12 * 3600],
  ['midday', 12 * 3600],
  ['midnight', 0],
]);
/** Numbers in this range are days as a spreadsheet counts them, from 2009 to 2064, that have lost their format. */
const SERIAL_DAYS = [40_000, 60_000];
/** Exports put a time that has no date on their day zero, such as 1899-12-30. */
const FIRST_REAL_DATE = '1901';

/** Undefined where a plain text is no time at all; throws where it is an ambiguous one. */
export function parseTime(text: string, notation: Notation): WrittenTime | undefined {
  if (BARE_NUMBER.test(text)) {
    if (notation.timeNumbers === 'clock') return numberAsClock(text);
    const { value } = readMeasure({ text }, notation.decimalMark);
    if (notation.timeNumbers === 'elapsed') return value;
    throw new Unreadable(
      'could be a time on the clock or a number of time units since midnight. ' +
        'Write it like 14:30, or set "timeNumbers" in the options to "clock" or "elapsed".',
    );
  }
  const { date, rest } = splitDate(text, notation.dateOrder);
  if (date && !rest) return { date, seconds: 0, wholeDay: true };
  // After a space and without seconds, `08:00-09:30` is a window and not an offset.
  const mayHaveOffset = date && (/\dt\d|:\d\d:/.test(text) || !rest.includes('-'));
  const [, clock = rest, zone] = (mayHaveOffset && OFFSET.exec(rest)) || [];
  const seconds = parseClock(clock);
  if (seconds === undefined) return undefined;
  if (date && date < FIRST_REAL_DATE) return { seconds };
  return { seconds, date, offset: zone && (/\d/.test(zone) ? zone : 'Z') };
}

export function readTime(text: string, notation: Notation): WrittenTime {
  const time = parseTime(plain(text), notation);
  if (time === undefined) throw new Unreadable('is not a time. Write it like 14:30.');
  return time;
}

export function readDate(text: string, notation: Notation): string {
  const time = parseTime(plain(text), { ...notation, timeNumbers: 'clock' });
  if (typeof time !== 'object' || !time.date || time.seconds) {
    throw new Unreadable('is not a date. Write it like 2027-03-02.');
  }
  return time.date;
}

/** Some programs print 7:05:00 as `7:5:0`. With only two parts, `7:5` could as well be a slip for 7:50. */
export const withTwoDigits = (text: string): string =>
  /^\d+:\d\d?:\d/.test(text) ? text.replace(/:(\d)(?!\d)/g, ':0$1') : text;

function parseClock(text: string): number | undefined {
  const match = CLOCK.exec(withTwoDigits(text).replace(RUN_TOGETHER, '$1:$2'));
  if (!match) return NAMED.get(text);
  const [hours, minutes, seconds] = match.slice(1, 4).map((part = '0') => Number(part));
  const half = match[4];
  if (half ? hours > 12 : hours > 47 && !match[2]) return undefined;
  return (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) * 3600 + minutes * 60 + seconds;
}

/** `0800`, `830`, `8`, `8.30`, or what is left of a time cell without its format: `0.3541667`. */
export function numberAsClock(text: string): WrittenTime | undefined {
  const value = Number(text.replace(',', '.'));
  if (value > SERIAL_DAYS[0] && value < SERIAL_DAYS[1]) {
    return { ...serialMoment(value), wholeDay: Number.isInteger(value) };
  }
  const isMinutes = /^0+[.,](?!25|50)[0-5]\d$/.test(text);
  if (value < 1 && !isMinutes) return { seconds: Math.round((value * SECONDS_A_DAY) / 60) * 60 };
  const seconds = parseClock(text.replace(',', '.'));
  return seconds === undefined || seconds >= 2 * SECONDS_A_DAY ? undefined : { seconds };
}
