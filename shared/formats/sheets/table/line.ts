import { printable, quote } from '../../../model/quoting.ts';
import { readDuration } from '../cells/durations.ts';
import type { Notation } from '../cells/notation.ts';
import { notNegative, readMeasure } from '../cells/numbers.ts';
import { CURRENCIES, convert, KILOMETRES, NO_UNITS, type Units } from '../cells/units.ts';
import { Unreadable } from '../cells/unreadable.ts';
import { readFlag } from '../cells/words.ts';
import type { Cell, Row } from '../grid/types.ts';
import type { AnyColumn, Column } from './columns.ts';
import type { Table } from './index.ts';
import type { Kind } from './vocabulary.ts';

export type Parse<T> = (cell: Cell, notation: Notation, column: Column) => T;

const UNITS: Partial<Record<Kind, Units>> = { money: CURRENCIES, distance: KILOMETRES };
/** People put a dash where there is nothing to say. */
const NOTHING = /^[-–—]+$/;

/** One row of a table, read by field. A cell that cannot be read is reported, and counts as empty. */
export class Line {
  readonly table: Table;
  readonly row: Row;
  readonly #faulty = new Set<Column>();

  constructor(table: Table, row: Row) {
    this.table = table;
    this.row = row;
  }

  where(...columns: AnyColumn[]): string {
    const headers = columns.map(({ header }) => printable(header.replace(/\s+/g, ' '))).join(' and ');
    return `${this.table.name} row ${this.row.number}${headers && `, ${headers}`}`;
  }

  text(column: AnyColumn): string {
    return this.row.cells[column.index]?.text ?? '';
  }

  /** The columns of a field that have something in this row. */
  filled(field: string, nth?: number): Column[] {
    return (this.table.byField.get(field) ?? []).filter((column) => {
      const text = this.text(column);
      return text !== '' && !NOTHING.test(text) && (nth === undefined || column.nth === nth);
    });
  }

  /** The message goes on from the cell's text. */
  refuse(column: Column, message: string): void {
    const subject = this.text(column) ? quote(this.text(column)) : 'The cell';
    if (!this.isFaulty(column)) this.table.findings.fault(this.where(column), `${subject} ${message}`);
    this.#faulty.add(column);
  }

  get hasFaults(): boolean {
    return this.#faulty.size > 0;
  }

  isFaulty(column: Column): boolean {
    return this.#faulty.has(column);
  }

  parse<T>(column: Column | undefined, parse: Parse<T>): T | undefined {
    const cell = column && this.row.cells[column.index];
    if (!cell) return undefined;
    try {
      if (cell.fault) throw new Unreadable(cell.fault);
      return parse(cell, this.table.notation, column);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.refuse(column, error.message);
      return undefined;
    }
  }

  read<T>(field: string, parse: Parse<T>, nth?: number): T | undefined {
    const column = this.filled(field, nth).find(({ qualifier }) => qualifier === undefined);
    return this.parse(column, parse);
  }

  /** The columns of a field that name a vehicle type. */
  readByType(field: string): Record<string, number> | undefined {
    const typed = this.filled(field).filter(({ qualifier }) => qualifier !== undefined);
    return recordOf(typed.map((column) => [column.qualifier ?? '', this.parse(column, duration)]));
  }

  meta(columns: AnyColumn[]): Record<string, string> | undefined {
    return recordOf(columns.map((column) => [column.header, this.text(column) || undefined]));
  }
}

export function recordOf<T>(entries: [string, T | undefined][]): Record<string, T> | undefined {
  const given = entries.filter((entry): entry is [string, T] => entry[1] !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

export const text: Parse<string> = (cell) => cell.text;

export const flag: Parse<boolean> = (cell) => readFlag(cell.text);

export const duration: Parse<number> = (cell, notation, { unit }) => readDuration(cell, notation, unit);

export const signed: Parse<number> = (cell, { decimalMark }, { field, unit }) =>
  convert(readMeasure(cell, decimalMark), UNITS[field.kind] ?? NO_UNITS, unit);

export const quantity: Parse<number> = (...cell) => notNegative(signed(...cell));
