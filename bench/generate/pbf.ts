// Writes the .osm.pbf format, as far as generated maps need it.
import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';
import type { OsmElement, OsmNode, OsmRelation, OsmWay, Tags } from '../../shared/maps/osm/pbf.ts';

const BLOCK_SIZE = 8000;
const MEMBER_TYPES = ['node', 'way', 'relation'];

type Write = (pbf: PbfWriter) => void;

const nested = (pbf: PbfWriter, field: number, write: Write): void =>
  pbf.writeMessage(field, (_, inner) => write(inner), null);
const deltas = (values: number[]): number[] => values.map((value, index) => value - (values[index - 1] ?? 0));

function bytesOf(write: Write): Uint8Array {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

function framed(type: string, data: Uint8Array): Buffer {
  const blob = bytesOf((pbf) => {
    pbf.writeVarintField(2, data.length);
    pbf.writeBytesField(3, deflateSync(data));
  });
  const header = bytesOf((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

/** The elements of one type. */
function block(elements: OsmElement[]): Uint8Array {
  const strings = new Map([['', 0]]);
  const indexOf = (text: string): number => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const pairsOf = (tags: Tags = {}): number[][] =>
    Object.entries(tags).flatMap(([key, value]) => (value ? [[indexOf(key), indexOf(value)]] : []));

  function writeNodes(pbf: PbfWriter, nodes: OsmNode[]): void {
    pbf.writePackedSVarint(1, deltas(nodes.map(({ id }) => id)));
    pbf.writePackedSVarint(8, deltas(nodes.map(({ lat }) => Math.round(1e7 * lat))));
    pbf.writePackedSVarint(9, deltas(nodes.map(({ lon }) => Math.round(1e7 * lon))));
    pbf.writePackedVarint(
      10,
      nodes.flatMap(({ tags }) => [...pairsOf(tags).flat(), 0]),
    );
  }

  function writeOther(pbf: PbfWriter, element: OsmWay | OsmRelation): void {
    const pairs = pairsOf(element.tags);
    pbf.writeVarintField(1, element.id);
    for (const side of [0, 1])
      pbf.writePackedVarint(
        2 + side,
        pairs.map((pair) => pair[side]),
      );
    if (element.type === 'way') pbf.writePackedSVarint(8, deltas(element.refs));
    else {
      pbf.writePackedVarint(
        8,
        element.members.map(({ role }) => indexOf(role)),
      );
      pbf.writePackedSVarint(9, deltas(element.members.map(({ ref }) => ref)));
      pbf.writePackedVarint(
        10,
        element.members.map(({ type }) => MEMBER_TYPES.indexOf(type)),
      );
    }
  }

  const group = bytesOf((pbf) => {
    if (elements[0].type === 'node') nested(pbf, 2, (dense) => writeNodes(dense, elements as OsmNode[]));
    for (const element of elements)
      if (element.type !== 'node') nested(pbf, element.type === 'way' ? 3 : 4, (inner) => writeOther(inner, element));
  });
  return bytesOf((pbf) => {
    nested(pbf, 1, (table) => {
      for (const text of strings.keys()) table.writeStringField(1, text);
    });
    pbf.writeBytesField(2, group);
  });
}

/** The file, piece by piece. The elements must come sorted by type and id. */
export async function* pbfOf(elements: Iterable<OsmElement> | AsyncIterable<OsmElement>): AsyncGenerator<Buffer> {
  yield framed(
    'OSMHeader',
    bytesOf((pbf) => {
      for (const feature of ['OsmSchema-V0.6', 'DenseNodes']) pbf.writeStringField(4, feature);
    }),
  );
  let batch: OsmElement[] = [];
  for await (const element of elements) {
    if (batch.length === BLOCK_SIZE || (batch.length > 0 && batch[0].type !== element.type)) {
      yield framed('OSMData', block(batch));
      batch = [];
    }
    batch.push(element);
  }
  if (batch.length > 0) yield framed('OSMData', block(batch));
}
