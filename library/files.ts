import { createReadStream, readFileSync, statSync } from 'node:fs';
import type { InputFile } from '../shared/formats/types.ts';
import { InputError } from '../shared/model/errors.ts';
import { LIMITS } from '../shared/model/limits.ts';
import { printable } from '../shared/model/quoting.ts';
import { causeOf } from './system-error.ts';

export const STANDARD_INPUT = '-';

export function readInput(path: string): Promise<InputFile> {
  return path === STANDARD_INPUT ? read('standard input', () => gather(process.stdin)) : readFile(path);
}

export function readFile(path: string): Promise<InputFile> {
  return read(path, async () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    // A pipe or a device does not know its size, and may never end.
    if (!stats.isFile()) return gather(createReadStream(path));
    refuseAboveLimit(stats.size);
    return readFileSync(path);
  });
}

async function read(name: string, bytes: () => Promise<Uint8Array>): Promise<InputFile> {
  try {
    return { name, bytes: await bytes() };
  } catch (error) {
    throw InputError.at(printable(name), `This cannot be read: ${causeOf(error)}.`);
  }
}

async function gather(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    refuseAboveLimit(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function refuseAboveLimit(size: number): void {
  if (size > LIMITS.bytes) throw new Error(`it is larger than the limit of ${LIMITS.bytes / 2 ** 20} MiB`);
}
