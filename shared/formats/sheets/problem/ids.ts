import { type Line, text } from '../table/line.ts';

/** A row without a usable id is reported and named after its place, so that its other cells are still checked. */
export function readId(line: Line, noun: string): string {
  if (!line.table.byField.has('id')) return `row ${line.row.number}`;
  if (line.filled('id').length === 0) {
    const where = line.where(...(line.table.byField.get('id') ?? []));
    line.table.findings.fault(where, `The cell is empty. Give the ${noun} an id, or delete the row.`);
  }
  return line.read('id', text) ?? `row ${line.row.number}`;
}
