// How long a map takes to prepare, and then to find 1,000 of its addresses and make their matrix.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command } from 'commander';
import type { StoredAddresses } from '../../shared/maps/addresses/stored.ts';
import { blocksOf, elementsOf, type OsmElement } from '../../shared/maps/osm/pbf.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { bulkOf } from '../../shared/model/values.ts';
import { type Outcome, runCommand, scratchFile } from '../command.ts';
import { pbfOf } from '../generate/pbf.ts';
import { positives } from '../script.ts';
import { printMachine, printTable, type Row } from '../table.ts';

const ADDRESSES = 1000;
/** Between one copy of the map and the next. */
const STEP = { id: 2e10, lon: 0.5 };

/** The map so many times, side by side, with other ids and names. */
async function* copiesOf(path: string, count: number): AsyncGenerator<OsmElement> {
  const file = await open(path);
  const elements = (await Promise.all((await blocksOf(file)).map((block) => elementsOf(file, block)))).flat();
  await file.close();
  for (const type of ['node', 'way', 'relation']) {
    for (let copy = 0; copy < count; copy++)
      for (const element of elements) if (element.type === type) yield copyOf(element, copy);
  }
}

function copyOf(element: OsmElement, copy: number): OsmElement {
  const moved = (id: number): number => id + copy * STEP.id;
  const tags = element.tags && { ...element.tags };
  for (const key of ['name', 'addr:street', 'addr:city'])
    if (tags?.[key] && copy > 0) tags[key] = `Copy${copy} ${tags[key]}`;
  const own = { id: moved(element.id), tags };
  if (element.type === 'node') return { ...element, ...own, lon: element.lon + copy * STEP.lon };
  if (element.type === 'way') return { ...element, ...own, refs: element.refs.map(moved) };
  return { ...element, ...own, members: element.members.map((member) => ({ ...member, ref: moved(member.ref) })) };
}

/** The first run prepares the map. Valhalla's builder is a process of its own, so its memory is watched from outside. */
async function convert(problem: Problem, map: string, cache: string): Promise<Outcome & { builderMegabytes: number }> {
  let builderMegabytes = 0;
  const watch = setInterval(() => {
    const [, kilobytes = 0] =
      /(\d+) .*valhalla_build/.exec(execFileSync('ps', ['-Ao', 'rss,comm'], { encoding: 'utf8' })) ?? [];
    builderMegabytes = Math.max(builderMegabytes, Number(kilobytes) / 1024);
  }, 500);
  const outcome = await runCommand(['convert', scratchFile('day.json', problem), '--map', map, '--map-cache', cache]);
  clearInterval(watch);
  if (outcome.status !== 0) throw new Error(outcome.stderr);
  return { ...outcome, builderMegabytes };
}

function dayOf(addresses: string[]): Problem {
  return {
    locations: addresses.map((address, index) => ({ id: `${index}`, address })),
    vehicles: [{ id: 'van', start: null }],
    orders: addresses.map((_, index) => ({ id: `${index}`, delivery: { location: `${index}` } })),
  };
}

/** Evenly drawn from the houses of the first copy. */
function addressesIn(cache: string): string[] {
  const places = readdirSync(cache).find((name) => name.includes('places')) ?? '';
  const { streets, districts }: StoredAddresses = JSON.parse(
    readFileSync(join(cache, places, 'addresses.json'), 'utf8'),
  );
  const houses = new Map(
    streets
      .filter(({ names }) => !names[0].startsWith('Copy'))
      .flatMap(({ names, spots }) =>
        spots
          .filter(([number]) => number)
          .map(
            ([number, lat, lon, district]) =>
              [[lat, lon], `${names[0]} ${number}, ${districts[district].town}`] as [number[], string],
          ),
      ),
  );
  const all = [...new Set(bulkOf([...houses.keys()]).map((point) => houses.get(point) ?? ''))];
  const count = Math.min(ADDRESSES, all.length);
  return Array.from({ length: count }, (_, index) => all[Math.floor((index * all.length) / count)]);
}

async function measure(path: string, { copies }: { copies: number[] }): Promise<void> {
  printMachine();
  const rows: Row[] = [];
  for (const count of copies) {
    const [map, cache] = [count === 1 ? path : scratchFile(`${count}.osm.pbf`), scratchFile(`cache-${count}`)];
    if (count > 1) await writeFile(map, pbfOf(copiesOf(path, count)));
    const first = await convert(dayOf(['nowhere']), map, cache);
    const day = await convert(dayOf(addressesIn(cache)), map, cache);
    const { locations }: Problem = JSON.parse(day.stdout);
    const cacheBytes = readdirSync(cache, { recursive: true, encoding: 'utf8' }).reduce(
      (sum, file) => sum + statSync(join(cache, file)).size,
      0,
    );
    rows.push({
      copies: count,
      'file, MB': (statSync(map).size / 1e6).toFixed(1),
      'preparing, s': first.seconds.toFixed(1),
      'peak MB': first.peakMegabytes.toFixed(0),
      "builder's MB": first.builderMegabytes.toFixed(0),
      'cache, MB': (cacheBytes / 1e6).toFixed(0),
      found: `${locations.filter(({ match }) => match?.level === 'house').length} of ${locations.length}`,
      'with matrix, s': day.seconds.toFixed(1),
      'their peak MB': day.peakMegabytes.toFixed(0),
    });
  }
  printTable(rows);
}

export const benchmark = new Command()
  .description('Prepares a map, and larger ones made of copies of it, and finds addresses on each.')
  .argument('<file>', 'an .osm.pbf')
  .option('--copies <list>', 'the sizes to try', positives, [1, 10])
  .action(measure);
