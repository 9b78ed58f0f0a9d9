import type { Notation } from './notation.ts';
import { parseTime, type WrittenTime } from './times.ts';
import { plain, Unreadable } from './unreadable.ts';

export type WrittenWindow = [from: WrittenTime | undefined, until: WrittenTime | undefined];

const ANY_TIME = /^(any|any ?time|all day|flexible)$/;
const ONLY_FROM = /^(?:after|from|ab|nach|apr[eè]s|[aà] partir de|desde|>=?) ?(.+)|^(.+?) ?[-+]$/;
const ONLY_UNTIL = /^(?:before|by|until|till|bis|vor|avant|antes de|hasta|<=?|-) ?(.+)/;
const BETWEEN_ENDS = / ?(?:-|\/|~|\.\.|to|until|till|bis| [aà] ) ?/g;
const BETWEEN_WINDOWS = /[;,|\r\n&]| (?:and|or|und|oder|et|y|\/) /i;

/** `08:00-09:30`, `8am to 1pm; 2pm to 5pm`, `before 10:00`. Undefined where the text is no such list. */
export function parseWindows(text: string, notation: Notation): WrittenWindow[] | undefined {
  if (ANY_TIME.test(plain(text))) return [];
  const single = parseWindow(plain(text), notation);
  if (single) return [single];
  const windows = text
    .split(BETWEEN_WINDOWS)
    .filter((part) => part.trim())
    .map((part) => parseWindow(plain(part), notation));
  return windows.length > 0 && windows.every((window) => window !== undefined) ? windows : undefined;
}

export function readWindows(text: string, notation: Notation): WrittenWindow[] {
  const windows = parseWindows(text, notation);
  if (windows) return windows;
  const cure = 'Write it like 08:00-09:30, after 14:00 or before 10:00';
  if (parseTime(plain(text), notation) === undefined) throw new Unreadable(`is not a time window. ${cure}.`);
  throw new Unreadable(`is one time, not a window. ${cure}, or end the header in "from" or "until".`);
}

function parseWindow(text: string, notation: Notation): WrittenWindow | undefined {
  // Trying `2027` of `2027-03-02 …` as an end must not be taken for an ambiguous number.
  const lenient: Notation = { ...notation, timeNumbers: notation.timeNumbers ?? 'clock' };
  const range = text.replace(/^(from|von|de) /, '');
  for (const { 0: separator, index } of range.matchAll(BETWEEN_ENDS)) {
    const ends = [range.slice(0, index), range.slice(index + separator.length)];
    if (ends.every((end) => parseTime(end, lenient) !== undefined)) return bothEnds(ends, notation);
  }
  const after = ONLY_FROM.exec(text)?.slice(1).find(Boolean);
  const time = parseTime(after ?? ONLY_UNTIL.exec(text)?.[1] ?? '', notation);
  if (time === undefined) return undefined;
  return after ? [time, undefined] : [undefined, time];
}

/** In `1-3 pm` the afternoon holds for both ends; in `11-1 pm` it does not. */
function bothEnds([fromText, untilText]: string[], notation: Notation): WrittenWindow {
  const isAfternoon = /p\.? ?m?\.?$/.test(untilText);
  const from = parseTime(fromText, isAfternoon ? { ...notation, timeNumbers: 'clock' } : notation);
  const until = parseTime(untilText, notation);
  const later = isAfternoon ? parseTime(`${fromText} pm`, notation) : undefined;
  const fits = typeof later === 'object' && typeof until === 'object' && later.seconds <= until.seconds;
  return [fits ? later : from, until];
}
