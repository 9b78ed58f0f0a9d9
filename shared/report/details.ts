import type { Detail } from './data.ts';

/** The reader of VROOM's requests keeps its own notes under such keys. */
const BOOKKEEPING = /^vroom[A-Z]/;

/** A user's free `meta` as labelled texts: one for each key of an object, or a single note. `ours` come first. */
export function detailsOf(meta: unknown, ours: Detail[] = []): Detail[] | undefined {
  const isRecord = typeof meta === 'object' && meta !== null && !Array.isArray(meta);
  const entries: [string, unknown][] = isRecord ? Object.entries(meta) : [['note', meta]];
  const details = entries
    .filter(([label, value]) => (value ?? '') !== '' && !BOOKKEEPING.test(label))
    .map(([label, value]): Detail => [label, typeof value === 'string' ? value : JSON.stringify(value)]);
  return ours.length + details.length > 0 ? [...ours, ...details] : undefined;
}
