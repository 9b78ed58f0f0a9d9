// People put the parts of an address in any order. So every run of words is tried as the street, and the rest read around it.
import type { Gazetteer, Street } from './gazetteer.ts';
import { numberOf, numbersAmong, type Span, type TypedNumber } from './house-numbers.ts';
import { KINDS, NUMBER_MARKS, PARTICLES, QUALIFIERS, UNITS } from './vocabulary.ts';
import { isNumber, keysOf, kindsOf, marksOf, postcodeKey, stemOf, type Word } from './words.ts';

const LONGEST = { street: 8, town: 5, postcode: 3 };
/** In a shorter name one other letter makes another name: Elm and Elk, or with a vowel Berg and Burg. */
const SHORTEST_WITH_SLIP = { street: 4, stem: 4, vowel: 6, town: 5 };
const DOUBT = { slip: 1, partial: 1, looseWords: 1.5, most: 1.5 };

/** One way to understand an address. */
export interface Reading {
  street: Street;
  /** 0 where the street is written in full, and nothing else stands beside it. */
  doubt: number;
  number?: TypedNumber;
  /** For each town that is named, the localities of that name. */
  towns: number[][];
  postcode?: string;
  /** There are words after the street that may name a town or postcode beyond the map. */
  hasStrangeWords: boolean;
}

export function spansOf(words: Word[], longest: number): Span[] {
  const spans: Span[] = [];
  for (let from = 0; from < words.length; from++) {
    for (let to = from + 1; to <= Math.min(words.length, from + longest); to++) {
      if (to - from > 1 && words[to - 1].after === 'comma') break;
      // "Karl-Marx-Straße" holds no "Marx-Straße".
      const cutsName = (at: number): boolean =>
        words[at]?.after === 'hyphen' && !isNumber(words[at]) && !isNumber(words[at - 1]);
      if (!cutsName(from) && !cutsName(to)) spans.push({ from, to });
    }
  }
  return spans;
}

export function readingsOf(words: Word[], gazetteer: Gazetteer): Reading[] {
  const hits = spansOf(words, LONGEST.street).flatMap((span) =>
    streetsAt(words.slice(span.from, span.to), gazetteer).map((hit) => ({ ...hit, span })),
  );
  const isInside = ({ from, to }: Span, other: Span): boolean =>
    other.from <= from && to <= other.to && other.to - other.from > to - from;
  return hits
    .filter(({ span }) => !hits.some((other) => other.doubt === 0 && isInside(span, other.span)))
    .flatMap(({ street, doubt, span }) => {
      const rest = readAround(words, span, gazetteer);
      return rest && doubt + rest.doubt <= DOUBT.most ? { ...rest, street, doubt: doubt + rest.doubt } : [];
    });
}

function streetsAt(typed: Word[], gazetteer: Gazetteer): { street: Street; doubt: number }[] {
  const keys = keysOf(typed);
  const exact = gazetteer.streets.exact(keys).map((street) => ({ street, doubt: 0 }));
  if (gazetteer.localities.exact(keys).length > 0) return exact;
  const partial = gazetteer.partialStreets.exact(keys).map((street) => ({ street, doubt: DOUBT.partial }));
  const hasLooseEnd =
    [typed[0], typed[typed.length - 1]].some(({ text }) => /^\d+.?$/.test(text)) || typed[0].text.length < 2;
  // A name that some street has is no slip for another.
  if (exact.length + partial.length > 0 || hasLooseEnd || keys[0].length < SHORTEST_WITH_SLIP.street)
    return [...exact, ...partial];
  return gazetteer.streets
    .slipped(keys)
    .filter(({ spellings }) => spellings.some((name) => maySlipTo(typed, name)))
    .map((street) => ({ street, doubt: DOUBT.slip }));
}

/** Whether one letter's difference is more likely a slip than another street, which the map lacks. */
function maySlipTo(typed: Word[], name: Word[]): boolean {
  const [marks, kinds] = [marksOf(typed), kindsOf(name)];
  const hasSameMarks =
    marksOf(name) === marks || (marks === '' && !name.some(isNumber) && typed.length === name.length);
  const hasSameKind = kinds.length === 0 || kindsOf(typed).every((kind) => kinds.includes(kind));
  const stem = stemOf(name);
  const withoutVowels = (text: string): string => text.replace(/[aeiou]/g, '*');
  const differences = [...stemOf(typed)].filter((letter, index) => letter !== stem[index]).length;
  const isOtherWord =
    stem.length < SHORTEST_WITH_SLIP.vowel && differences === 1 && withoutVowels(stem) === withoutVowels(stemOf(typed));
  const isKindMistyped = stemOf(typed).startsWith(stem) && stemOf(typed).length > stem.length + 1;
  const letters = (words: Word[]): string => [...keysOf(words)[0]].sort().join('');
  const isTelling = stem.length >= SHORTEST_WITH_SLIP.stem || isKindMistyped || letters(typed) === letters(name);
  return hasSameMarks && hasSameKind && isTelling && !isOtherWord;
}

/** Nothing, where the words beside the street show that it is only a part of the name that was meant. */
function readAround(words: Word[], street: Span, gazetteer: Gazetteer): Omit<Reading, 'street'> | undefined {
  const free = words.map((_, index) => index < street.from || index >= street.to);
  const take = ({ from, to }: Span): void => void free.fill(false, from, to);
  const at = ({ from, to }: Span): Word[] => words.slice(from, to);
  const isPostcode = (span: Span): boolean => gazetteer.postcodes.has(postcodeKey(at(span)));
  /** Takes, the longest first, the runs of free words that mean something. */
  const takeAll = <Meaning>(
    longest: number,
    meaningOf: (span: Span) => Meaning | undefined,
  ): (Span & { meaning: Meaning })[] =>
    spansOf(words, longest)
      .sort((one, other) => other.to - other.from - (one.to - one.from))
      .flatMap((span) => {
        const meaning = free.slice(span.from, span.to).every(Boolean) ? meaningOf(span) : undefined;
        if (meaning === undefined) return [];
        take(span);
        return { ...span, meaning };
      });

  const numbers = numbersAmong(words, street).filter(
    (span) => span.from < street.from || !isPostcode(span) || postcodeKey(at(span)).length < 4,
  );
  const number = numberOf(words, street, numbers);
  if (number) take(number);
  const [known] = takeAll(LONGEST.postcode, (span) => (isPostcode(span) ? postcodeKey(at(span)) : undefined));
  const [unknown] = takeAll(1, ({ from }) =>
    from >= street.to && /^\d{4,6}$/.test(words[from].text) ? postcodeKey([words[from]]) : undefined,
  );
  const some = (found: number[]): number[] | undefined => (found.length > 0 ? found : undefined);
  const towns = takeAll(LONGEST.town, (span) => some(gazetteer.localities.exact(keysOf(at(span)))));
  const isStrange = (word: Word, index: number): boolean =>
    free[index] && !isNumber(word) && word.text.length > 2 && !UNITS.has(word.text);
  if (words.some((word, index) => index >= street.to && isStrange(word, index))) {
    takeAll(LONGEST.town, (span) => (span.from >= street.to && gazetteer.isCountry(keysOf(at(span)))) || undefined);
    if (!towns.some(({ from }) => from >= street.to)) {
      const mayBeTown = (span: Span): boolean =>
        span.from >= street.to && !at(span).some(isNumber) && keysOf(at(span))[0].length >= SHORTEST_WITH_SLIP.town;
      towns.push(
        ...takeAll(LONGEST.town, (span) =>
          mayBeTown(span) ? some(gazetteer.localities.slipped(keysOf(at(span)))) : undefined,
        ),
      );
    }
  }

  const beside = [
    ...(words[street.from].after === 'comma' ? [] : [street.from - 1]),
    ...(words[street.to] && words[street.to].after !== 'comma' ? [street.to] : []),
  ].filter((index) => free[index] && !isNumber(words[index]) && !NUMBER_MARKS.has(words[index].text));
  const isPartOfName = (word: Word): boolean =>
    KINDS.has(word.text) || QUALIFIERS.has(word.text) || PARTICLES.has(word.text) || gazetteer.isStreetWord(word);
  if (beside.some((index) => isPartOfName(words[index]))) return undefined;
  // A number that belongs to nothing is the house's, and the street is then somewhere else.
  if (!number && numbers.some(({ from }) => free[from])) return undefined;
  // A town's name in front may be a firm's.
  const behind = towns.filter(({ from }) => from >= street.to);
  const postcode = (known ?? unknown)?.meaning;
  return {
    doubt: beside.length > 0 ? DOUBT.looseWords : 0,
    number,
    towns: (behind.length > 0 || known?.from >= street.to ? behind : towns)
      .toSorted((one, other) => one.from - other.from)
      .map(({ meaning }) => meaning),
    postcode,
    hasStrangeWords:
      (postcode !== undefined && !gazetteer.mayHavePostcode(postcode)) ||
      words.some((word, index) => index >= street.to && isStrange(word, index)),
  };
}
