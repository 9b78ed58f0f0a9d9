import { InputError } from '../../model/errors.ts';
import { Findings } from '../../model/findings.ts';
import { quote } from '../../model/quoting.ts';
import type { ColumnsAnswer } from '../../model/sheet-columns.ts';
import type { SheetSettings } from '../../model/sheet-settings.ts';
import { listed } from '../../model/wording.ts';
import { encodingWarnings } from '../text.ts';
import type { InputFile, Reading } from '../types.ts';
import { type Book, openBook, ownFleet } from './book.ts';
import { assembleProblem, type Sheets } from './problem/assemble.ts';
import { requireSheet, roleOf } from './problem/choose-sheets.ts';
import { RowFindings } from './problem/row-findings.ts';

/** A reading that may be at fault. */
interface Attempt {
  reading: Reading;
  findings: Findings;
}

export async function readSheetProblem(
  file: InputFile,
  fleetFile: InputFile | undefined,
  settings: SheetSettings,
): Promise<Reading> {
  return unlessFaulty(await attempt(file, fleetFile, settings));
}

/** Sheets with faults have their columns too, and those often show the cause. */
export async function readSheetColumns(
  file: InputFile,
  fleetFile: InputFile | undefined,
  settings: SheetSettings,
): Promise<ColumnsAnswer> {
  const { reading, findings } = await attempt(file, fleetFile, settings);
  const told = new Findings();
  told.attempt(() => findings.throwFaults());
  return { columns: reading.columns ?? [], warnings: reading.warnings, faults: told.faults };
}

function unlessFaulty({ reading, findings }: Attempt): Reading {
  findings.throwFaults();
  return reading;
}

/** Orders and fleet as two files, or as two sheets of one workbook. A fleet file comes before the workbook's own. */
async function attempt(file: InputFile, fleetFile: InputFile | undefined, settings: SheetSettings): Promise<Attempt> {
  const findings = new RowFindings();
  const book = await openBook(file, settings);
  const fleetBook = fleetFile && (await openBook(fleetFile, settings));
  const orders = requireSheet(book.name, book.grids, 'orders', settings);
  if (settings.ordersSheet === undefined && roleOf(orders, settings) === 'fleet') {
    throw InputError.at(
      orders.name,
      'Its columns are those of a fleet. Give the orders as the problem, and this as the fleet.',
    );
  }
  const fleet = fleetBook ? requireSheet(fleetBook.name, fleetBook.grids, 'fleet', settings) : ownFleet(book, settings);
  if (!fleet) {
    const cure = 'Give them in a second file (--fleet fleet.csv), or in a sheet "Fleet" of the same workbook.';
    findings.fault(book.name, `There are no vehicles. ${cure}`);
  }
  return read({ orders, fleet }, fleetBook ? [book, fleetBook] : [book], settings, findings);
}

/** A problem with a fleet and no orders yet. */
export async function readSheetFleet(file: InputFile, settings: SheetSettings): Promise<Reading> {
  const book = await openBook(file, settings);
  return unlessFaulty(
    read({ fleet: requireSheet(book.name, book.grids, 'fleet', settings) }, [book], settings, new RowFindings()),
  );
}

export async function sheetNeedsFleet(file: InputFile, settings: SheetSettings): Promise<boolean> {
  const book = await openBook(file, settings);
  // Whatever holds no orders is to be refused at once, not after waiting for a fleet.
  const holdsOrders = book.grids.some((grid) => roleOf(grid, settings) === 'orders');
  return holdsOrders && ownFleet(book, settings) === undefined;
}

function read(sheets: Sheets, books: Book[], settings: SheetSettings, findings: Findings): Attempt {
  const used = [sheets.orders?.name, sheets.fleet?.name];
  const fileWarnings = books.flatMap(({ file, name, grids }) => {
    if (grids[0].delimiter)
      return encodingWarnings(file).map((warning) => `${warning} Or set "encoding" in the options.`);
    const unread = grids.filter((grid) => grid.rows.length > 0 && !used.includes(grid.name));
    const names = listed(unread.map(({ sheet = '' }) => quote(sheet)));
    return unread.length > 0 ? [`${name}: Not read: ${unread.length > 1 ? 'the sheets' : 'the sheet'} ${names}.`] : [];
  });
  const { problem, columns } = assembleProblem(sheets, settings, findings);
  return { reading: { problem, columns, warnings: [...new Set(fileWarnings), ...findings.warnings()] }, findings };
}
