import { createHash } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import QuickLRU from 'quick-lru';
import type * as z from 'zod';
import { codeOf } from '../../library/system-error.ts';
import { isObject } from '../../shared/model/values.ts';
import { FILE_NAME, FORMAT_VERSION } from './format.ts';

type Kind = 'inputs' | 'findings' | 'problem' | 'plan';

const DRAFT = '.draft';
/** Enough for one day's current revision, and the one before. */
const VALUES_KEPT = 12;

/** By file name, which follows from the content, so all days share it. */
const values = new QuickLRU<string, unknown>({ maxSize: VALUES_KEPT });

/** One day's folder of files that never change. Callers must not change what they read either. */
export class DayFiles {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  async putBytes(bytes: Uint8Array, ending = 'upload'): Promise<string> {
    const name = `${createHash('sha256').update(bytes).digest('hex').slice(0, 24)}.${ending}`;
    await writeWhole(join(this.folder, name), bytes);
    return name;
  }

  bytes(name: string): Promise<Uint8Array> {
    return readFile(join(this.folder, name));
  }

  async put(kind: Kind, value: object): Promise<string> {
    const name = await this.putBytes(Buffer.from(JSON.stringify(value)), `${kind}.json`);
    values.set(name, value);
    return name;
  }

  async get<Value>(name: string): Promise<Value> {
    const value = values.get(name) ?? JSON.parse(await readFile(join(this.folder, name), 'utf8'));
    values.set(name, value);
    return value;
  }

  async removeAllBut(inUse: Set<string | undefined>): Promise<void> {
    const isOurs = (name: string): boolean => FILE_NAME.test(name.replace(DRAFT, ''));
    const idle = (await readdir(this.folder)).filter((name) => isOurs(name) && !inUse.has(name));
    await Promise.all(idle.map((name) => rm(join(this.folder, name), { force: true })));
  }
}

/** On the disk before it has its name, so that neither a kill nor a power cut leaves half a file. Only its owner reads it. */
export async function writeWhole(path: string, content: Uint8Array | string): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const draft = await open(path + DRAFT, 'w', 0o600);
  try {
    await draft.writeFile(content);
    await draft.datasync();
  } finally {
    await draft.close();
  }
  await rename(path + DRAFT, path);
}

/** Nothing where there is no such file. One that cannot be understood is an error, so that it is never written over. */
export async function readVersioned<Value>(path: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
  let value: unknown;
  try {
    value = JSON.parse(await readFile(path, 'utf8'));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    if (!(error instanceof SyntaxError)) throw error;
  }
  const { data } = schema.safeParse(value);
  if (data) return data;
  const isLater = isObject(value) && Number(value.version) > FORMAT_VERSION;
  throw new Error(
    `${path} ${isLater ? 'was written by a later Tandem. Upgrade to open it' : 'is damaged. Restore it, or move it away'}.`,
  );
}
