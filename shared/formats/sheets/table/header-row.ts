import type { SheetSettings } from '../../../model/sheet-settings.ts';
import { columnLetters } from '../grid/cell.ts';
import type { Grid, Row } from '../grid/types.ts';
import { type Meaning, meaningOf } from './headers.ts';
import { type Vocabulary, wordsOf } from './vocabulary.ts';

/** Titles and notes may fill this many rows above a header. */
const ROWS_SEARCHED = 30;
/** No title names this many fields. */
const SURELY_A_HEADER = 5;
/** In cells, where little else tells it from a header. */
const WIDEST_TITLE = 2;
const UNIT = /^[([]?(kg|t|lbs?|l|m[3³]|km|h|min|minutes|s|sec|hh:mm|deg|°|eur|usd|€|\$|-)[)\]]?$/i;

/** The user's `columns` setting, by the words of each header. Null is "carry it through". */
export type Mapping = Map<string, string | null>;

export interface HeaderRow {
  /** One for each column; empty where it has none. */
  headers: string[];
  /** Among the grid's rows. */
  index: number;
  /** How many different fields it names. */
  score: number;
}

export const mappingKey = (header: string): string => wordsOf(header).join('') || header;

export function mappingOf({ columns = {}, fleetColumns = columns }: SheetSettings, isFleet: boolean): Mapping {
  return new Map(
    Object.entries(isFleet ? fleetColumns : columns).map(([header, target]) => [mappingKey(header), target]),
  );
}

/** The header as Tandem should understand it. A mapping may be meant for the other sheet, and then does not apply. */
export function translate(header: string, vocabulary: Vocabulary, mapping: Mapping): string | null {
  const target = mapping.get(mappingKey(header));
  return target === null || (target !== undefined && meaningOf(target, vocabulary)) ? target : header;
}

export function mappedMeaning(header: string, vocabulary: Vocabulary, mapping: Mapping): Meaning | undefined {
  return meaningOf(translate(header, vocabulary, mapping) ?? '', vocabulary);
}

/** The first row that names most fields, alone or with a row of groups such as "Pickup" above it. */
export function findHeaderRow({ rows }: Grid, vocabulary: Vocabulary, mapping: Mapping): HeaderRow {
  const named = (header: string): string | undefined => mappedMeaning(header, vocabulary, mapping)?.field.name;
  let best: HeaderRow = { headers: [], index: 0, score: -1 };
  for (const [index, row] of rows.slice(0, ROWS_SEARCHED).entries()) {
    const alone = Array.from(row.cells, (cell) => cell?.text ?? '');
    const numbers = alone.filter((text) => /^-?\d[\d.,:-]*$/.test(text)).length;
    if (numbers > 0 && best.score >= SURELY_A_HEADER) break;
    if (index > 0 && numbers > alone.length / 3) continue;
    const mayBeLowerHalf = index > 0 && numbers === 0 && alone.some(named);
    for (const headers of mayBeLowerHalf ? [alone, underGroups(rows[index - 1], alone, named)] : [alone]) {
      const score = new Set(headers.map(named).filter(Boolean)).size;
      if (outdoes({ headers, index, score }, best, numbers > 0)) best = { headers, index, score };
    }
  }
  return withUnits(best, rows[best.index + 1]);
}

/**
 * Under headings in another language, a record may name a field by chance, as with "Delivery" or "x".
 * Then the width decides: a title fills fewer cells than the header below it.
 */
function outdoes(later: HeaderRow, best: HeaderRow, hasNumbers: boolean): boolean {
  const isWider = !hasNumbers && filled(later.headers) > 2 * filled(best.headers);
  if (later.score > best.score) return later.score > 1 || isWider || filled(best.headers) <= WIDEST_TITLE;
  return best.score === 0 && isWider;
}

const filled = (headers: string[]): number => headers.filter(Boolean).length;

/** Takes a row of nothing but units as part of the header above it. */
function withUnits(header: HeaderRow, next: Row | undefined): HeaderRow {
  if (!next?.cells.every((cell) => !cell || UNIT.test(cell.text))) return header;
  const headers = header.headers.map((text, index) => {
    const [unit] = wordsOf(next.cells[index]?.text ?? '');
    return !unit || unit === 'hh' || wordsOf(text).includes(unit) ? text : `${text} (${unit})`;
  });
  return { ...header, headers, index: header.index + 1 };
}

/** A group's name stands over its first column only, as merged cells are stored. */
function underGroups(above: Row, lower: string[], named: (header: string) => string | undefined): string[] {
  let group = '';
  return Array.from({ length: Math.max(above.cells.length, lower.length) }, (_, index) => {
    const [upper = '', own = ''] = [above.cells[index]?.text, lower[index]];
    group = upper || group;
    if (!own || own === upper) return upper;
    const joined = `${group} ${own}`.trim();
    return named(own) && !named(joined) ? own : joined;
  });
}

export function labelOf(header: string | undefined, index: number): string {
  return header || `column ${columnLetters(index)}`;
}
