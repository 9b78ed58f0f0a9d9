// What a column's cells look like, whatever its heading says.
import { parsePosition } from '../cells/coordinates.ts';
import { CLOCK_OR_DATE } from '../cells/infer-notation.ts';
import { isMeasure, unitIn } from '../cells/numbers.ts';
import { CURRENCIES, quantityOf, SECONDS } from '../cells/units.ts';
import { plain } from '../cells/unreadable.ts';
import { isDepot, isFlag, parseSide } from '../cells/words.ts';
import type { Cell } from '../grid/types.ts';
import type { Kind } from './vocabulary.ts';

const CELLS_SAMPLED = 200;
/** The rest may be slips, or remarks such as "tbd". */
const MOST = 0.7;
const EMPTY = /^([-–—]+|n\/?a|none|null|nan)$/i;
/** What is left of a time or window once its numbers are gone. A note such as "call before 9:00" has more. */
const TIME_WORDS =
  /[\d\s\p{P}+<>=~]|\b(?:[ap]\.?m|uhr|to|until|till|from|after|before|by|von|bis|ab|de|and|utc)\b|(?<=\d ?)(?:[ap]m|[htza])|à/gu;
const DATE = /\d([./-])\d+\1\d/;

const isTime = (text: string): boolean => CLOCK_OR_DATE.test(text) && text.replace(TIME_WORDS, '') === '';
const clocksIn = (text: string): number => text.match(/\d[:h]\d\d?(:\d\d?)?( ?[ap]m)?|\d ?[ap]m|\dh/g)?.length ?? 0;

function isPosition({ text }: Cell): boolean {
  try {
    return /\d[.,]\d{3}/.test(text) && parsePosition(text) !== undefined;
  } catch {
    return false;
  }
}

const LOOKS = {
  window: ({ text }: Cell) =>
    isTime(plain(text)) &&
    /[^t]-|to|bis|à/.test(plain(text).replace(/\d{4}-\d\d-\d\d/g, '')) &&
    clocksIn(plain(text)) > 1,
  time: ({ text }: Cell) => isTime(plain(text)) && clocksIn(plain(text)) > 0,
  date: ({ text }: Cell) => DATE.test(text) && isTime(plain(text)) && /^\d{1,4}\D\d\d?\D\d{2,4}\b/.test(text),
  position: isPosition,
  degrees: ({ text }: Cell) => /^-?(1[0-7]\d|\d\d?)[.,]\d{4,}$/.test(text),
  load: (cell: Cell) => quantityOf(unitIn(cell)) !== undefined,
  duration: (cell: Cell) => SECONDS.has(unitIn(cell) ?? '') && unitIn(cell) !== 'm',
  money: (cell: Cell) => CURRENCIES.has(unitIn(cell) ?? '') || /^\d[\d.,]*[.,]\d\d$/.test(cell.text),
  side: ({ text }: Cell) => parseSide(text) !== undefined || isDepot(text),
  number: (cell: Cell) => isMeasure(cell) && !/^\+?\d{7}/.test(cell.text),
  flag: ({ text }: Cell) => isFlag(text),
};

export type Look = keyof typeof LOOKS;

export function mostlyAre(cells: Cell[], ...looks: Look[]): boolean {
  const sample = cells.slice(0, CELLS_SAMPLED).filter(({ text }) => !EMPTY.test(text));
  const fitting = sample.filter((cell) => looks.some((look) => LOOKS[look](cell)));
  return sample.length > 0 && fitting.length >= MOST * sample.length;
}

const FITTING: Record<Kind, Look[] | undefined> = {
  text: undefined,
  number: ['number'],
  money: ['number'],
  distance: ['number'],
  amount: ['number'],
  duration: ['number', 'time'],
  time: ['time', 'number', 'date'],
  window: ['window', 'time'],
  date: ['date'],
  degrees: ['degrees', 'number'],
  position: ['position'],
};

export const looksLike = (cells: Cell[], kind: Kind): boolean => !FITTING[kind] || mostlyAre(cells, ...FITTING[kind]);
