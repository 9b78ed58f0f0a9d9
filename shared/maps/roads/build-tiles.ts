import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError } from '../../model/errors.ts';
import { printable } from '../../model/quoting.ts';
import { BadMap } from '../osm/pbf.ts';
import type { Valhalla } from './valhalla.ts';

/** What Valhalla logs as each stage begins, and about how much of the time has passed by then. */
const STAGES: [RegExp, number][] = [
  [/Parsing relations/, 0.35],
  [/Creating graph edges/, 0.6],
  [/Enhancing local graph/, 0.75],
  [/Validating/, 0.95],
];

export interface Building {
  onProgress(share: number): void;
  signal?: AbortSignal;
}

/** Runs Valhalla's own builder, as a process. */
export async function buildTiles(
  valhalla: Valhalla,
  map: string,
  folder: string,
  { onProgress, signal }: Building,
): Promise<void> {
  const builder = join(valhalla.folder, process.platform, process.arch, 'valhalla_build_tiles');
  if (!existsSync(builder)) {
    const cause = `Valhalla has no build for ${process.platform} on ${process.arch}.`;
    throw InputError.at('map', `${cause} Run Tandem on Linux (on Windows, in WSL), or take the roads from --osrm URL.`);
  }
  // The matrix uses no hierarchy of roads, and without one a route's shape is the way that its legs were timed on.
  const mjolnir = { tile_dir: folder, concurrency: availableParallelism(), hierarchy: false, shortcuts: false };
  const config = JSON.stringify({ logging: { type: 'std_out', color: false }, mjolnir });
  const child = spawn(builder, ['--inline-config', config, resolve(map)], {
    signal,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let lastWords = '';
  let hasNoRoads = false;
  for (const output of [child.stdout, child.stderr]) {
    createInterface(output).on('line', (line) => {
      if (line.trim()) lastWords = line;
      hasNoRoads ||= /Finished with 0 routable ways/.test(line);
      const stage = STAGES.find(([pattern]) => pattern.test(line));
      if (stage) onProgress(stage[1]);
    });
  }
  const [status, killedBy] = await once(child, 'close');
  if (hasNoRoads) throw new BadMap('This map has no roads. It may be cut short, or an extract of something else.');
  if (killedBy === 'SIGKILL') throw new Error("Preparing the map's roads was killed, probably for want of memory.");
  if (status !== 0)
    throw new Error(`Valhalla could not prepare the map's roads: ${printable(lastWords.slice(0, 300))}`);
}
