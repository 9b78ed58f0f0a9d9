import { zipSync } from 'fflate';
import type { Writing } from '../formats/types.ts';
import { driversPages } from '../report/drivers/index.ts';

/** A fixed date, so that the same plan gives the same bytes. */
const WRITTEN = '2000-01-01T12:00';

/** The drivers' pages as one zip file. */
export async function writeDrivers(writing: Writing): Promise<Uint8Array> {
  const pages = [...driversPages(writing)].map(([name, page]) => [name, new TextEncoder().encode(page)]);
  return zipSync(Object.fromEntries(pages), { mtime: WRITTEN });
}
