import { Findings } from '../../../model/findings.ts';
import { listed } from '../../../model/wording.ts';

const ROW = / row (\d+)/;
const RUNS_NAMED = 8;

/** Tells a cause once, by its first row, and names the other rows that share it. */
export class RowFindings extends Findings {
  readonly #causes = new Map<string, { index: number; message: string; rows: number[] }>();

  override fault(where: string, message: string): void {
    const row = Number(ROW.exec(where)?.[1]);
    // Rows differ in their values, which messages quote, and in the numbers that follow from those.
    const key = `${where.replace(ROW, '')} ${message.replace(/"[^"]*"|\d+/g, '')}`;
    const cause = row ? this.#causes.get(key) : undefined;
    if (cause && cause.rows.at(-1) !== row) cause.rows.push(row);
    else {
      if (row && !cause) this.#causes.set(key, { index: this.faults.length, message, rows: [row] });
      super.fault(where, message);
    }
  }

  /** People mend a sheet from top to bottom. */
  override throwFaults(): void {
    for (const { index, message, rows } of this.#causes.values()) {
      if (rows.length > 1 && this.faults[index])
        this.faults[index].message = `${message} The same in ${rowsNamed(rows.slice(1))}.`;
    }
    this.#causes.clear();
    const rowOf = ({ where }: { where: string }): string => where.replace(/( row \d+),.*/, '$1');
    this.faults.sort((one, other) => rowOf(one).localeCompare(rowOf(other), 'en', { numeric: true }));
    super.throwFaults();
  }
}

/** "rows 3–51, 60 and 72". */
function rowsNamed(rows: number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const row of rows.toSorted((one, other) => one - other)) {
    const last = runs.at(-1);
    if (last && row <= last[1] + 1) last[1] = row;
    else runs.push([row, row]);
  }
  const names = runs.slice(0, RUNS_NAMED).map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`));
  const more = runs.slice(RUNS_NAMED).reduce((sum, [first, last]) => sum + last - first + 1, 0);
  return `${rows.length > 1 ? 'rows' : 'row'} ${listed(more > 0 ? [...names, `${more} more`] : names)}`;
}
