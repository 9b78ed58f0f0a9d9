import { buffer } from 'node:stream/consumers';
import { type Entry, fromBufferPromise } from 'yauzl';
import { InputError } from '../../../model/errors.ts';
import type { InputFile } from '../../types.ts';

/** What is passed over costs little, so far more may be unpacked than kept. */
const MOST_MEGABYTES = { kept: 100, unpacked: 1000 };

/** The parts of a workbook, by their paths in any case. Only those that are asked for are unpacked. */
export interface Archive {
  text(path: string): Promise<string | undefined>;
  /** Piece by piece, for a part that may be huge. What the reader does not pass over, it must `keep`. */
  pieces(path: string): AsyncIterable<string> | undefined;
  keep(bytes: number): void;
}

/** yauzl holds each part to its stated size. */
export async function openArchive({ name, bytes }: InputFile): Promise<Archive> {
  const entries = new Map<string, Entry>();
  const zip = await unlessDamaged(name, async () => {
    const opened = await fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    for await (const entry of opened.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
    return opened;
  });
  const used = { kept: 0, unpacked: 0 };

  function spend(kind: keyof typeof used, size: number): void {
    used[kind] += size;
    if (used[kind] <= MOST_MEGABYTES[kind] * 1e6) return;
    const cause = `This workbook unpacks to more than ${MOST_MEGABYTES[kind]} MB.`;
    throw InputError.at(name, `${cause} Copy the rows that matter to a new one.`);
  }

  async function* piecesOf(entry: Entry): AsyncGenerator<string> {
    try {
      for await (const piece of (await zip.openReadStreamPromise(entry)).setEncoding('utf8')) {
        spend('unpacked', piece.length);
        yield piece;
      }
    } catch (error) {
      throw error instanceof InputError ? error : damaged(name);
    }
  }

  return {
    keep: (size) => spend('kept', size),
    pieces(path) {
      const entry = entries.get(path.toLowerCase());
      return entry && piecesOf(entry);
    },
    async text(path) {
      const entry = entries.get(path.toLowerCase());
      if (!entry) return undefined;
      spend('kept', entry.uncompressedSize);
      return unlessDamaged(name, async () => (await buffer(await zip.openReadStreamPromise(entry))).toString());
    },
  };
}

export function damaged(name: string): InputError {
  return InputError.at(name, 'This workbook is damaged or cut short. Open it and save it again as .xlsx, or as CSV.');
}

async function unlessDamaged<T>(name: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch {
    throw damaged(name);
  }
}
