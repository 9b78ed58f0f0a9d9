import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import simplify from 'simplify-js';
import { type Feature, type FeatureKind, isArea, type Town } from '../../model/backdrop.ts';
import { toPolyline } from '../../model/polyline.ts';
import type { Point } from '../../travel/road/service.ts';
import { type Box, boxOf, METRES_IN_A_DEGREE } from '../osm/geometry.ts';
import type { Tags } from '../osm/pbf.ts';
import type { Shape, ShapeReader } from '../osm/shapes.ts';
import { PLACE_KINDS } from '../osm/tags.ts';

export const FEATURES_FILE = 'features.jsonl';
export const TOWNS_FILE = 'towns.json';

/** A line of the file is the feature's box, a tab, and the feature: so most are passed over without being parsed. */
const lineOf = (box: Box, feature: Feature): string =>
  `${box.map((edge) => edge.toFixed(4))}\t${JSON.stringify(feature)}\n`;

const KINDS: [key: string, values: RegExp, kind: FeatureKind][] = [
  ['highway', /^(motorway|trunk|primary)(_link)?$/, 'highway'],
  ['highway', /^(secondary|tertiary)(_link)?$/, 'road'],
  ['highway', /^(residential|unclassified|living_street|pedestrian|road)$/, 'street'],
  ['highway', /^(service|track)$/, 'lane'],
  ['railway', /^rail$/, 'rail'],
  ['natural', /^water$/, 'water'],
  ['waterway', /^riverbank$/, 'water'],
  ['landuse', /^reservoir$/, 'water'],
  ['natural', /^coastline$/, 'river'],
  ['waterway', /^(river|canal)$/, 'river'],
  ['waterway', /^stream$/, 'stream'],
  ['landuse', /^forest$/, 'green'],
  ['natural', /^wood$/, 'green'],
  ['leisure', /^park$/, 'green'],
  ['landuse', /^(residential|commercial|industrial|retail)$/, 'built'],
];
/** How far a drawn line may stray from the true one, in metres. */
const TOLERANCE = { line: 1.5, area: 6 };
const BUFFERED_LINES = 5000;

function kindOf(tags: Tags): FeatureKind | undefined {
  const kind = KINDS.find(([key, values]) => key in tags && values.test(tags[key] ?? ''))?.[2];
  const isHidden = tags.tunnel !== undefined && tags.highway === undefined;
  return isHidden || (kind === 'rail' && tags.service) ? undefined : kind;
}

/** Writes what a report may draw into a folder, as it streams by. */
export class BackdropCollector implements ShapeReader {
  readonly #folder: string;
  readonly #towns: Town[] = [];
  #lines: string[] = [];

  constructor(folder: string) {
    this.#folder = folder;
  }

  wants(tags: Tags): boolean {
    return kindOf(tags) !== undefined || PLACE_KINDS.has(tags.place);
  }

  add({ type, tags, lines }: Shape): void {
    const kind = kindOf(tags);
    const place = PLACE_KINDS.get(tags.place);
    if (type === 'node' && place && tags.name)
      this.#towns.push([place.rank, tags.name, lines[0][0][1], lines[0][0][0]]);
    if (!kind || lines[0].length < 2 || (type === 'relation' && !isArea(kind))) return;
    const drawn = lines.map((line) => toPolyline(simplified(line, isArea(kind) ? TOLERANCE.area : TOLERANCE.line)));
    const feature: Feature = tags.highway && tags.name ? [kind, drawn, tags.name] : [kind, drawn];
    if (this.#lines.push(lineOf(boxOf(lines.flat()), feature)) >= BUFFERED_LINES) this.#flush();
  }

  finish(): void {
    this.#flush();
    writeFileSync(join(this.#folder, TOWNS_FILE), JSON.stringify(this.#towns));
  }

  #flush(): void {
    appendFileSync(join(this.#folder, FEATURES_FILE), this.#lines.join(''));
    this.#lines = [];
  }
}

function simplified(line: Point[], metres: number): Point[] {
  const points = line.map(([x, y]) => ({ x, y }));
  return simplify(points, metres / METRES_IN_A_DEGREE, true).map(({ x, y }) => [x, y]);
}
