import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { stringify } from 'csv-stringify/sync';
import { markdownTable } from 'markdown-table';
import { NODE } from './command.ts';

/** Its keys are the headings. */
export type Row = Record<string, string | number | undefined>;

/** In Markdown, ready for the docs. The first column is the label, and the others are aligned as numbers. */
export function printTable(rows: Row[]): void {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const cells = rows.map((row) => headings.map((heading) => String(row[heading] ?? '')));
  console.log(markdownTable([headings, ...cells], { align: headings.map((_, column) => (column > 0 ? 'r' : '')) }));
}

export function saveCsv(path: string, rows: Row[]): void {
  writeFileSync(path, stringify(rows, { header: true }));
}

/** How far `value` lies above `reference`: "+1.25%". */
export function gap(value: number, reference: number): string {
  const percent = Number((100 * (value / reference - 1)).toFixed(2));
  return `${percent > 0 ? '+' : ''}${percent.toFixed(2)}%`;
}

export function total<Item>(items: Item[], valueIn: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueIn(item), 0);
}

export function printMachine(): void {
  const version = execFileSync(NODE, ['--version'], { encoding: 'utf8' }).trim();
  console.log(`${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, Node ${version}\n`);
}
