import type { FileHandle } from 'node:fs/promises';
import type { Point } from '../../travel/road/service.ts';
import { ringsOf } from './geometry.ts';
import { NodeTable } from './node-table.ts';
import { BadMap, type Block, blocksOf, elementsOf, type OsmElement, type OsmRelation, type Tags } from './pbf.ts';

/** Something on the map, with its geometry: one point, one line, or the rings of an area. */
export interface Shape {
  type: OsmElement['type'];
  tags: Tags;
  lines: Point[][];
}

export interface ShapeReader {
  wants(tags: Tags): boolean;
  add(shape: Shape): void;
}

const ORDER = { node: 0, way: 1, relation: 2 };

/** Streams the map to the readers. It holds the places of all nodes, and the ways of the relations that are wanted. */
export async function readShapes(
  file: FileHandle,
  readers: ShapeReader[],
  onProgress: (share: number) => void,
): Promise<void> {
  const blocks = await blocksOf(file);
  const wanting = (tags: Tags | undefined): ShapeReader[] =>
    tags ? readers.filter((reader) => reader.wants(tags)) : [];
  const { memberWays, streetOf } = await surveyRelations(file, blocks, (tags) => wanting(tags).length > 0);
  const nodes = new NodeTable();

  function linesOf(element: OsmElement): Point[][] | undefined {
    if (element.type === 'node') return [[[element.lon, element.lat]]];
    const lines =
      element.type === 'way'
        ? [nodes.pointsOf(element.refs)]
        : outlineOf(element).map((way) => memberWays.get(way) ?? []);
    if (lines.some(({ length }) => length === 0)) return undefined;
    return element.type === 'way' ? lines : ringsOf(lines);
  }

  let last: OsmElement | undefined;
  for (const [index, block] of blocks.entries()) {
    for (const element of await elementsOf(file, block)) {
      if (last && (ORDER[element.type] - ORDER[last.type] || element.id - last.id) < 0)
        throw new BadMap('This map is not sorted by type and id. Sort it with "osmium sort".');
      last = element;
      if (element.type === 'node') nodes.add(element);
      else if (element.type === 'way' && memberWays.has(element.id))
        memberWays.set(element.id, nodes.pointsOf(element.refs));
      const takers = wanting(element.tags);
      const lines = takers.length > 0 && linesOf(element);
      if (!lines) continue;
      const street = streetOf.get(element.type + element.id);
      const tags = street ? { 'addr:street': street, ...element.tags } : (element.tags ?? {});
      for (const reader of takers) reader.add({ type: element.type, tags, lines });
    }
    onProgress((index + 1) / blocks.length);
  }
}

function outlineOf({ members }: OsmRelation): number[] {
  return members
    .filter(({ type, role }) => type === 'way' && ['outer', 'inner', ''].includes(role))
    .map(({ ref }) => ref);
}

/** Relations come last in a file, but say which ways must be kept, and in some countries which street a house is in. */
async function surveyRelations(
  file: FileHandle,
  blocks: Block[],
  isWanted: (tags: Tags) => boolean,
): Promise<{ memberWays: Map<number, Point[]>; streetOf: Map<string, string> }> {
  const memberWays = new Map<number, Point[]>();
  const streetOf = new Map<string, string>();
  for (const block of blocks.toReversed()) {
    const elements = await elementsOf(file, block);
    for (const element of elements) {
      if (element.type !== 'relation' || !element.tags) continue;
      const { tags, members } = element;
      if (tags.type === 'associatedStreet' && tags.name) {
        for (const { type, ref, role } of members) if (role !== 'street') streetOf.set(type + ref, tags.name);
      } else if (isWanted(tags)) for (const way of outlineOf(element)) memberWays.set(way, []);
    }
    if (elements.some(({ type }) => type !== 'relation')) break;
  }
  return { memberWays, streetOf };
}
