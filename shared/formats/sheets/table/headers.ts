import { CURRENCIES, KILOMETRES, type Quantity, quantityOf, SECONDS } from '../cells/units.ts';
import type { Cell } from '../grid/types.ts';
import { FILLERS, meaningsOf } from './lexicon.ts';
import { looksLike } from './looks.ts';
import { type Field, type Kind, type Vocabulary, wordsOf } from './vocabulary.ts';

/** What a header says of its column. */
export interface Meaning {
  field: Field;
  /** Lower is more telling. From `INFERRED` on, the header is no spelling of the field, but its words point to it. */
  rank: number;
  /** 2 in `pickup_from_2`, else 1. */
  nth: number;
  /** `h` in `Service (h)`. */
  unit?: string;
  /** A load's dimension or a vehicle type: `kg` in `load_kg`. */
  qualifier?: string;
}

interface Evidence {
  /** The column's, where they are known. */
  cells?: Cell[];
  /** The fleet's vehicle types. */
  types?: string[];
}

const INFERRED = 1000;
const LONGEST_HEADER = 100;
/** Each order of so many words is tried. */
const MOST_WORDS = 5;
const REMARK = /\((optional|required|y\/n|yes\/no|comma[ -]separated|(hh?:?mm(:ss)?)|24 ?h|wgs ?84|lat, ?lo?ng?)\)/gi;
const UNITS: Partial<Record<Kind, { has(word: string): boolean }>> = {
  duration: SECONDS,
  time: SECONDS,
  distance: KILOMETRES,
  money: CURRENCIES,
  degrees: new Set(['deg', 'degrees', 'dd']),
};
/** In `Load weight (kg)` the dimension is kg. */
const MEASURED = new Set(['weight', 'volume', 'in']);
/** "Order time" and "Order date" say when it was placed. */
const VAGUE = new Set(['time', 'date']);

export const isInferred = ({ rank }: Meaning): boolean => rank >= INFERRED;

/** A header that is a known spelling decides. Any other is understood by its words, and only if its cells bear that out. */
export function meaningOf(header: string, vocabulary: Vocabulary, evidence: Evidence = {}): Meaning | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const readings = numberings(wordsOf(header.replace(REMARK, '')));
  const longest = readings[0].words.length;
  for (let left = 0; left < longest; left++) {
    for (const { words, nth } of readings) {
      const split = Math.max(0, words.length - left);
      const [meaning] = spelled(words.slice(0, split), words.slice(split), nth, vocabulary, evidence);
      if (meaning) return meaning;
    }
  }
  for (const { words, nth } of readings) {
    const meaning = inferred(words, nth, vocabulary, evidence);
    if (meaning) return meaning;
  }
  return undefined;
}

function spelled(
  name: string[],
  after: string[],
  nth: number | undefined,
  { meanings }: Vocabulary,
  { cells, types = [] }: Evidence,
): Meaning[] {
  return (meanings.get(name.join('')) ?? []).flatMap(({ field, rank }) => {
    const suffix = readSuffix(after, field, types);
    const fits = field.fits ?? (after.length > 0 ? field.fitsWithSuffix : undefined);
    if (!suffix || (nth !== undefined && !field.repeats) || (cells?.length && fits && !fits(cells))) return [];
    return { field, rank, nth: nth ?? 1, qualifier: field.dimension, ...suffix };
  });
}

/** The words in plain English and in any order, with the unit set aside, and as few fillers left out as will do. */
function inferred(
  words: string[],
  nth: number | undefined,
  vocabulary: Vocabulary,
  evidence: Evidence,
): Meaning | undefined {
  const unit = words.findLast((word) => isUnit(word) && word !== 'to');
  const meanings = meaningsOf(words.filter((word) => word !== unit));
  if (meanings.length > MOST_WORDS) return undefined;
  const { cells } = evidence;
  for (const kept of withoutFillers(meanings)) {
    const dropped = meanings.filter((word) => !kept.includes(word)).map(([meaning]) => meaning);
    if (kept.length === 1 && VAGUE.has(kept[0][0]) && dropped.some((word) => word !== 'planned')) continue;
    for (const phrase of phrasesOf(kept)) {
      // "kg" alone is a load.
      const name = phrase.length === 0 && quantityOf(unit) ? [quantityOf(unit) ?? ''] : phrase;
      const found = spelled(name, unit ? [unit] : [], nth, vocabulary, evidence).find(
        ({ field }) => !cells || looksLike(cells, field.kind),
      );
      if (found) return { ...found, rank: INFERRED * (1 + dropped.length) + found.rank };
    }
  }
  return undefined;
}

const isUnit = (word: string): boolean =>
  quantityOf(word) !== undefined ? !MEASURED.has(word) : Object.values(UNITS).some((units) => units.has(word));

/** Each choice of fillers to leave out, the fewest first. */
function withoutFillers(words: string[][]): string[][][] {
  const choices = words.reduce<string[][][]>(
    (heads, word) => [...heads.map((head) => [...head, word]), ...(FILLERS.has(word[0]) ? heads : [])],
    [[]],
  );
  return choices.sort((one, other) => other.length - one.length);
}

/** Each choice of meanings, the likelier first, in each order. */
function phrasesOf(words: string[][]): string[][] {
  const choices = words.reduce<string[][]>(
    (heads, word) => heads.flatMap((head) => word.map((meaning) => [...head, meaning])),
    [[]],
  );
  const orders = (rest: string[]): string[][] =>
    rest.length < 2
      ? [rest]
      : rest.flatMap((first, index) => orders(rest.toSpliced(index, 1)).map((tail) => [first, ...tail]));
  return choices.flatMap(orders);
}

/** The words as they are, then without each number that may count a window or a break. */
function numberings(words: string[]): { words: string[]; nth?: number }[] {
  const numbered = words.flatMap((word, index) => {
    const [, letters, digits] = /^(\D*)([1-9]\d?)$/.exec(word) ?? [];
    return digits ? [{ words: words.with(index, letters).filter(Boolean), nth: Number(digits) }] : [];
  });
  return [{ words }, ...numbered];
}

function readSuffix(words: string[], field: Field, types: string[]): Pick<Meaning, 'unit' | 'qualifier'> | undefined {
  if (words.length === 0) return {};
  const essential = words.filter((word, index) => !MEASURED.has(word) || index === words.length - 1).join('_');
  if (field.kind === 'amount')
    return { qualifier: words.findLast((word) => quantityOf(word) && !MEASURED.has(word)) ?? essential };
  if (UNITS[field.kind]?.has(essential)) return { unit: essential };
  const type = field.byType ? types.find((name) => wordsOf(name).join('') === words.join('')) : undefined;
  return type === undefined ? undefined : { qualifier: type };
}

/** What a header's words mean, each by its likeliest meaning. */
export const plainWordsOf = (header: string): string[] =>
  meaningsOf(wordsOf(header.slice(0, LONGEST_HEADER))).map(([meaning]) => meaning);

export const quantityNamed = (header: string): Quantity | undefined =>
  plainWordsOf(header).map(quantityOf).find(Boolean);

/** The group that an unknown header names, if any: the pickup in `Pickup address`. */
export function groupOf(header: string, { groups }: Vocabulary): string | undefined {
  const words = wordsOf(header.slice(0, LONGEST_HEADER));
  const ends = [words[0], words.slice(0, 2).join(''), words.at(-1), words.slice(-2).join('')];
  return ends.map((end = '') => groups.get(end)).find(Boolean);
}
