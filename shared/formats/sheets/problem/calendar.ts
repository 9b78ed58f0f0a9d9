import type { Findings } from '../../../model/findings.ts';
import type { Time, TimeWindow } from '../../../model/problem.ts';
import type { SheetSettings } from '../../../model/sheet-settings.ts';
import { counted, printable } from '../../../model/wording.ts';
import { readDuration } from '../cells/durations.ts';
import { CLOCK_OR_DATE } from '../cells/infer-notation.ts';
import { SECONDS_A_DAY, timeOf } from '../cells/moments.ts';
import { BARE_NUMBER, parseTime, readTime, type WrittenTime } from '../cells/times.ts';
import { plain } from '../cells/unreadable.ts';
import { parseWindows, readWindows, type WrittenWindow } from '../cells/windows.ts';
import type { Column } from '../table/columns.ts';
import type { Line, Parse } from '../table/line.ts';

/** The fields that give windows, as `pickup_from`, `pickup_until` and `pickup_window`. */
export type WindowFields = [from: string, until: string, both: string];

export const windowFields = (prefix: string): WindowFields => [`${prefix}from`, `${prefix}until`, `${prefix}window`];

/** Under a header such as `From (min)`, a number counts from midnight. */
const time: Parse<WrittenTime> = (cell, notation, { unit }) =>
  unit && BARE_NUMBER.test(cell.text) ? readDuration(cell, notation, unit) : readTime(cell.text, notation);

const DEFAULT_TOLERANCE = 15;

/** Reads times and windows, and notes the days that they name. */
export class Calendar {
  readonly #dates = new Set<string>();
  #firstClock?: string;
  #firstOffset?: string;
  readonly #tolerance: number;

  /** In minutes: how far a stop that gives one time may be from it. */
  constructor(tolerance = DEFAULT_TOLERANCE) {
    this.#tolerance = tolerance;
  }

  time(line: Line, field: string): Time | undefined {
    return this.#toTime(line.read(field, time), line) ?? undefined;
  }

  /** With `nth`, only the columns of that number. `date` is the day of the times that name none. */
  windows(line: Line, fields: WindowFields, { nth, date }: { nth?: number; date?: string } = {}): TimeWindow[] {
    const [from, until, both] = fields.map((field) => line.filled(field, nth));
    const numbers = [...new Set([...from, ...until].map((column) => column.nth))].sort((a, b) => a - b);
    const numbered = (columns: Column[], number: number): Column | undefined => columns.find((it) => it.nth === number);
    const written = [
      ...numbers.flatMap((number) => readEnds(line, numbered(from, number), numbered(until, number))),
      ...both.flatMap((column) => this.#windowsIn(line, column, column.field.name === 'shift' ? undefined : 'around')),
    ];
    if (written.length === 0 && date) written.push([undefined, undefined]);
    return written.map((window) => this.#toWindow(window, date, line));
  }

  appointment(line: Line, column: Column, date: string | undefined): TimeWindow[] {
    return this.#windowsIn(line, column, 'before').map((window) => this.#toWindow(window, date, line));
  }

  /** One time alone becomes a window of twice the tolerance, around it or before it. */
  #windowsIn(line: Line, column: Column, lone: 'around' | 'before' | undefined): WrittenWindow[] {
    const read: Parse<WrittenWindow[]> = ({ text }, notation) => {
      const moment =
        lone && CLOCK_OR_DATE.test(plain(text)) && !parseWindows(text, notation) && parseTime(plain(text), notation);
      if (!moment || typeof moment === 'number') return readWindows(text, notation);
      if (moment.wholeDay) return [[moment, moment]];
      const [early, late] = lone === 'around' ? [this.#tolerance, this.#tolerance] : [2 * this.#tolerance, 0];
      const reading =
        late > 0
          ? `up to ${counted(late, 'minute')} before or after it`
          : `at most ${counted(early, 'minute')} before it, and not after`;
      const cure = 'Set "timeTolerance" in the options to change that, or map the column to from or until.';
      const where = `${line.table.name}, ${printable(column.header)}`;
      line.table.findings.warn(where, where, `This gives one time, so a stop starts ${reading}. ${cure}`, {
        once: true,
      });
      const shifted = (minutes: number): WrittenTime => ({
        ...moment,
        seconds: Math.max(0, Math.round(moment.seconds + 60 * minutes)),
      });
      return [[shifted(-early), shifted(late)]];
    };
    return line.parse(column, read) ?? [];
  }

  #toWindow([from, until]: WrittenWindow, date: string | undefined, line: Line): TimeWindow {
    const endsAtMidnight = typeof until === 'object' && until.seconds === 0 && !until.date;
    const window: WrittenWindow = [from, endsAtMidnight ? { ...until, seconds: SECONDS_A_DAY } : until];
    const [start, end] = date || hasDate(window) ? onDay(window, date, line) : window;
    return [this.#toTime(start, line), this.#toTime(end, line)];
  }

  /** The problem's date: the setting, or else the earliest day that the sheets name. */
  date(settings: SheetSettings, findings: Findings): string | undefined {
    const date = settings.date ?? [...this.#dates].sort()[0];
    if (!settings.date && this.#dates.size > 1 && this.#firstClock) {
      const cause = `The sheets name several days. Times without a date, as here, are taken to be on ${date}.`;
      findings.warn('several days', this.#firstClock, `${cause} Set "date" in the options to choose the day.`);
    }
    if (!settings.timeZone && this.#firstOffset && this.#firstClock) {
      const cause = `This time has an offset, while others, as in ${this.#firstClock}, have none and are taken as UTC.`;
      findings.warn('offsets', this.#firstOffset, `${cause} Set "timeZone" in the options.`);
    }
    return date;
  }

  #toTime(written: WrittenTime | undefined, line: Line): Time | null {
    if (typeof written !== 'object') return written ?? null;
    if (written.date) this.#dates.add(written.date);
    else this.#firstClock ??= line.where();
    if (written.offset) this.#firstOffset ??= line.where();
    return timeOf(written);
  }
}

/** A window may also stand whole in the first of its two columns. */
function readEnds(line: Line, from: Column | undefined, until: Column | undefined): WrittenWindow[] {
  if (from && !until) {
    const isRange = /^[^-]*\d[^-]*[-–—][^-]*$/.test(line.text(from)) && !/\dT\d/.test(line.text(from));
    if (isRange) return line.parse(from, ({ text }, notation) => readWindows(text, notation)) ?? [];
  }
  return [[line.parse(from, time), line.parse(until, time)]];
}

function hasDate(window: WrittenWindow): boolean {
  return window.some((end) => typeof end === 'object' && end.date);
}

/** Gives both ends a day: their own, the other's, or the row's. A row's day also closes a window that is open. */
function onDay(window: WrittenWindow, rowDate: string | undefined, line: Line): WrittenWindow {
  const wholeDay: WrittenTime | undefined = rowDate ? { seconds: 0, wholeDay: true } : undefined;
  const [from = wholeDay, until = wholeDay] = window;
  if (typeof from === 'number' || typeof until === 'number') return window;
  const start = from && { ...from, date: from.date ?? rowDate ?? until?.date };
  const end = until && { ...until, date: until.date ?? start?.date ?? rowDate, offset: until.offset ?? from?.offset };
  if (end?.wholeDay) end.seconds = SECONDS_A_DAY;
  if (start && end && !until.date && end.seconds < start.seconds) {
    end.seconds += SECONDS_A_DAY;
    line.table.findings.warn('past midnight', line.where(), 'A window that ends before it starts runs past midnight.');
  }
  return [start, end];
}
