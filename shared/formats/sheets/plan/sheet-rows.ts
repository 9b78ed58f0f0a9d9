// The workbook library works out each cell's style and markup afresh, which takes seconds for a large plan. So it is
// given one sample row for a run sheet, and the real rows are put in its place.
import { columnLetters } from '../grid/cell.ts';
import type { Value } from './entries.ts';

/** The sample is a sheet's second row, with a text and then a number. */
const SAMPLE = /<row r="2"><c r="A2" s="(\d+)"[^>]*>.*?<c r="B2" s="(\d+)".*?<\/row>/;
const MARKUP: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** Texts must be fit for a workbook already. */
export function withRows(sheet: string, rows: Value[][]): string {
  const sample = SAMPLE.exec(sheet);
  if (!sample) throw new Error('The workbook library wrote a sheet that is not as expected.');
  const [whole, textStyle, numberStyle] = sample;
  const columns = (rows[0] ?? []).map((_, column) => columnLetters(column));
  const cell = (value: Value, place: string): string => {
    if (value === undefined) return '';
    if (typeof value === 'number') return `<c r="${place}" s="${numberStyle}"><v>${value}</v></c>`;
    const text = value.replace(/[&<>\r]/g, (sign) => MARKUP[sign]);
    return `<c r="${place}" s="${textStyle}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
  };
  const markup = rows.map((values, index) => {
    const row = index + 2;
    return `<row r="${row}">${values.map((value, column) => cell(value, columns[column] + row)).join('')}</row>`;
  });
  return sheet.slice(0, sample.index) + markup.join('') + sheet.slice(sample.index + whole.length);
}
