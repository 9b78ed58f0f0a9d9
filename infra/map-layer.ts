// The map and Valhalla reach the one function that needs them as a layer, so that no other function grows.
import { closeSync, cpSync, mkdtempSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Architecture, Code, LayerVersion } from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';
import { MAP_IN_LAYER } from '../functions/runtime/settings.ts';
import { findValhalla, VALHALLA_PACKAGE } from '../shared/maps/roads/valhalla.ts';
import { InputError } from '../shared/model/errors.ts';
import { printable } from '../shared/model/quoting.ts';

/** A function and its layers may unpack to 250 MiB. This leaves room for Valhalla, and is prepared in a few minutes. */
export const LARGEST_MAP = 150e6;

/** Of the package's builds and tools, what Lambda runs. */
const NEEDED = [
  'package.json',
  'index.js',
  'lib',
  'linux/arm64/lib',
  'linux/arm64/valhalla_node.node',
  'linux/arm64/valhalla_build_tiles',
];

export function createMapLayer(scope: Construct, map: string): LayerVersion {
  checkMap(map);
  const { folder } = findValhalla();
  const staging = mkdtempSync(join(tmpdir(), 'tandem-layer-'));
  try {
    const copy = (from: string, to: string): void =>
      cpSync(from, join(staging, to), { recursive: true, dereference: true });
    copy(map, MAP_IN_LAYER);
    for (const path of NEEDED) copy(join(folder, path), join('nodejs/node_modules', VALHALLA_PACKAGE, path));
    return new LayerVersion(scope, 'Map', {
      code: Code.fromAsset(staging),
      compatibleArchitectures: [Architecture.ARM_64],
    });
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Synthesis cannot wait for the whole file to be read, but the commonest mistakes show in its first bytes. */
function checkMap(map: string): void {
  const refuse = (message: string): InputError => InputError.at('map', `${printable(map)} ${message}`);
  const stats = statSync(map, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw refuse('is no file.');
  const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6)} MB`;
  if (stats.size > LARGEST_MAP)
    throw refuse(
      `has ${megabytes(stats.size)}, and a function holds ${megabytes(LARGEST_MAP)}. Cut it to your region with "osmium extract".`,
    );
  const start = Buffer.alloc(32);
  const file = openSync(map, 'r');
  readSync(file, start);
  closeSync(file);
  if (!start.includes('OSMHeader')) throw refuse('is no OpenStreetMap extract in the PBF format.');
}
