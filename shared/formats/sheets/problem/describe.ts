import type { SheetColumn } from '../../../model/sheet-columns.ts';
import { unitIn } from '../cells/numbers.ts';
import { columnLetters } from '../grid/cell.ts';
import type { Cell } from '../grid/types.ts';
import { type Column, cellsOf } from '../table/columns.ts';
import type { Table } from '../table/index.ts';
import type { Amounts } from './amounts.ts';
import type { Suspect } from './unused-columns.ts';

const LONGEST_SAMPLE = 60;

/** Each column of the table, from left to right. */
export function describeColumns(
  table: Table,
  holds: SheetColumn['holds'],
  suspects: Suspect[],
  amounts: Amounts,
): SheetColumn[] {
  const all = new Map([...table.others, ...table.known].map((column) => [column.index, column]));
  return [...all.values()]
    .sort((one, other) => one.index - other.index)
    .map((column) => {
      const [first] = cellsOf(table.rows, column.index);
      const place = { sheet: table.name, holds, letter: columnLetters(column.index), header: column.header };
      const sample = first?.text.slice(0, LONGEST_SAMPLE);
      if (!('field' in column))
        return { ...place, field: null, sample, suggestion: suspects.find((it) => it.column === column)?.field };
      const dimension = amounts.unitOf.get(column) || undefined;
      const unit = unitOf(column, first, table) ?? dimension;
      return { ...place, field: nameOf(column), unit, convertedTo: dimension !== unit ? dimension : undefined, sample };
    });
}

const nameOf = ({ field, nth, qualifier }: Column): string =>
  [field.name, nth > 1 && nth, qualifier].filter(Boolean).join('_');

function unitOf({ field, unit, qualifier }: Column, first: Cell | undefined, { notation }: Table): string | undefined {
  const timeUnit = notation.secondsPerUnit === 1 ? 'seconds' : 'minutes';
  const isBare = /^[\d.,]+$/.test(first?.text ?? '');
  if (field.kind === 'amount') return qualifier ?? (first && unitIn(first));
  if (field.kind === 'duration') return unit ?? (first && unitIn(first)) ?? (isBare || !first ? timeUnit : 'h:mm');
  if (field.kind === 'distance') return unit ?? (notation.isRealDay ? 'km' : undefined);
  if (field.kind === 'degrees') return 'degrees';
  if (field.kind !== 'time' && field.kind !== 'window') return unit;
  return unit || (isBare && notation.timeNumbers === 'elapsed') ? `${unit ?? timeUnit} since midnight` : 'clock time';
}
