// Exports have a line for each item of an order. Such lines repeat the order's other cells, or leave them empty.
import type { Cell } from '../grid/types.ts';
import { Line } from '../table/line.ts';

const ADDED_UP = new Set(['load', 'return_load', 'profit']);

export function isItemOf(first: Line, line: Line): boolean {
  return line.table.known.every(
    (column) =>
      ADDED_UP.has(column.field.name) ||
      [first.text(column), ''].includes(line.text(column)) ||
      (first.text(column) === '' && !column.field.isPlace),
  );
}

/** One line with each cell's first value, and in the columns that are only carried through, all their different ones. */
export function joinedLine(lines: Line[]): Line {
  const [{ table, row }] = lines;
  if (lines.length === 1) return lines[0];
  const cellsAt = (index: number): Cell[] => lines.flatMap((line) => line.row.cells[index] ?? []);
  const cells = [...row.cells];
  for (const { index } of table.others) {
    const texts = [...new Set(cellsAt(index).map(({ text }) => text))];
    if (texts.length > 0) cells[index] = { text: texts.join('; ') };
  }
  for (const { index } of table.known) cells[index] = cellsAt(index)[0];
  return new Line(table, { ...row, cells });
}
