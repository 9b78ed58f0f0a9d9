// An address as words, and a name as the keys by which it is looked up. Map and sheet go through the same functions.
import { ENDINGS, KINDS, PARTICLES, QUALIFIERS, TITLES } from './vocabulary.ts';

export interface Word {
  /** In lower case, without accents. */
  text: string;
  /** The same, but with umlauts written out: "muehle". */
  spelledOut: string;
  /** What stands before it. */
  after: 'comma' | 'space' | 'hyphen' | 'slash';
}

const LETTERS: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  æ: 'ae',
  œ: 'oe',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ð: 'd',
  þ: 'th',
  ς: 'σ',
};
const SPELLED_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };
/** A number keeps a short ending, as in "12a" and "2nd". */
const WORD = /([^\p{L}\p{M}\d]*)(\d+(?:\p{L}{1,3}(?![\p{L}\p{M}]))?|[\p{L}\p{M}]+)/gu;

function plain(text: string): string {
  const bare = text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  return bare.replace(/[ßøæœłđıðþς]/g, (letter) => LETTERS[letter]);
}

export function wordsOf(text: string): Word[] {
  const lower = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/['’`´]s\b/g, 's')
    .replace(/(\d)°/g, '$1o');
  return [...lower.matchAll(WORD)].map(([, gap, word], index) => ({
    text: plain(word),
    spelledOut: plain(word.replace(/[äöüøå]/g, (letter) => SPELLED_OUT[letter])),
    after:
      index === 0 || /[,;\n()|]|\s[-–]\s/.test(gap)
        ? 'comma'
        : /^[-–]$/.test(gap)
          ? 'hyphen'
          : gap.includes('/')
            ? 'slash'
            : 'space',
  }));
}

export const isNumber = ({ text }: Word): boolean => /^\d/.test(text);

const spellingsOf = (words: Word[]): string[][] => [
  words.map(({ text }) => text),
  words.map(({ spelledOut }) => spelledOut),
];

function shortened(word: string): string {
  const known = KINDS.get(word) ?? QUALIFIERS.get(word) ?? TITLES.get(word);
  if (known) return known;
  const ending = ENDINGS.find(([long]) => word.endsWith(long));
  return ending ? word.slice(0, -ending[0].length) + ending[1] : word;
}

function shortKey(words: string[]): string {
  const telling = words.filter((word) => !PARTICLES.has(word));
  return (telling.length > 0 ? telling : words).map(shortened).join('');
}

/** Equal for two spellings of one name. */
export const mainKey = (words: Word[]): string => shortKey(words.map(({ spelledOut }) => spelledOut));

/** The name in full and with all that can be shortened, without spaces: so "Main St" and "Mainstreet" meet. */
export function keysOf(words: Word[]): string[] {
  return [...new Set(spellingsOf(words).flatMap((spelling) => [spelling.join(''), shortKey(spelling)]))];
}

/** What people make of a long name: "Alcalá" for Calle de Alcalá, and "Via Garibaldi" for Via Giuseppe Garibaldi. */
export function partialKeysOf(words: Word[]): string[] {
  const keys = spellingsOf(words).flatMap((spelling) => {
    const telling = spelling.filter((word) => !PARTICLES.has(word));
    const [kind, ...name] = telling;
    if (name.length === 0) return [];
    if (!KINDS.has(kind)) return KINDS.has(telling.at(-1) ?? '') ? [shortKey(telling.slice(0, -1))] : [];
    const surname = name.length > 1 && !name.some((word) => QUALIFIERS.has(word)) ? name.slice(-1) : undefined;
    return [
      shortKey(name),
      ...(surname ? [shortKey([kind, ...surname]), shortKey([kind, name[0][0], ...surname])] : []),
    ];
  });
  return [...new Set(keys)];
}

/** What no slip of the keys may change: "5th" is not "6th", nor "N Main" "S Main". */
export function marksOf(words: Word[]): string {
  return words.flatMap(({ text }) => (/^\d/.test(text) ? text : (QUALIFIERS.get(text) ?? []))).join();
}

export const kindsOf = (words: Word[]): string[] =>
  words.flatMap(({ text }) => KINDS.get(text) ?? ENDINGS.find(([long]) => text.endsWith(long))?.[1] ?? []);

/** The letters that a name has beside its kind. */
export function stemOf(words: Word[]): string {
  const withoutEnding = (text: string): string =>
    text.slice(0, text.length - (ENDINGS.find(([long]) => text.endsWith(long))?.[0].length ?? 0));
  return words.map(({ text }) => (KINDS.has(text) || PARTICLES.has(text) ? '' : withoutEnding(text))).join('');
}

/** Spreadsheets drop a leading zero. */
export const postcodeKey = (words: Word[]): string =>
  words
    .map(({ text }) => text)
    .join('')
    .replace(/^0+/, '');
