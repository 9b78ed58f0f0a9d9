// A prepared map in the bucket, so that a cold start copies it in seconds where preparing it may take minutes.
import { mkdir, readFile, writeFile as writeLocalFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import pLimit from 'p-limit';
import { type Archive, MANIFEST, manifestOf } from '../../shared/maps/cache.ts';
import { readBytes, writeFile } from './bucket.ts';
import { keys } from './keys.ts';

const FILES_AT_ONCE = 8;

export const mapArchive: Archive = {
  async fetch(part, folder) {
    const copy = async (path: string): Promise<boolean> => {
      const bytes = await readBytes(keys.mapFile(part, path));
      if (!bytes) return false;
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeLocalFile(join(folder, path), bytes);
      return true;
    };
    if (await copy(MANIFEST)) await pLimit(FILES_AT_ONCE).map(Object.keys(await manifestOf(folder)), copy);
  },

  async keep(part, folder) {
    const copy = async (path: string): Promise<void> =>
      writeFile(keys.mapFile(part, path), await readFile(join(folder, path)), 'application/octet-stream');
    await pLimit(FILES_AT_ONCE).map(Object.keys(await manifestOf(folder)), copy);
    await copy(MANIFEST);
  },
};
