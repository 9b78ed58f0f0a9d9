import { mkdtemp, readdir, rm, utimes, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { resolveProblem } from '../../../shared/model/resolve/index.ts';
import { diskCache } from '../../../shared/travel/road/disk-cache.ts';
import { type RoadService, usesRoads, withRoadTravel } from '../../../shared/travel/road/index.ts';
import { osrm } from '../../../shared/travel/road/osrm.ts';
import { kmBetweenAll, memoryCache, osrmServer, roadProblem, town } from './servers.ts';

const TWO_POINTS = [
  [13, 52],
  [13.06, 52],
];

describe('road travel', () => {
  it.each([
    [
      'minutes',
      [
        [0, 10],
        [11.6667, 0],
      ],
    ],
    [
      'seconds',
      [
        [0, 600],
        [700, 0],
      ],
    ],
  ] as const)('becomes a matrix in km and %s', async (timeUnit, durations) => {
    const { problem } = await withRoadTravel(roadProblem(TWO_POINTS, { timeUnit }), osrm((await osrmServer()).url));
    expect(problem.travel).toMatchObject({
      type: 'matrix',
      durations,
      distances: [
        [0, 6],
        [7, 0],
      ],
    });
    expect(usesRoads(problem)).toBe(false);
  });

  it('asks once for a point that several locations share', async () => {
    const server = await osrmServer();
    const points = [...TWO_POINTS, ...TWO_POINTS];
    const { problem } = await withRoadTravel(roadProblem(points), osrm(server.url));
    expect(problem.travel).toHaveProperty('distances', kmBetweenAll(points));
    expect(server.cells).toBe(4);
  });

  it('leaves out locations and profiles that are not in use', async () => {
    const server = await osrmServer();
    const source = roadProblem(town(9), { orders: roadProblem(town(3)).orders, profiles: { spare: { type: 'road' } } });
    const { problem } = await withRoadTravel(source, osrm(server.url));
    expect(server.cells).toBe(9);
    expect(resolveProblem(problem).locations).toHaveLength(3);
    expect(problem.profiles).toEqual({});
  });

  it("keeps the rows that another profile's matrix relies on", async () => {
    const problem = roadProblem(town(3), {
      profiles: { boat: { type: 'matrix', durations: kmBetweenAll(town(3)) } },
      orders: roadProblem(town(2)).orders,
    });
    const result = await withRoadTravel(problem, osrm((await osrmServer()).url));
    expect(result.problem.profiles).toEqual(problem.profiles);
    expect(result.problem.travel).toHaveProperty(['durations', 2], [null, null, 0]);
    expect(result.warnings).toEqual([]);
  });

  it("fetches the places of a driven plan's withdrawn orders", async () => {
    const plan = { routes: [{ vehicle: 'van', stops: [{ type: 'delivery' as const, location: 'p1' }] }] };
    const withdrawn = roadProblem(TWO_POINTS, { orders: [] });
    const { problem } = await withRoadTravel(withdrawn, osrm((await osrmServer()).url), { plan });
    expect(problem.travel).toHaveProperty('distances', kmBetweenAll(TWO_POINTS));
  });

  it('refuses a job above the cap before it asks for anything', async () => {
    const server = await osrmServer();
    const withCap = (maxCells: number) => withRoadTravel(roadProblem(town(4)), osrm(server.url), { maxCells });
    await expect(withCap(15)).rejects.toThrow('travel: Road travel would take 16 legs from the road service');
    expect(server.requests).toEqual([]);
    await expect(withCap(16)).resolves.toHaveProperty('warnings', []);
  });

  it('says what is needed where no service is named', async () => {
    await expect(withRoadTravel(roadProblem(TWO_POINTS), undefined)).rejects.toThrow(/^travel: .*--osrm URL/);
  });

  it('has four requests under way at the most', async () => {
    const real = osrm((await osrmServer()).url);
    let [now, most] = [0, 0];
    const service: RoadService = {
      ...real,
      async network(profile) {
        const network = await real.network(profile);
        return {
          ...network,
          fits: ({ origins }) => origins.length === 1,
          legs(tile, signal) {
            most = Math.max(most, ++now);
            return network.legs(tile, signal).finally(() => now--);
          },
        };
      },
    };
    await withRoadTravel(roadProblem(town(4)), service);
    expect(most).toBe(4);
  });

  it('stops when it is told to, in the middle of a request', async () => {
    const server = await osrmServer();
    const controller = new AbortController();
    server.interfere = () => {
      controller.abort(new Error('Out of time'));
      return 'hang';
    };
    const asking = withRoadTravel(roadProblem(TWO_POINTS), osrm(server.url), { signal: controller.signal });
    await expect(asking).rejects.toThrow('Out of time');
  });
});

describe('the cache of road travel', () => {
  it('lets a job that broke off resume without asking for any leg twice', async () => {
    const [server, cache] = [await osrmServer(), memoryCache()];
    const run = () => withRoadTravel(roadProblem(town(230)), osrm(server.url), { cache });
    server.interfere = (request) => (request === 3 ? { status: 403, body: '' } : undefined);
    await expect(run()).rejects.toThrow('HTTP 403');
    expect(server.cells).toBeLessThan(230 ** 2);
    expect((await run()).problem.travel).toHaveProperty('distances', kmBetweenAll(town(230)));
    expect(server.cells).toBe(230 ** 2);
  });

  it('asks only for the new legs when the orders are shuffled and one is added', async () => {
    const [server, cache] = [await osrmServer(), memoryCache()];
    await withRoadTravel(roadProblem(town(120)), osrm(server.url), { cache });
    server.cells = 0;
    const points = [...town(120), [12.9, 52.5]].toReversed();
    const { problem } = await withRoadTravel(roadProblem(points), osrm(server.url), { cache });
    expect(problem.travel).toHaveProperty('distances', kmBetweenAll(points));
    expect(server.cells).toBe(121 ** 2 - 120 ** 2);
  });

  it('asks a free server once for all, where the missing legs are scattered', async () => {
    const [server, cache] = [await osrmServer(), memoryCache()];
    for (let first = 0; first < 8; first += 2) {
      await withRoadTravel(roadProblem(town(8).slice(first, first + 2)), osrm(server.url), { cache });
    }
    const { problem } = await withRoadTravel(roadProblem(town(8)), osrm(server.url), { cache });
    expect(problem.travel).toHaveProperty('distances', kmBetweenAll(town(8)));
    expect(server.requests).toHaveLength(5);
  });

  it('lets a leg age, although later legs join its entry', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const [server, cache] = [await osrmServer(), memoryCache()];
    for (const size of [2, 3, 3]) {
      await withRoadTravel(roadProblem(town(size)), osrm(server.url), { cache });
      vi.setSystemTime(Date.now() + 4 * 86_400_000);
    }
    expect(server.cells).toBe(4 + 5 + 4);
  });

  it("keeps one server's legs from another", async () => {
    const [first, second, cache] = [await osrmServer(), await osrmServer(), memoryCache()];
    for (const { url } of [first, first, second]) await withRoadTravel(roadProblem(TWO_POINTS), osrm(url), { cache });
    expect([first.cells, second.cells]).toEqual([4, 4]);
  });

  it.each([
    ['damaged', (entry: string) => entry.slice(0, -9)],
    ['of another version', (entry: string) => entry.replace('"version":1', '"version":2')],
    ['old', (entry: string) => entry.replace(/"fetched":\d+/, `"fetched":${Date.now() - 8 * 86_400_000}`)],
  ])('passes over an entry that is %s', async (_, spoil) => {
    const [server, entries] = [await osrmServer(), new Map<string, string>()];
    const run = () => withRoadTravel(roadProblem(TWO_POINTS), osrm(server.url), { cache: memoryCache(entries) });
    await run();
    for (const [key, entry] of entries) entries.set(key, spoil(entry));
    await run();
    expect(server.cells).toBe(8);
  });

  it('only warns when it fails', async () => {
    const fail = () => Promise.reject(new Error('Access denied'));
    const service = osrm((await osrmServer()).url);
    const { warnings } = await withRoadTravel(roadProblem(TWO_POINTS), service, { cache: { get: fail, set: fail } });
    expect(warnings).toEqual([expect.stringContaining('not be read'), expect.stringContaining('not be written')]);
  });

  it('lasts on disk, and clears away only its own expired files', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'tandem-roads-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    const [expired, fresh] = ['a'.repeat(64), 'b'.repeat(64)];
    for (const name of [`${expired}.tile`, 'notes.txt']) {
      await writeFile(join(folder, name), '');
      await utimes(join(folder, name), 0, 0);
    }
    await diskCache(folder).set(fresh, 'legs');
    expect(await diskCache(folder).get(fresh)).toBe('legs');
    expect(await diskCache(folder).get(expired)).toBeUndefined();
    expect(await readdir(folder)).toEqual([`${fresh}.tile`, 'notes.txt']);
  });
});
