import { InputError } from '../../model/errors.ts';
import { Findings } from '../../model/findings.ts';
import { LIMITS } from '../../model/limits.ts';
import { printable } from '../../model/quoting.ts';
import type { SheetSettings } from '../../model/sheet-settings.ts';
import { recognise } from '../recognise.ts';
import type { InputFile } from '../types.ts';
import { fromCodePage } from './grid/code-page.ts';
import { readGrids } from './grid/index.ts';
import type { Grid } from './grid/types.ts';
import { findSheet, type Role, requireSheet, roleOf } from './problem/choose-sheets.ts';
import { FLEET_COLUMNS } from './problem/fleet-columns.ts';
import { mappingOf } from './table/header-row.ts';
import { readTable } from './table/index.ts';

/** A workbook, or a text file as a workbook of one sheet. */
export interface Book {
  file: InputFile;
  name: string;
  grids: Grid[];
}

/** A sheet's records as they were typed. */
export interface TypedTable {
  headers: string[];
  rows: string[][];
}

export async function openBook(given: InputFile, { encoding }: SheetSettings): Promise<Book> {
  const file = encoding ? fromCodePage(given, encoding) : given;
  const name = printable(file.name);
  if (recognise(file).kind !== 'sheet') throw InputError.at(name, 'This is no sheet. Give it as CSV, TSV or xlsx.');
  return { file, name, grids: await readGrids(file, LIMITS.rows) };
}

export function ownFleet({ name, grids }: Book, settings: SheetSettings): Grid | undefined {
  return grids.length > 1 && findSheet(name, grids, 'fleet', settings)
    ? requireSheet(name, grids, 'fleet', settings)
    : undefined;
}

/** By the headers alone. A workbook with both holds the orders. */
export function roleOfBook({ grids }: Book): Role | undefined {
  const roles = grids.map((grid) => roleOf(grid, {}));
  return roles.includes('orders') ? 'orders' : roles.find(Boolean);
}

/** Without titles, totals and notes. Its faults are for the reading of the whole problem to tell. */
export function typedFleet(grid: Grid, settings: SheetSettings): TypedTable {
  const rules = { vocabulary: FLEET_COLUMNS, mapping: mappingOf(settings, true) };
  const { known, others, rows } = readTable(grid, rules, settings, new Findings());
  const columns = [...new Map([...others, ...known].map(({ index, header }) => [index, header]))];
  columns.sort(([one], [other]) => one - other);
  return {
    headers: columns.map(([, header]) => header),
    rows: rows.map(({ cells }) => columns.map(([index]) => cells[index]?.text ?? '')),
  };
}
