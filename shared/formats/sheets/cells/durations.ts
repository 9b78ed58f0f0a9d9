import type { Cell } from '../grid/types.ts';
import type { Notation } from './notation.ts';
import { isMeasure, notNegative, readMeasure } from './numbers.ts';
import { withTwoDigits } from './times.ts';
import { SECONDS } from './units.ts';
import { plain, Unreadable } from './unreadable.ts';

const HOURS_AND_MINUTES = /^(\d+):([0-5]\d)(?::([0-5]\d))?(?: ?(?:h|hrs?|std))?$/;
const PARTS = /^(?:pt)?(?:(\d+) ?(?:h|hrs?|hours?|std) ?)?(?:(\d+) ?(?:m|mins?|minutes?)? ?)?(?:(\d+) ?(?:s|secs?))?$/;

/** `10`, `10 min`, `0:10`, `1h 30m` or `PT10M`, in the problem's time unit. `headerUnit` applies to a bare number. */
export function readDuration(cell: Cell, { decimalMark, secondsPerUnit }: Notation, headerUnit?: string): number {
  const text = withTwoDigits(plain(cell.text));
  const isCompound = /h ?\d/.test(text) || !isMeasure(cell);
  const parts = isCompound && /\d/.test(text) ? (HOURS_AND_MINUTES.exec(text) ?? PARTS.exec(text)) : null;
  if (parts) {
    const [hours, minutes, seconds] = parts.slice(1).map((part = '0') => Number(part));
    return (hours * 3600 + minutes * 60 + seconds) / secondsPerUnit;
  }
  if (!isCompound) {
    const { value, unit = headerUnit } = readMeasure(cell, decimalMark);
    const size = unit ? SECONDS.get(unit) : secondsPerUnit;
    if (size) return notNegative(size === secondsPerUnit ? value : (value * size) / secondsPerUnit);
  }
  throw new Unreadable('is not a duration. Write it like 10, 10 min or 0:10.');
}
