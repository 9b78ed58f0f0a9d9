import { damaged } from './archive.ts';
import { checkWidth, columnIndex, errorCell, RowCollector, textCell } from './cell.ts';
import { numberCell } from './number-formats.ts';
import type { Cell, Grid, Row } from './types.ts';
import { isTrue, unescapeText, walkXml, type XmlVisitor } from './xml.ts';

/** What the sheets of a workbook share. */
export interface WorkbookContext {
  mostRows: number;
  keep(bytes: number): void;
  stringAt(index: number): string | undefined;
  /** The number format of each style. */
  formats: string[];
  /** Whether dates count from 1904, as in old Mac workbooks. */
  from1904: boolean;
}

interface StoredCell {
  type?: string;
  style?: string;
  value?: string;
  formula?: string;
}

const ROW = /<(?:\w+:)?row[\s>/]/g;
const END_OF_ROWS = /<\/(?:\w+:)?sheetData\s*>|<(?:\w+:)?sheetData\s*\/>/;
const CONTENT = /<(?:\w+:)?[vtf][\s>/]/;
const MERGED = /<(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z\d:]+)/g;

/** Streams the sheet, some whole rows at a time. Excel may leave a million empty ones, which are passed over unparsed. */
export async function readWorksheet(
  pieces: AsyncIterable<string>,
  name: string,
  context: WorkbookContext,
): Promise<Pick<Grid, 'rows' | 'isCutOff'>> {
  const rows = new RowCollector(context.mostRows);
  const read = rowReader(rows, name, context);
  let rest = '';
  let hasEnded = false;
  for await (const piece of pieces) {
    context.keep(piece.length);
    // A tag may lie across two pieces.
    const fresh = Math.max(0, rest.length - 40);
    rest += piece;
    if (hasEnded) continue;
    const tail = rest.slice(fresh);
    const end = tail.search(END_OF_ROWS);
    hasEnded = end >= 0;
    const cut = hasEnded ? end : (startsOfRows(tail).at(-1) ?? -1);
    if (cut < 0) continue;
    const whole = rest.slice(0, fresh + cut);
    rest = rest.slice(fresh + cut);
    if (!read(whole)) context.keep(-whole.length);
    if (rows.isFull) return { rows: rows.rows, isCutOff: true };
  }
  if (!hasEnded && !/<\/(?:\w+:)?(?:chart|dialog|work)sheet\s*>/.test(rest)) throw damaged(name);
  for (const [, range] of rest.matchAll(MERGED)) fillDown(rows.rows, range);
  return { rows: rows.rows };
}

const startsOfRows = (xml: string): number[] => Array.from(xml.matchAll(ROW), ({ index }) => index);

/** The reader says whether there was anything in the rows that it was given. */
function rowReader(rows: RowCollector, name: string, context: WorkbookContext): (xml: string) => boolean {
  let row: Row = { number: 0, cells: [] };
  let column = -1;
  let stored: StoredCell = {};

  const visitor: XmlVisitor = {
    open(tag, { r: address, hidden, t: type, s: style }) {
      if (tag === 'row') {
        row = { number: Number(address) || row.number + 1, cells: [], hidden: isTrue(hidden) };
        column = -1;
      } else if (tag === 'c') {
        const letters = address?.match(/^[A-Z]{1,3}/)?.[0];
        column = letters ? columnIndex(letters) : column + 1;
        stored = { type, style };
      }
    },
    close(tag, text) {
      if (tag === 'v' || tag === 't') stored.value = (stored.value ?? '') + text;
      else if (tag === 'f') stored.formula = text;
      else if (tag === 'row' && row.cells.length > 0) rows.add(row);
      else if (tag === 'c') {
        const cell = cellOf(stored, name, context);
        if (!cell) return;
        checkWidth(column + 1, `${name} row ${row.number}`);
        row.cells[column] = cell;
      }
    },
  };
  return (xml) => {
    const starts = startsOfRows(xml);
    const hasContent = starts.length > 0 && CONTENT.test(xml);
    if (hasContent) walkXml(`<rows>${xml.slice(starts[0])}</rows>`, name, visitor);
    else row = { number: row.number + starts.length, cells: [] };
    return hasContent;
  };
}

function cellOf({ type, style, value, formula }: StoredCell, name: string, context: WorkbookContext): Cell | undefined {
  const givesEmptyText = type === 'str' && value === '';
  if (formula !== undefined && !value && !givesEmptyText) {
    const fault =
      'is a formula that was saved without its value. Open the workbook in a spreadsheet program and save it.';
    return { text: `=${formula}`, fault };
  }
  if (!value) return undefined;
  switch (type) {
    case 's': {
      const text = context.stringAt(Number(value));
      if (text === undefined) throw damaged(name);
      return textCell(text);
    }
    case 'b':
      return { text: isTrue(value) ? 'TRUE' : 'FALSE' };
    case 'e':
      return errorCell(value);
    case 'n':
    case undefined:
      return numberCell(Number(value), context.formats[Number(style ?? 0)] ?? '', context.from1904);
    default:
      return textCell(unescapeText(value));
  }
}

/** A cell merged over several rows, such as the id of a pickup and its delivery, belongs to each of them. */
function fillDown(rows: Row[], range: string): void {
  const [, letters, top, bottom] = /^([A-Z]{1,3})(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
  if (top === bottom) return;
  const column = columnIndex(letters);
  const first = positionOf(rows, Number(top));
  const cell = rows[first]?.number === Number(top) ? rows[first].cells[column] : undefined;
  for (let next = first + 1; cell && rows[next]?.number <= Number(bottom) && !rows[next].cells[column]; next++) {
    rows[next].cells[column] = cell;
  }
}

function positionOf(rows: Row[], number: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle].number < number) low = middle + 1;
    else high = middle;
  }
  return low;
}
