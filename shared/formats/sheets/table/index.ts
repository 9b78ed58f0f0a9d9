import type { Findings } from '../../../model/findings.ts';
import { quote } from '../../../model/quoting.ts';
import type { SheetSettings } from '../../../model/sheet-settings.ts';
import { inferNotation } from '../cells/infer-notation.ts';
import type { Notation } from '../cells/notation.ts';
import type { Grid, Row } from '../grid/types.ts';
import { type Column, type ColumnRules, type Columns, cellsOf, readColumns } from './columns.ts';
import { findHeaderRow } from './header-row.ts';
import { bodyOf, recordsOf } from './rows.ts';
import type { Kind } from './vocabulary.ts';

/** A grid whose header is understood. */
export interface Table extends Columns {
  name: string;
  /** The header's row, for messages. */
  where: string;
  rows: Row[];
  byField: Map<string, Column[]>;
  notation: Notation;
  findings: Findings;
}

const NUMERIC: Kind[] = ['number', 'money', 'distance', 'amount', 'duration'];

export function readTable(grid: Grid, rules: ColumnRules, settings: SheetSettings, findings: Findings): Table {
  const header = findHeaderRow(grid, rules.vocabulary, rules.mapping);
  const where = `${grid.name} row ${grid.rows[header.index].number}`;
  const body = bodyOf(grid, header, findings);
  const width = body.reduce((widest, { cells }) => Math.max(widest, cells.findLastIndex(Boolean) + 1), 0);
  while (header.headers.length < width) header.headers.push('');
  const { known, others } = readColumns(header, body, rules, { findings, where });
  const rows = recordsOf(grid, header, body, known, findings);

  const byField = new Map<string, Column[]>();
  for (const column of known) byField.set(column.field.name, [...(byField.get(column.field.name) ?? []), column]);
  const notation = notationOf(grid, rows, known, settings, findings);
  return { name: grid.name, where, rows, known, others, byField, notation, findings };
}

function notationOf(grid: Grid, rows: Row[], columns: Column[], settings: SheetSettings, findings: Findings): Notation {
  const texts = (kinds: Kind[], wanted: (column: Column) => boolean = () => true): string[] =>
    columns
      .filter((column) => kinds.includes(column.field.kind) && wanted(column))
      .flatMap(({ index }) => cellsOf(rows, index))
      .flatMap(({ text, number }) => (number === undefined || kinds.includes('time') ? text : []));
  // Coordinates are pasted from maps with their points, also into sheets whose own numbers have commas.
  const degrees = texts(['degrees']).filter((text) => grid.delimiter !== ';' || text.includes(','));
  // It has addresses alone, or is a fleet that starts at the orders' depot.
  const isOnEarth = columns.every(({ field }) => !field.isPlace || field.isCarried);
  const hasDegrees = columns.some(({ field }) => field.kind === 'degrees');
  const { notation, guess } = inferNotation(
    {
      numbers: [...texts(NUMERIC), ...degrees],
      times: texts(['time', 'window'], ({ unit }) => !unit),
      dates: texts(['date']),
      delimiter: grid.delimiter,
      geographic: hasDegrees || isOnEarth || texts(['position']).some((text) => /\d[.,°]\d/.test(text)),
    },
    settings,
  );
  const setting = `"timeNumbers": ${quote(notation.timeNumbers === 'clock' ? 'elapsed' : 'clock')}`;
  if (guess)
    findings.warn(`${grid.name} times`, grid.name, `${guess} If that is wrong, set ${setting} in the options.`);
  return notation;
}
