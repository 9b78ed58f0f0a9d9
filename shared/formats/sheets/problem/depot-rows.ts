// Sheets that were made for other solvers list the depot among the stops.
import { metresBetween } from '../../../model/geography.ts';
import type { Vehicle } from '../../../model/problem.ts';
import { isDepot, mentionsDepot } from '../cells/words.ts';
import type { AnyColumn } from '../table/columns.ts';
import type { Table } from '../table/index.ts';
import { flag, Line } from '../table/line.ts';
import { addressOf } from './addresses.ts';
import type { Context } from './context.ts';
import { type Places, placeColumns } from './places.ts';

/** In metres: a depot that is further than this from every start is another place. */
const SAME_DEPOT = 300;
/** A text that more rows have, such as the depot that they are served from, singles out none. */
const ROWS_COMPARED = 50;

/** The lines of the orders, and the locations of the depots. */
export function withoutDepots(
  table: Table,
  fleet: Vehicle[],
  { places }: Context,
): { lines: Line[]; depots: string[] } {
  const depots = new Set<string>();
  const lines = table.rows
    .map((row) => new Line(table, row))
    .filter((line) => {
      if (!isFlagged(line) && !isNamedSo(line)) return true;
      const prefix = ['', 'delivery_'].find((it) => placeColumns(line, it).length > 0 || addressOf(line, it));
      const depot = prefix === undefined ? undefined : places.read(line, prefix, addressOf(line, prefix)).id;
      if (depot !== undefined) depots.add(depot);
      const isUsed =
        !depot || fleet.some(({ start }) => start === undefined || start === depot || isNear(places, start, depot));
      const use = isUsed ? '' : ' No vehicle starts there: each starts where the fleet says.';
      table.findings.warn(`depot ${isUsed}`, line.where(), `This is taken for the depot, and is no order.${use}`);
      return false;
    });
  return { lines, depots: [...depots] };
}

function isFlagged(line: Line): boolean {
  return line.read('is_depot', flag) || line.filled('type').some((column) => isDepot(line.text(column)));
}

/** A name alone may be that of a customer's warehouse. So the row must also have no load, or come first as number 0. */
function isNamedSo(line: Line): boolean {
  const { known, others, rows } = line.table;
  const isOwn = ({ index }: AnyColumn): boolean =>
    rows.slice(0, ROWS_COMPARED).every((row) => row === line.row || !mentionsDepot(row.cells[index]?.text ?? ''));
  const labels = [...line.filled('id'), ...line.filled('location'), ...others];
  const names = labels
    .filter((column) => mentionsDepot(line.text(column)) && isOwn(column))
    .map((column) => line.text(column));
  const hasSides =
    line.filled('type').length > 0 || placeColumns(line, 'pickup_').length > 0 || addressOf(line, 'pickup_');
  if (names.length === 0 || hasSides || rows.length < 2) return false;

  const loads = known.filter(({ field }) => field.kind === 'amount');
  const isEmpty = loads.length > 0 && loads.every((column) => !/[1-9]/.test(line.text(column)));
  if (line.row !== rows[0]) return isEmpty && names.some(isDepot);
  const isNumberZero = line.filled('id').some((column) => /^0+$/.test(line.text(column)));
  return isNumberZero || isEmpty || (loads.length === 0 && names.some(isDepot));
}

function isNear(places: Places, one: string | null, other: string): boolean {
  const [from, to] = [one ?? '', other].map((id) => ({
    lat: places.at(id)?.lat ?? NaN,
    lon: places.at(id)?.lon ?? NaN,
  }));
  return metresBetween(from, to) <= SAME_DEPOT;
}
