// One OpenStreetMap extract as the source of roads, addresses and a report's backdrop. Each is prepared when first needed.

import { createHash } from 'node:crypto';
import { type FileHandle, open, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import pMemoize from 'p-memoize';
import type { Town } from '../model/backdrop.ts';
import { InputError } from '../model/errors.ts';
import { listed, printable } from '../model/wording.ts';
import type { Sources } from '../travel/sources.ts';
import { AddressCollector } from './addresses/collect.ts';
import { Gazetteer } from './addresses/gazetteer.ts';
import { lookUp } from './addresses/look-up.ts';
import { BackdropCollector, TOWNS_FILE } from './backdrop/collect.ts';
import { selectBackdrop } from './backdrop/select.ts';
import { type Archive, preparedPart } from './cache.ts';
import { BadMap, blocksOf } from './osm/pbf.ts';
import { readShapes } from './osm/shapes.ts';
import { actorPool } from './roads/actors.ts';
import { buildTiles } from './roads/build-tiles.ts';
import { mapRoadService } from './roads/network.ts';
import { findValhalla } from './roads/valhalla.ts';

/** Raise it whenever a part's files change their form or content. */
const PARTS_VERSION = 1;
const ADDRESSES_FILE = 'addresses.json';
const TOWNS_NAMED = 4;

export interface MapOptions {
  /** The folder for what is prepared. */
  cache: string;
  archive?: Archive;
  /** Ends a preparation. */
  signal?: AbortSignal;
  /** Only while a part is prepared: from 0 to 1. */
  onProgress?(part: 'roads' | 'addresses', share: number): void;
}

/** Throws an `InputError` unless the file is a whole PBF. */
export async function openMap(path: string, { cache, archive, signal, onProgress }: MapOptions): Promise<Sources> {
  const name = printable(basename(path));
  const explain = (error: NodeJS.ErrnoException): never => {
    if (error instanceof BadMap) throw InputError.at(printable(path), error.message);
    const cause = getSystemErrorMap().get(error.errno ?? 0)?.[1];
    if (!cause) throw error;
    if (error.path === path || error.syscall === 'read')
      throw InputError.at(printable(path), `This cannot be read: ${cause}.`);
    throw new Error(
      `The map cannot be prepared in ${printable(cache)}: ${cause}. Name another folder with --map-cache.`,
    );
  };
  const id = await withFile(path, fingerprint).catch(explain);
  const part = (kind: string, build: (folder: string) => Promise<void>): Promise<string> =>
    preparedPart(join(cache, `${id}-${kind}-${PARTS_VERSION}`), build, archive).catch(explain);
  const progressOf = (kind: 'roads' | 'addresses') => (share: number) => {
    signal?.throwIfAborted();
    onProgress?.(kind, share);
  };

  // A failure is not remembered, so that a process which lives on can try again.
  const places = pMemoize(() => part('places', (folder) => indexPlaces(path, folder, progressOf('addresses'))));
  const gazetteer = pMemoize(
    async () => new Gazetteer(JSON.parse(await readFile(join(await places(), ADDRESSES_FILE), 'utf8'))),
  );
  const actors = pMemoize(async () => {
    const valhalla = findValhalla();
    const tiles = await part(`roads-${valhalla.version}`, async (folder) => {
      onProgress?.('roads', 0);
      // The builder's own words for a damaged file say little.
      await buildTiles(valhalla, path, folder, { onProgress: (share) => onProgress?.('roads', share), signal }).catch(
        (error) => places().then(() => Promise.reject(error)),
      );
      onProgress?.('roads', 1);
    });
    return actorPool(valhalla, tiles);
  });
  const coverage = async (): Promise<string> => {
    const towns: Town[] = JSON.parse(await readFile(join(await places(), TOWNS_FILE), 'utf8'));
    const largest = towns.sort(([one], [other]) => one - other).slice(0, TOWNS_NAMED);
    return largest.length > 0 ? `, which covers ${printable(listed(largest.map(([, town]) => town)))}` : '';
  };
  const elsewhere = async (): Promise<Error> =>
    InputError.at(
      name,
      `No place of the problem is on this map${await coverage()}. Give an extract of the problem's region, and see that latitude and longitude are not swapped.`,
    );

  return {
    roads: mapRoadService({ open: actors, elsewhere }),
    backdrop: async (around) => selectBackdrop(await places(), around),
    async geocoder(addresses) {
      const known = await gazetteer();
      const lookups = addresses.map((address) => lookUp(address, known));
      // Where no address at all is found, the map is probably of another region.
      const where = lookups.some((lookup) => 'match' in lookup) ? '' : await coverage();
      for (const lookup of lookups)
        if ('unmatched' in lookup && lookup.unmatched.message.endsWith('the map')) lookup.unmatched.message += where;
      return { lookups, warnings: [] };
    },
  };
}

async function withFile<Result>(path: string, use: (file: FileHandle) => Promise<Result>): Promise<Result> {
  const file = await open(path);
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

/** By content, so that a newer extract under the old name is prepared anew. */
async function fingerprint(file: FileHandle): Promise<string> {
  await blocksOf(file);
  const hash = createHash('sha256');
  for await (const chunk of file.createReadStream({ start: 0, autoClose: false, highWaterMark: 2 ** 20 }))
    hash.update(chunk);
  return hash.digest('hex').slice(0, 32);
}

async function indexPlaces(path: string, folder: string, onProgress: (share: number) => void): Promise<void> {
  const [addresses, backdrop] = [new AddressCollector(), new BackdropCollector(folder)] as const;
  onProgress(0);
  await withFile(path, (file) => readShapes(file, [addresses, backdrop], (share) => onProgress(0.9 * share)));
  backdrop.finish();
  await writeFile(join(folder, ADDRESSES_FILE), JSON.stringify(addresses.finish()));
  onProgress(1);
}
