import { FLOORS, NUMBER_MARKS, NUMBER_SUFFIX, ORDINAL, UNITS } from './vocabulary.ts';
import { isNumber, type Word, wordsOf } from './words.ts';

/** A range on a map, such as 3-7, is one building only if it is short. */
const LONGEST_RANGE = 10;

/** Some words in a row: `to` is the first after them. */
export interface Span {
  from: number;
  to: number;
}

export interface TypedNumber extends Span {
  /** What to look for, the likeliest first: for "12/3" that and then 12. */
  forms: string[];
}

const formOf = (words: Word[]): string =>
  words.map((word, index) => (index > 0 && isNumber(word) ? '/' : '') + word.text.replace(/^0+(?=\d)/, '')).join('');

/** All that a number on the map stands for. */
export function formsOnMap(number: string): string[] {
  const words = wordsOf(number);
  const [low, high] = words.map(({ text }) => Number(text));
  const isRange = words.length === 2 && words[1].after === 'hyphen' && high > low && high - low <= LONGEST_RANGE;
  const step = (high - low) % 2 === 0 ? 2 : 1;
  const members = isRange
    ? Array.from({ length: (high - low) / step + 1 }, (_, index) => String(low + index * step))
    : [];
  return [formOf(words), ...members];
}

/** Every number among the words that could be a house's, with its letter or its second part. */
export function numbersAmong(words: Word[], street: Span): TypedNumber[] {
  const numbers: TypedNumber[] = [];
  for (let from = 0; from < words.length; from++) {
    if (!isNumber(words[from]) || (from >= street.from && from < street.to)) continue;
    const limit = from < street.from ? street.from : words.length;
    let to = from + 1;
    while (to < limit && continues(words[to], words[to - 1])) to++;
    if (!isUnit(words, { from, to }, street))
      numbers.push({ from, to, forms: formsOf(words.slice(from, to), from < street.from) });
    from = to - 1;
  }
  return numbers;
}

function continues(word: Word, last: Word): boolean {
  if (word.after === 'comma') return false;
  return isNumber(word) ? word.after !== 'space' : /\d$/.test(last.text) && NUMBER_SUFFIX.test(word.text);
}

function isUnit(words: Word[], { from, to }: Span, street: Span): boolean {
  const followsUnit = from !== street.to && words[from].after !== 'comma' && UNITS.has(words[from - 1]?.text);
  const next = to === street.from || words[to]?.after === 'comma' ? undefined : words[to];
  // In "Main Street 5 Floor 2", the floor has a number of its own.
  const precedesFloor =
    FLOORS.has(next?.text ?? '') && !(words[to + 1] && isNumber(words[to + 1]) && from === street.to);
  return followsUnit || precedesFloor || ORDINAL.test(words[from].text);
}

/** "3/12 Main Street" is a flat in number 12, "Hauptstraße 12/3" a door in number 12, and "12-14" either. */
function formsOf(words: Word[], isBeforeStreet: boolean): string[] {
  const second = words.findIndex((word, index) => index > 0 && isNumber(word));
  if (second < 0) return [formOf(words)];
  const [first, last] = [formOf(words.slice(0, second)), formOf(words.slice(second))];
  const isRange =
    words[second].after === 'hyphen' &&
    Math.abs(Number.parseInt(last, 10) - Number.parseInt(first, 10)) <= 2 * LONGEST_RANGE;
  if (isRange && Number.parseInt(last, 10) > Number.parseInt(first, 10)) return [formOf(words), first, last];
  return [formOf(words), isBeforeStreet ? last : first];
}

/** The number that belongs to the street: one beside it in the same part of the address, or else just across a comma. */
export function numberOf(words: Word[], street: Span, numbers: TypedNumber[]): TypedNumber | undefined {
  const before = numbers.find(({ to }) => to === street.from);
  const start = NUMBER_MARKS.has(words[street.to]?.text) ? street.to + 1 : street.to;
  const after = numbers.find(({ from }) => from === start);
  if (!before || !after) return before ?? after;
  const [isJoinedBefore, isJoinedAfter] = [street.from, street.to].map((at) => words[at].after !== 'comma');
  if (isJoinedBefore !== isJoinedAfter) return isJoinedBefore ? before : after;
  // "Studio 54 Main Street 5" has a firm in front, and "5 Main Street 2" a flat behind.
  return words[before.from].after === 'comma' ? before : after;
}
