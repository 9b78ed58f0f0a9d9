import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { openMap } from '../../shared/maps/index.ts';
import { writeTown } from './town.ts';

/** The town's file and one cache, for all the tests of a file. */
export async function sharedTown() {
  const folder = mkdtempSync(join(tmpdir(), 'tandem-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const [map, mapCache] = [await writeTown(folder), join(folder, 'cache')];
  return { map, mapCache, sources: await openMap(map, { cache: mapCache }) };
}
