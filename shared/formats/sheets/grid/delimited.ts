import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../../model/errors.ts';
import { decodeText } from '../../text.ts';
import type { InputFile } from '../../types.ts';
import { checkWidth, RowCollector, textCell } from './cell.ts';
import type { Grid } from './types.ts';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LENGTH = 20_000;
/** Excel takes a first line such as `sep=;` as an instruction, and does not show it. */
const SEPARATOR_LINE = /^"?sep=([^\r\n])[^\r\n]*(\r\n|\r|\n)/i;
/** `="0042"` and `'0042` are how exports keep Excel from dropping the zeros. */
const PROTECTED_TEXT = /^="([^"]*)"$|^'(\d+)$/;
/** The parser leaves the quotes on where a space follows them, which is the price of allowing `"Joe's" Diner`. */
const STILL_QUOTED = /^"(.*)" +$/s;
const STRAY_QUOTE = 'A quote (") opens a cell here and does not close it. Close it or remove it.';
const SKIPPED_ROWS = /^\0skipped (\d+)$/;

/** Stops the parser. */
class Enough extends Error {}

export function readDelimited(file: InputFile, mostRows: number): Grid {
  const whole = decodeText(file);
  const declared = SEPARATOR_LINE.exec(whole);
  const text = whole.slice(declared?.[0].length);
  const delimiter = declared?.[1] ?? guessDelimiter(text);
  const rows = new RowCollector(mostRows);
  let number = 0;
  let width = 0;

  const takeRecord = (fields: string[]): null => {
    const skipped = SKIPPED_ROWS.exec(fields[0]);
    number += skipped ? Number(skipped[1]) : 1;
    if (skipped) return null;
    const where = `${file.name} row ${number}`;
    checkWidth(fields.findLastIndex(Boolean) + 1, where);
    if (fields.some((field) => holdsRows(field, delimiter, width))) throw InputError.at(where, STRAY_QUOTE);
    width = Math.max(width, fields.length);
    const cells = fields.map((field) => textCell(field.replace(STILL_QUOTED, '$1').replace(PROTECTED_TEXT, '$1$2')));
    if (cells.some(Boolean)) rows.add({ number, cells });
    if (rows.isFull) throw new Enough();
    return null;
  };

  try {
    parse(withoutEmptyRows(text, delimiter), {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: takeRecord,
    });
  } catch (error) {
    if (error instanceof CsvError) throw InputError.at(`${file.name} row ${number + 1}`, STRAY_QUOTE);
    if (!(error instanceof Enough)) throw error;
  }
  return { name: file.name, delimiter, rows: rows.rows, isCutOff: rows.isFull };
}

/** Excel may leave a million empty rows, and the parser is slow on them. So one line stands for each long run. */
function withoutEmptyRows(text: string, delimiter: string): string {
  const code = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const run = new RegExp(`(?<![^\\r\\n])(?!(?<=\\r)\\n)(?:(?:[ ${code}]|"")*(?:\\r\\n|\\n|\\r(?!\\n))){50,2000}`, 'g');
  return text.replace(run, (rows) => `\0skipped ${rows.split(/\r\n|\r|\n/).length - 1}\n`);
}

/** The delimiter that stands on most lines, and splits one of them, the header, into most words. */
function guessDelimiter(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, 'quoted')
    .split(/[\r\n]+/);
  const scores = DELIMITERS.map((delimiter) => {
    const split = lines.map((line) => line.split(delimiter)).filter((fields) => fields.length > 1);
    const words = split.map((fields) => fields.filter((field) => /^\s*\p{L}/u.test(field)).length);
    return split.length * Math.max(0, ...words);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** Two stray quotes make one valid cell of all the rows between them, which would then be lost. */
function holdsRows(field: string, delimiter: string, width: number): boolean {
  if (width < 3 || !/[\r\n]/.test(field)) return false;
  return field.split(delimiter).filter((part) => !part.startsWith(' ')).length >= width;
}
