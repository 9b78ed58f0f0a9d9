// Second thoughts on what the headers alone suggest. A column that is left out here is carried through.
import type { SheetSettings } from '../../../model/sheet-settings.ts';
import type { Row } from '../grid/types.ts';
import { type Column, cellsOf } from '../table/columns.ts';
import { isInferred, plainWordsOf, quantityNamed } from '../table/headers.ts';
import { mostlyAre } from '../table/looks.ts';
import { reviewNumbers } from './addresses.ts';

const isLoad = ({ field }: Column): boolean => field.name === 'load';
const sideOf = ({ field }: Column): string | undefined => /^(pickup|delivery)_/.exec(field.name)?.[1];

export const mayBeMoney = (column: Column): boolean =>
  isLoad(column) && column.rank >= 0 && !column.qualifier && plainWordsOf(column.header).includes('amount');

/** `dimensions` are the fleet's. */
export function reviewOrders(all: Column[], rows: Row[], dimensions: string[], settings: SheetSettings): Column[] {
  const columns = reviewNumbers(all).filter(
    (column) => !(mayBeMoney(column) && mostlyAre(cellsOf(rows, column.index), 'money')),
  );
  return columns.filter(
    (column) =>
      isWantedLoad(column, columns, dimensions) &&
      fitsLayout(column, columns) &&
      isUsableId(column, columns, rows) &&
      isMeantAsRule(column, settings),
  );
}

/** Many sheets have a "Group" or "Goods" that is only a note, and would be planned wrongly as a rule. */
function isMeantAsRule(column: Column, { incompatible }: SheetSettings): boolean {
  const { field, header, rank } = column;
  if (field.name === 'goods') return incompatible !== undefined;
  if (field.name === 'after_orders') return !isInferred(column);
  return field.name !== 'group' || header === 'group' || (rank !== 0 && !isInferred(column));
}

/** Beside `Weight (kg)` a `Quantity` is no load, and a bare `Volume` is one only where the fleet has a volume. */
function isWantedLoad(column: Column, columns: Column[], dimensions: string[]): boolean {
  if (!isLoad(column) || column.qualifier || column.rank <= 0) return true;
  const quantity = quantityNamed(column.header);
  const others = columns.filter((other) => other !== column && isLoad(other));
  const isStated = others.some((other) => other.qualifier && quantityNamed(other.header) === quantity);
  if (quantity && !isStated && dimensions.some((dimension) => quantityNamed(dimension) === quantity)) return true;
  return !others.some((other) => other.qualifier || other.rank < column.rank);
}

/** A header that was only inferred must not give a row a stop, a place or a window that the rest of the sheet denies. */
function fitsLayout(column: Column, columns: Column[]): boolean {
  if (!isInferred(column)) return true;
  const { name, kind, isPlace, isCarried } = column.field;
  const others = columns.filter((other) => other !== column);
  const placed = new Set(columns.filter(({ field }) => field.isPlace).map(sideOf));
  const hasTypes = others.some(({ field }) => field.name === 'type' || field.name.startsWith('is_'));
  const side = sideOf(column);
  if (isCarried) return !others.some(({ field }) => field.kind === 'degrees' || field.name === name);
  if (side) return isPlace || placed.has(side) || hasTypes || (side === 'delivery' && placed.has(undefined));
  const isOfOneStop = isPlace || kind === 'time' || (kind === 'window' && name !== 'appointment');
  return !(isOfOneStop && placed.has('pickup') && placed.has('delivery'));
}

/** A customer's name or number serves as the id only while no two rows share it, and none lacks it. */
function isUsableId(column: Column, columns: Column[], rows: Row[]): boolean {
  const words = plainWordsOf(column.header);
  const isStandIn = column.rank >= 0 && (words.includes('name') || (isInferred(column) && !words.includes('order')));
  if (column.field.name !== 'id' || !isStandIn) return true;
  if (!isInferred(column) && columns.some(({ field }) => field.name === 'type')) return true;
  const ids = cellsOf(rows, column.index).map(({ text }) => text);
  return new Set(ids).size === ids.length && (!isInferred(column) || ids.length === rows.length);
}
