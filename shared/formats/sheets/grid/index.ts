import { InputError } from '../../../model/errors.ts';
import { printable } from '../../../model/quoting.ts';
import { OLD_OFFICE, ZIP } from '../../recognise.ts';
import { startsWith } from '../../text.ts';
import type { InputFile } from '../../types.ts';
import type { Grid } from './types.ts';

/** The sheets of a workbook, or the one table of a text file. */
export async function readGrids(input: InputFile, mostRows: number): Promise<Grid[]> {
  const file = { ...input, name: printable(input.name) };
  if (startsWith(file.bytes, OLD_OFFICE)) {
    throw InputError.at(
      file.name,
      'This is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.',
    );
  }
  if (startsWith(file.bytes, ZIP)) return (await import('./workbook.ts')).readWorkbook(file, mostRows);
  return [(await import('./delimited.ts')).readDelimited(file, mostRows)];
}
