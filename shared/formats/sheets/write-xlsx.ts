import writeExcelFile, { type Cell, type Feature } from 'write-excel-file/universal';
import type { Writing } from '../types.ts';
import { type Entry, entriesOf, type RunColumn, type Value } from './plan/entries.ts';
import { STAMP_COLUMN, SUMMARY_SHEET, sheetNames, UNSERVED_SHEET } from './plan/names.ts';
import { MARGIN_INCHES, type PrintLayout, printLayout } from './plan/print-layout.ts';
import { runColumns } from './plan/run-sheet.ts';
import { withoutControls } from './plan/safe-text.ts';
import { withRows } from './plan/sheet-rows.ts';
import { type Section, summarySections } from './plan/summary-sheet.ts';

const LONGEST_CELL = 32_000;
/** The library cannot hide a column, so one of this width is hidden afterwards. */
const HIDDEN_WIDTH = 1;
const HEADER_STYLE = { fontWeight: 'bold', backgroundColor: '#e8ecf1' } as const;

const POINTS = { perLetter: 6, perLine: 15 };
const LONGEST_UPRIGHT = 30;
/** The summary is at least this many columns wide, and this many letters. */
const SUMMARY = { columns: 10, letters: 70 };
const WRAPPED = { wrap: true, alignVertical: 'top' } as const;
const MARGINS = `<pageMargins left="${MARGIN_INCHES}" right="${MARGIN_INCHES}" top="0.5" bottom="0.6" header="0.3" footer="0.3"/>`;
const FOOTER = '<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P</oddFooter></headerFooter>';

/** Hides columns, and sets up printing: the grid, and on every page the header, the sheet's name and the page's number. */
function withLayouts(layouts: Map<string | undefined, PrintLayout>): Feature<Blob> {
  const titles = [...layouts.keys()].map((sheet = '', index) => {
    const quoted = sheet.replaceAll("'", "''").replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    const range = `'${quoted}'!$1:$1`;
    return sheet === SUMMARY_SHEET
      ? ''
      : `<definedName name="_xlnm.Print_Titles" localSheetId="${index}">${range}</definedName>`;
  });
  return {
    files: {
      transform: {
        'xl/workbook.xml': {
          transform: (xml) => xml.replace('<definedNames/>', () => `<definedNames>${titles.join('')}</definedNames>`),
        },
        'xl/worksheets/sheet{id}.xml': {
          transform: (xml, { sheet }) =>
            xml
              .replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
              .replace(/<pageMargins [^>]*>/, `<printOptions gridLines="1"/>${MARGINS}`)
              .replace(
                /<pageSetup ([^>]*>)/,
                `<pageSetup fitToWidth="${layouts.get(sheet)?.pagesAcross}" fitToHeight="0" $1${FOOTER}`,
              ),
          transformElementAttributes: (tag, attributes) =>
            tag === 'col' && attributes.width === HIDDEN_WIDTH ? { ...attributes, hidden: 1 } : attributes,
        },
      },
    },
  };
}

const DRAWING_ENTRY = /<Override [^>]*\/drawings\/[^>]*>/g;

/**
 * The library lists a drawing for each sheet, then cuts the unused ones out one by one, and here that is all of them.
 * From the front of the text a cut is free. From the middle it copies the rest, which takes seconds for 2,000 sheets.
 */
const drawingsFirst: Feature<Blob> = {
  files: {
    transform: {
      '[Content_Types].xml': {
        transform: (xml) => (xml.match(DRAWING_ENTRY) ?? []).join('') + xml.replace(DRAWING_ENTRY, ''),
      },
    },
  },
};

/** `rows` are by the name of their sheet. */
function withRunRows(rows: Map<string | undefined, Value[][]>): Feature<Blob> {
  const transform = (xml: string, { sheet }: { sheet?: string }): string => {
    const own = rows
      .get(sheet)
      ?.map((row) => row.map((value) => (typeof value === 'string' ? cellText(value) : value)));
    return own ? withRows(xml, own) : xml;
  };
  return { files: { transform: { 'xl/worksheets/sheet{id}.xml': { transform } } } };
}

/** A summary, a run sheet for each vehicle, and the unserved orders. Rows can be moved between the last two kinds. */
export async function writeXlsx(writing: Writing): Promise<Uint8Array> {
  const entries = entriesOf(writing);
  const columns = runColumns(writing.problem, entries);
  const names = sheetNames(writing.plan.routes.map(({ vehicle }) => vehicle));
  const rows = new Map<string | undefined, Value[][]>();
  const layouts = new Map<string | undefined, PrintLayout>();
  const sheetOf = (sheet: string, layout: PrintLayout, data: Cell[][]) => {
    layouts.set(sheet, layout);
    const columns = layout.widths.map((width = HIDDEN_WIDTH) => ({ width }));
    return { sheet, data, columns, orientation: 'landscape' as const };
  };
  const runSheet = (sheet: string, own: Entry[]) => {
    const values = own.map((entry) => columns.map(({ value }) => value(entry)));
    const layout = printLayout(
      values,
      columns.map((column) => isShown(column, own)),
    );
    rows.set(sheet, values);
    // A header stands upright where it would otherwise widen its column.
    const headers = columns.map(({ header }, index) => ({
      ...headerCell(header),
      ...(header.length >= (layout.widths[index] ?? Infinity) && {
        textRotation: 90,
        align: 'left' as const,
        height: POINTS.perLetter * (Math.min(header.length, LONGEST_UPRIGHT) + 1),
      }),
    }));
    const sample = [
      { ...textCell('-'), ...WRAPPED },
      { value: 0, align: 'left' as const, ...WRAPPED },
    ];
    return { ...sheetOf(sheet, layout, [headers, sample]), stickyRowsCount: 1 };
  };
  const summary = summarySections(writing, names);
  const tabular = summary.flat().filter((row) => row.length > 1);
  const sheets = [
    sheetOf(
      SUMMARY_SHEET,
      printLayout(
        tabular,
        tabular[0].map(() => true),
      ),
      summary.flatMap((section) => [...cellsOf(section), []]),
    ),
    ...entries.routes.map((route, index) => runSheet(names[index], route)),
    runSheet(UNSERVED_SHEET, entries.unserved),
  ];
  const features = [withLayouts(layouts), drawingsFirst, withRunRows(rows)];
  const workbook = await writeExcelFile(sheets, { features, fontFamily: 'Calibri', fontSize: 11 }).toBlob();
  return new Uint8Array(await workbook.arrayBuffer());
}

/** Every run sheet has the same columns, so that rows can move between them, but shows only those that help its driver. */
function isShown({ header, value }: RunColumn, entries: Entry[]): boolean {
  if (header === 'vehicle') return true;
  if (header === STAMP_COLUMN) return false;
  const isCoordinate = ['lat', 'lon', 'x', 'y'].includes(header);
  const adds = (entry: Entry): boolean => !isCoordinate || !entry.location?.id.split(',').includes(`${value(entry)}`);
  return entries.some((entry) => value(entry) !== undefined && adds(entry));
}

function cellsOf([header, ...rows]: Section): Cell[][] {
  return [
    header.map(headerCell),
    ...rows.map((row) => (row.length > 1 ? row.map(cellOf) : sentenceCells(String(row[0])))),
  ];
}

const headerCell = (text: string) => ({ ...textCell(text), ...HEADER_STYLE });

/** Unwrapped, one long warning would shrink the whole page. Joined cells do not find their own height. */
function sentenceCells(text: string): Cell[] {
  const height = POINTS.perLine * Math.min(Math.ceil(text.length / SUMMARY.letters), 25);
  return [
    { ...textCell(text), ...WRAPPED, columnSpan: SUMMARY.columns, height },
    ...Array(SUMMARY.columns - 1).fill(null),
  ];
}

function cellOf(value: Value): Cell {
  if (value === undefined) return null;
  return typeof value === 'string' ? textCell(value) : { value, align: 'left' };
}

function cellText(text: string): string {
  return withoutControls(text.slice(0, LONGEST_CELL)).replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_');
}

/** In the format "Text", a cell stays text even when someone edits it. */
function textCell(text: string): { type: StringConstructor; format: string; value: string } {
  const escaped = cellText(text);
  // The library looks texts up in a plain object, where "constructor" is always found. An escape gets past that.
  const value = escaped in {} ? `_x00${escaped.charCodeAt(0).toString(16)}_${escaped.slice(1)}` : escaped;
  return { type: String, format: '@', value };
}
