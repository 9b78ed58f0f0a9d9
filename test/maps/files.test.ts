import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { preparedPart } from '../../shared/maps/cache.ts';
import { openMap } from '../../shared/maps/index.ts';
import { InputError } from '../../shared/model/errors.ts';
import { aFolder } from '../cli/tandem.ts';
import { townElements, writeTown } from './town.ts';

describe('a bad map', () => {
  const spoiled = (bytes: Buffer) => Buffer.from(bytes).fill(7, 300, 400);

  it.each([
    ['is empty', () => '', 'no OpenStreetMap extract'],
    ['is a sheet', () => 'id,address\n', 'no OpenStreetMap extract'],
    ['is XML', () => '<?xml version="1.0"?><osm/>', 'It is XML'],
    ['is cut short in a block', (bytes: Buffer) => bytes.subarray(0, -5), 'cut short'],
    ['is cut short in a header', (bytes: Buffer) => Buffer.concat([bytes, bytes.subarray(0, 7)]), 'cut short'],
    ['is damaged', spoiled, 'damaged'],
  ])('is refused if it %s', async (_, change, message) => {
    const folder = aFolder();
    const path = await writeTown(folder);
    writeFileSync(path, change(readFileSync(path)));
    const error = await openMap(path, { cache: join(folder, 'cache') })
      .then(({ roads }) => roads.network(undefined))
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });

  it.each([
    ['not sorted', townElements().toReversed()],
    ['no roads', townElements().filter(({ type }) => type === 'node')],
  ])('is refused where it has or is: %s', async (message, elements) => {
    const folder = aFolder();
    const { roads } = await openMap(await writeTown(folder, elements), { cache: join(folder, 'cache') });
    await expect(roads.network(undefined)).rejects.toThrow(message);
  });

  it('is refused if it is missing, or a folder', async () => {
    const folder = aFolder();
    await expect(openMap(join(folder, 'none'), { cache: folder })).rejects.toThrow(
      'none: This cannot be read: no such file',
    );
    await expect(openMap(folder, { cache: join(folder, 'cache') })).rejects.toThrow(InputError);
  });
});

describe('a prepared part', () => {
  const NAME = `${'0'.repeat(32)}-roads-1`;

  function aPart() {
    const cache = aFolder();
    const part = { cache, folder: join(cache, NAME), builds: 0 };
    const build = async (draft: string) => writeFileSync(join(draft, 'tile'), `build ${++part.builds}`);
    return Object.assign(part, { build, content: () => readFileSync(join(part.folder, 'tile'), 'utf8') });
  }

  it('is built once, and again when a file of it has gone', async () => {
    const part = aPart();
    await preparedPart(part.folder, part.build);
    await preparedPart(part.folder, part.build);
    expect(part.content()).toBe('build 1');
    rmSync(join(part.folder, 'tile'));
    await preparedPart(part.folder, part.build);
    expect(part.content()).toBe('build 2');
  });

  it('is not left half done by a run that fails', async () => {
    const { cache, folder, build } = aPart();
    await expect(
      preparedPart(folder, (draft) => build(draft).then(() => Promise.reject(new Error('Stopped')))),
    ).rejects.toThrow('Stopped');
    expect(readdirSync(cache)).toEqual([]);
  });

  it('is the first to finish of two runs at once', async () => {
    const part = aPart();
    await preparedPart(part.folder, async (draft) => {
      await preparedPart(part.folder, part.build);
      await part.build(draft);
    });
    expect([part.content(), readdirSync(part.cache)]).toEqual(['build 1', [NAME]]);
  });

  it("clears away old drafts and unused maps, and nothing of the user's", async () => {
    const { cache, folder, build } = aPart();
    const names = ['draft-abc123', `${'1'.repeat(32)}-places-1`, 'holiday photos'];
    for (const name of names) {
      mkdirSync(join(cache, name));
      utimesSync(join(cache, name), 0, 0);
    }
    await preparedPart(folder, build);
    expect(names.map((name) => existsSync(join(cache, name)))).toEqual([false, false, true]);
  });
});
