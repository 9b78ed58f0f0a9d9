// A map is prepared once, in parts. Each is built in a folder of its own and then renamed into place, so a run that is
// killed leaves nothing half done, and of two runs at once the first to finish wins.
import { mkdir, mkdtemp, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';

export const MANIFEST = 'manifest.json';

const DAY = 86_400_000;
const KEPT_DAYS = { draft: 1, part: 30 };
const PART = /^[0-9a-f]{32}-[\w.-]+$/;
const DRAFT = /^draft-\w{6}$/;

/** Keeps parts where other machines can have them too. */
export interface Archive {
  /** Fills the empty folder, as far as it has the part's files. */
  fetch(part: string, folder: string): Promise<void>;
  keep(part: string, folder: string): Promise<void>;
}

/** Makes sure that the folder is whole. */
export async function preparedPart(
  folder: string,
  build: (draft: string) => Promise<void>,
  archive?: Archive,
): Promise<string> {
  if (await isWhole(folder)) {
    // A cache that can only be read is still of use.
    await utimes(folder, new Date(), new Date()).catch(() => {});
    return folder;
  }
  const cache = dirname(folder);
  await mkdir(cache, { recursive: true });
  await sweep(cache);
  const draft = await mkdtemp(join(cache, 'draft-'));
  try {
    await archive?.fetch(basename(folder), draft);
    if (!(await isWhole(draft))) {
      await rm(draft, { recursive: true });
      await mkdir(draft);
      await build(draft);
      await writeFile(join(draft, MANIFEST), JSON.stringify(await sizesIn(draft)));
      await archive?.keep(basename(folder), draft);
    }
    await publish(draft, folder);
    return folder;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

/** The size of each file of a part, by its path there. */
export async function manifestOf(folder: string): Promise<Record<string, number>> {
  return JSON.parse(await readFile(join(folder, MANIFEST), 'utf8'));
}

/** A rename cannot replace a folder with files in it. That one is either another run's, or damaged. */
async function publish(draft: string, folder: string): Promise<void> {
  try {
    await rename(draft, folder);
  } catch {
    if (await isWhole(folder)) return;
    await rm(folder, { recursive: true, force: true });
    await rename(draft, folder);
  }
}

/** Programs that clean up caches delete single files, and Valhalla would take a missing tile for open country. */
async function isWhole(folder: string): Promise<boolean> {
  try {
    const files = Object.entries(await manifestOf(folder));
    const stats = await Promise.all(files.map(([path]) => stat(join(folder, path))));
    return stats.every(({ size }, index) => size === files[index][1]);
  } catch {
    return false;
  }
}

async function sizesIn(folder: string, root = folder): Promise<Record<string, number>> {
  const sizes: Record<string, number> = {};
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) Object.assign(sizes, await sizesIn(path, root));
    else sizes[relative(root, path)] = (await stat(path)).size;
  }
  return sizes;
}

/** Removes the drafts of runs that died, and the parts of maps that nobody uses any more. */
async function sweep(cache: string): Promise<void> {
  for (const name of await readdir(cache)) {
    const days = DRAFT.test(name) ? KEPT_DAYS.draft : PART.test(name) ? KEPT_DAYS.part : Infinity;
    const used = await stat(join(cache, name)).catch(() => undefined);
    if (used && Date.now() - used.mtimeMs > days * DAY) await rm(join(cache, name), { recursive: true, force: true });
  }
}
