// An .osm.pbf file is a row of compressed blocks. A library decodes each; the framing is read here, so that a bad file gets
// a clear message and the relations at the end can be read first.
import type { FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';
import { inflate } from 'node:zlib';
import { parse } from 'osm-pbf-parser-node';
import { PbfReader } from 'pbf';

export type Tags = Record<string, string | undefined>;

export interface OsmNode {
  type: 'node';
  id: number;
  lat: number;
  lon: number;
  tags?: Tags;
}

export interface OsmWay {
  type: 'way';
  id: number;
  refs: number[];
  tags?: Tags;
}

export interface OsmRelation {
  type: 'relation';
  id: number;
  members: { type: string; ref: number; role: string }[];
  tags?: Tags;
}

export type OsmElement = OsmNode | OsmWay | OsmRelation;

export interface Block {
  offset: number;
  length: number;
}

/** The message goes on from the file's name. */
export class BadMap extends Error {}

/** The format's own limits. */
const LARGEST = { header: 64 * 1024, blob: 32 * 1024 * 1024 };
const FIELD = { type: 1, dataSize: 3, raw: 1, zlib: 3 };

const DOWNLOAD_AGAIN = 'Download it again.';

/** The data blocks, in order. Throws unless the file is a whole PBF. */
export async function blocksOf(file: FileHandle): Promise<Block[]> {
  const { size } = await file.stat();
  const blocks: Block[] = [];
  for (let offset = 0; offset < size || offset === 0; ) {
    const start = await bytesAt(file, { offset, length: 4 });
    const length = start.length === 4 ? start.readUInt32BE() : Infinity;
    const header = length <= LARGEST.header ? headerOf(await bytesAt(file, { offset: offset + 4, length })) : undefined;
    if (offset === 0 && header?.type !== 'OSMHeader') throw notPbf(start);
    const block = { offset: offset + 4 + length, length: header?.dataSize ?? 0 };
    if (start.length < 4 || (length <= LARGEST.header && block.offset + block.length > size))
      throw new BadMap(`This map is cut short, after ${size.toLocaleString('en')} bytes. ${DOWNLOAD_AGAIN}`);
    if (!header?.type || block.length > LARGEST.blob) throw damaged(offset);
    if (header.type === 'OSMData') blocks.push(block);
    offset = block.offset + block.length;
  }
  return blocks;
}

export async function elementsOf(file: FileHandle, block: Block): Promise<OsmElement[]> {
  const bytes = await bytesAt(file, block);
  try {
    const blob = new PbfReader(bytes).readFields((field, found: { raw?: Uint8Array; zlib?: Uint8Array }, pbf) => {
      if (field === FIELD.raw) found.raw = pbf.readBytes();
      else if (field === FIELD.zlib) found.zlib = pbf.readBytes();
      else if (field > FIELD.zlib)
        throw new BadMap('This map is compressed in an unusual way. Save it again with "osmium cat".');
    }, {});
    const data = blob.zlib
      ? await promisify(inflate)(blob.zlib, { maxOutputLength: LARGEST.blob })
      : Buffer.from(blob.raw ?? []);
    return parse(data, {}) as OsmElement[];
  } catch (error) {
    throw error instanceof BadMap ? error : damaged(block.offset);
  }
}

async function bytesAt(file: FileHandle, { offset, length }: Block): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, offset);
  return buffer.subarray(0, bytesRead);
}

function headerOf(bytes: Buffer): { type?: string; dataSize?: number } | undefined {
  try {
    return new PbfReader(bytes).readFields((field, header: { type?: string; dataSize?: number }, pbf) => {
      if (field === FIELD.type) header.type = pbf.readString();
      else if (field === FIELD.dataSize) header.dataSize = pbf.readVarint();
    }, {});
  } catch {
    return undefined;
  }
}

function notPbf(start: Buffer): BadMap {
  const isText = /^\s*</.test(start.toString());
  const cure = isText
    ? 'It is XML or a web page. Download the .osm.pbf itself, or convert an .osm with "osmium cat".'
    : 'Give a file that ends in .osm.pbf.';
  return new BadMap(`This is no OpenStreetMap extract in the PBF format. ${cure}`);
}

const damaged = (offset: number): BadMap =>
  new BadMap(`This map is damaged, from byte ${offset.toLocaleString('en')} on. ${DOWNLOAD_AGAIN}`);
