import type { Cell } from '../grid/types.ts';
import { plain, Unreadable } from './unreadable.ts';

export type DecimalMark = '.' | ',';

/** A number with what stands beside it: `120 kg`, `€ 5`. */
export interface Measure {
  value: number;
  unit?: string;
}

const MEASURE = /^([€$£¥]?) ?([+-]?[.,]?\d(?:[\d.,'’ ]*\d)?(?:e[+-]?\d+)?) ?(\p{L}+[23]?|[€$£¥%])?\.?$/u;
const NUMBER: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(\d*|[1-9]\d{0,2}([,'’ ]\d{3})+)(\.\d+)?(e[+-]?\d+)?$/,
  ',': /^[+-]?(\d*|[1-9]\d{0,2}([.'’ ]\d{3})+)(,\d+)?(e[+-]?\d+)?$/,
};

function valueWith(mark: DecimalMark, digits: string): number | undefined {
  if (!NUMBER[mark].test(digits)) return undefined;
  return Number(digits.replace(mark === '.' ? /[,'’ ]/g : /[.'’ ]/g, '').replace(',', '.'));
}

/** The decimal mark that a number gives away: `1,5` and `1.250,5` do, `1,250` does not. */
export function decimalMarkIn(text: string): DecimalMark | undefined {
  const digits = MEASURE.exec(plain(text))?.[2] ?? '';
  const marks = (['.', ','] as const).filter((mark) => NUMBER[mark].test(digits));
  return marks.length === 1 ? marks[0] : undefined;
}

export function isMeasure({ text }: Cell): boolean {
  return MEASURE.test(plain(text));
}

export function unitIn({ text }: Cell): string | undefined {
  const match = MEASURE.exec(plain(text));
  return match?.[3] ?? (match?.[1] || undefined);
}

/** `mark` only decides what would otherwise be ambiguous. */
export function readMeasure({ text, number }: Cell, mark: DecimalMark | undefined): Measure {
  if (number !== undefined) return { value: number };
  const match = MEASURE.exec(plain(text));
  const [withPoint, withComma] = match ? [valueWith('.', match[2]), valueWith(',', match[2])] : [];
  const value = mark === ',' ? (withComma ?? withPoint) : (withPoint ?? withComma);
  if (!match || value === undefined || !Number.isFinite(value)) {
    throw new Unreadable('is not a number. Write it like 12.5, or leave the cell empty.');
  }
  if (!mark && withComma !== undefined && withComma !== value) {
    throw new Unreadable(`could be ${value} or ${withComma}. Set "decimalMark" in the options to "." or ",".`);
  }
  return { value, unit: match[3] ?? (match[1] || undefined) };
}

export function notNegative(value: number): number {
  if (value < 0) throw new Unreadable('is negative. Write 0 or more.');
  return value;
}
