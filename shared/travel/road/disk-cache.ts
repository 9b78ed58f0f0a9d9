import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CACHE_DAYS, type RoadCache } from './service.ts';

const OWN_FILE = /^[0-9a-f]{64}\.tile/;

/** A file for each entry. The folder is made, and cleared of expired entries, at the first write. */
export function diskCache(folder: string): RoadCache {
  const pathOf = (key: string): string => join(folder, `${key}.tile`);
  let prepared: Promise<void> | undefined;
  return {
    get: (key) => readFile(pathOf(key), 'utf8').catch(unlessMissing),
    async set(key, value) {
      prepared ??= prepare(folder);
      await prepared;
      // Renamed into place, so that another process never reads half an entry.
      const draft = `${pathOf(key)}.${randomUUID()}`;
      await writeFile(draft, value);
      await rename(draft, pathOf(key));
    },
  };
}

async function prepare(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  const expiry = new Date();
  expiry.setDate(expiry.getDate() - CACHE_DAYS);
  for (const name of await readdir(folder)) {
    if (!OWN_FILE.test(name)) continue;
    const file = await stat(join(folder, name)).catch(unlessMissing);
    if (file && file.mtime < expiry) await rm(join(folder, name), { force: true });
  }
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}
