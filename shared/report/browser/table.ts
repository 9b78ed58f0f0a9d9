import { number } from '../day/numbers.ts';
import { arrowKeys } from './arrow-keys.ts';
import { button, type Child, html } from './dom.ts';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => Child | Child[];
  class?: string;
}

const FIRST_ROWS = 12;

function rowOf<Row>(columns: Column<Row>[], row: Row): HTMLElement {
  return html(
    'tr',
    {},
    columns.map((column) => html('td', { class: column.class }, column.cell(row))),
  );
}

export function table<Row>(columns: Column<Row>[], rows: Row[]): HTMLTableElement {
  const titles = columns.map((column) => html('th', { scope: 'col', class: column.class }, column.title));
  const body = rows.map((row) => rowOf(columns, row));
  return html('table', {}, html('thead', {}, html('tr', {}, titles)), html('tbody', {}, body));
}

/** A table that may have thousands of rows: it shows the first, and the rest on request or on paper. */
export function longTable<Row>(columns: Column<Row>[], rows: Row[]): HTMLElement {
  const shown = arrowKeys(table(columns, rows.slice(0, FIRST_ROWS)));
  const frame = html('div', { class: 'table-frame' }, shown);
  if (rows.length <= FIRST_ROWS) return frame;

  function showAll(): void {
    if (!more.isConnected) return;
    const hadFocus = document.activeElement === more;
    for (const row of rows.slice(FIRST_ROWS)) shown.tBodies[0].append(rowOf(columns, row));
    more.remove();
    if (hadFocus) shown.tBodies[0].rows[FIRST_ROWS].querySelector('button')?.focus();
  }

  const more = button({ class: 'more' }, showAll, `Show all ${number(rows.length)}`);
  addEventListener('beforeprint', showAll);
  frame.append(more);
  return frame;
}
