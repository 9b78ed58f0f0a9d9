import type { SheetSettings } from '../../../model/sheet-settings.ts';
import { dateOrderIn } from './dates.ts';
import type { Notation } from './notation.ts';
import { decimalMarkIn } from './numbers.ts';
import { BARE_NUMBER, numberAsClock } from './times.ts';
import { plain } from './unreadable.ts';

/** The texts of a sheet's cells, by what they should hold. */
export interface Evidence {
  numbers: string[];
  times: string[];
  dates: string[];
  delimiter?: string;
  /** A sheet without latitudes is an abstract problem, whose times are likely plain numbers. */
  geographic: boolean;
}

/** Takes from the settings what they say, and the rest from the cells that can be read in only one way. */
export function inferNotation(evidence: Evidence, settings: SheetSettings): { notation: Notation; guess?: string } {
  const { timeNumbers, guess } = settings.timeNumbers
    ? { timeNumbers: settings.timeNumbers, guess: undefined }
    : inferTimeNumbers(evidence, settings);
  const marks = [...new Set(evidence.numbers)].map(decimalMarkIn);
  const byDelimiter = evidence.delimiter === ',' && !marks.includes(',') ? '.' : undefined;
  const notation: Notation = {
    decimalMark: settings.decimalMark ?? unanimous(marks) ?? byDelimiter,
    dateOrder: settings.dateOrder ?? unanimous([...new Set([...evidence.times, ...evidence.dates])].map(dateOrderIn)),
    timeNumbers,
    secondsPerUnit: settings.timeUnit === 'seconds' ? 1 : 60,
    isRealDay: evidence.geographic,
  };
  return { notation, guess };
}

function unanimous<T>(votes: (T | undefined)[]): T | undefined {
  const cast = new Set(votes.filter((vote) => vote !== undefined));
  return cast.size === 1 ? [...cast][0] : undefined;
}

export const CLOCK_OR_DATE = /\d[:h]\d|\d ?([ap]\.?m|uhr)|\d([./-])\d+\2\d/;
/** What people write for a time, and no count of minutes looks like: `8`, `8.30`, `1315`, `930`, `0.375`. */
const LIKE_A_CLOCK = /^(\d\d?([.,][0-5]\d)?|\d{4}|\d(00|15|30|45)|(0|\d{5})[.,]\d+|\d{5})$/;

function inferTimeNumbers(
  { times, geographic }: Evidence,
  { timeUnit }: SheetSettings,
): { timeNumbers?: Notation['timeNumbers']; guess?: string } {
  const texts = [...new Set(times)].map(plain);
  const hasClocks = texts.some((text) => CLOCK_OR_DATE.test(text));
  const ends = texts.filter((text) => !CLOCK_OR_DATE.test(text)).flatMap((text) => text.split(/[^\d.,]+|, /));
  const numbers = ends.filter((end) => BARE_NUMBER.test(end));
  if (numbers.some((number) => /^0\d{3}$/.test(number))) return { timeNumbers: 'clock' };
  const isAbstract = !geographic || timeUnit !== undefined;
  if (isAbstract && !hasClocks) return { timeNumbers: 'elapsed' };

  const impossible = numbers.filter((number) => numberAsClock(number) === undefined);
  const mayBeHours = numbers.every((number) => Number.parseInt(number, 10) <= 24);
  if (!hasClocks && impossible.length > numbers.length / 5) {
    if (mayBeHours) return {};
    const guess = `Times such as ${impossible[0]} are read as minutes since midnight.`;
    return { timeNumbers: 'elapsed', guess };
  }
  // A few impossible times among many clock times are slips, and are refused one by one.
  const possible = numbers.filter((number) => numberAsClock(number) !== undefined);
  if (isAbstract || !possible.every((number) => LIKE_A_CLOCK.test(number))) return {};
  const doubtful = possible.find((number) => /^[1-9]\d{0,3}([.,]|$)/.test(number));
  return { timeNumbers: 'clock', guess: doubtful && `Times such as ${doubtful} are read as on the clock.` };
}
