import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Cell, Row } from './types.ts';

const MAX_COLUMNS = 1000;
const SPREADSHEET_ERROR = /^#(N\/A|NV|REF!|BEZUG!|VALUE!|WERT!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!|#{3,})$/;
const INVISIBLE = /[\0\u200b\u200e\u200f\u202a-\u202e\ufeff]/g;

export function tidy(text: string): string {
  return text.replace(INVISIBLE, '').trim().normalize();
}

export function textCell(raw: string): Cell | undefined {
  const text = tidy(raw);
  if (text === '') return undefined;
  return SPREADSHEET_ERROR.test(text) ? errorCell(text) : { text };
}

export function errorCell(text: string): Cell {
  return { text, fault: "is a spreadsheet's error, not a value. Mend the cell and save again." };
}

export function checkWidth(columns: number, where: string): void {
  if (columns > MAX_COLUMNS) throw InputError.at(where, `A sheet may have at most ${MAX_COLUMNS} columns.`);
}

/** 0 is A, and 26 is AA. */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function columnIndex(letters: string): number {
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** Gathers a sheet's rows until there are too many, so that a huge file costs little time and memory. */
export class RowCollector {
  readonly rows: Row[] = [];
  readonly #mostRows: number;
  #cells = 0;

  constructor(mostRows: number) {
    this.#mostRows = mostRows;
  }

  get isFull(): boolean {
    return this.rows.length > this.#mostRows || this.#cells > LIMITS.values;
  }

  add(row: Row): void {
    if (this.isFull) return;
    this.rows.push(row);
    this.#cells += row.cells.length;
  }
}
