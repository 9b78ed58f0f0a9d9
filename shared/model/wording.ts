import type { SheetColumn } from './sheet-columns.ts';

export { printable, quote } from './quoting.ts';

/** At most two decimals, but never 0 for something that is not. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return 'unlimited';
  return String(Number(Math.abs(value) < 0.1 ? value.toPrecision(2) : value.toFixed(2)));
}

/** "250 kg", or "250" in the dimension of bare numbers. */
export function formatAmount(value: number, dimension: string): string {
  return dimension ? `${formatNumber(value)} ${dimension}` : formatNumber(value);
}

/** "1 order", "20,000 orders". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  const digits = formatNumber(count).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  return `${digits} ${digits === '1' ? noun : plural}`;
}

/** "a, b and c". */
export function listed(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** As tables show a sheet's column. */
export const takenFor = ({ field, suggestion }: SheetColumn): string =>
  field ?? (suggestion ? `(not used; looks like ${suggestion})` : '(a note)');
export const unitsOf = ({ unit, convertedTo }: SheetColumn): string | undefined =>
  convertedTo ? `${unit} → ${convertedTo}` : unit;
