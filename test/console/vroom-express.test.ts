import { availableParallelism } from 'node:os';
import { describe, expect, it, vi } from 'vitest';
import { vroomExpress } from '../../console/server/vroom-express.ts';
import { Geography } from '../../library/sources.ts';
import { projectFile } from '../factories.ts';
import { sharedTown } from '../maps/shared-town.ts';
import { at } from '../maps/town.ts';
import { emptyPlan } from '../report/days.ts';
import { serve } from './serving.ts';

const REQUEST = JSON.parse(new TextDecoder().decode(projectFile('instances/vroom-request.json').bytes));
const post = (body, signal?) => ({
  method: 'POST',
  body: typeof body === 'string' ? body : JSON.stringify(body),
  signal,
});
const { map, mapCache } = await sharedTown();

describe("vroom-express's protocol", () => {
  it('answers with its statuses and codes, and with shapes from a map', async () => {
    const { url, stderr } = await serve({ flags: ['--map', map, '--map-cache', mapCache] });
    const ask = async (body) =>
      fetch(url, post(body)).then(async (response) => [response.status, await response.json()]);
    const refusal = (status, code, error) => [status, { code, error: expect.stringContaining(error) }];
    const place = (east, north) => Object.values(at(east, north)).reverse();

    expect((await fetch(`${url}/health`)).status).toBe(200);
    expect(await ask(REQUEST)).toMatchObject([200, { code: 0, summary: { cost: 2940, unassigned: 1 } }]);
    const byRoad = {
      vehicles: [{ id: 1, start: place(0, 0) }],
      jobs: [{ id: 7, location: place(300, 200) }],
      options: { g: true, x: 1, t: 4 },
    };
    const response = await fetch(url, post(byRoad));
    expect((await response.json()).routes).toMatchObject([
      { geometry: expect.any(String), distance: expect.closeTo(500, -2) },
    ]);
    expect(decodeURIComponent(response.headers.get('tandem-warnings'))).toContain('options.t: This has no effect');
    expect(stderr()).toContain('warning: options.t');

    expect(await ask('{"jobs": [')).toEqual(refusal(400, 2, 'The request'));
    expect(await ask('id,lat,lon\nA,1,1\n')).toEqual(refusal(400, 2, 'The request'));
    expect(await ask({ vehicles: [], orders: [], locations: [] })).toEqual(refusal(400, 2, 'jobs or shipments'));
    expect(await ask({ ...REQUEST, jobs: [{ id: 1 }] })).toEqual(refusal(400, 2, 'jobs[0]'));
    expect(await ask({ ...REQUEST, jobs: Array(20_001).fill({}) })).toEqual(refusal(413, 4, 'the limit is 20000'));
  });

  it('refuses a body beyond the limit, and tells a failed search as its own fault', async () => {
    const searcher = { search: () => Promise.reject(new Error('No thread is left.')) };
    const app = vroomExpress({ geography: new Geography({}), searcher }, () => {});
    const large = await app.request('/', { ...post('{}'), headers: { 'content-length': String(2 ** 27) } });
    const failed = await app.request('/', post(REQUEST));
    expect([large.status, (await large.json()).code, failed.status, await failed.json()]).toEqual([
      413,
      4,
      500,
      { code: 1, error: 'No thread is left.' },
    ]);
  });

  it('searches on each core, queues eight more for each, and gives the rest 503', async () => {
    const searches = [];
    const search = (_, { signal }) =>
      new Promise((resolve) => {
        searches.push(signal);
        signal.addEventListener('abort', () => resolve({ plan: emptyPlan(), ground: {} }));
      });
    const app = vroomExpress({ geography: new Geography({}), searcher: { search } }, () => {}, 2);
    const clients = Array.from({ length: 18 }, () => new AbortController());
    const answers = clients.map(({ signal }) => app.request('/', post(REQUEST, signal)));
    await vi.waitFor(() => expect(searches).toHaveLength(2), 30_000);
    const busy = await app.request('/', post(REQUEST));
    expect([busy.status, busy.headers.get('retry-after'), (await app.request('/health')).status]).toEqual([
      503,
      '5',
      200,
    ]);

    // One that waits leaves the queue, and one that searches frees its core for the next.
    for (const index of [2, 0]) clients[index].abort();
    await Promise.all([answers[2], answers[0]]);
    await vi.waitFor(() => expect(searches.map(({ aborted }) => aborted)).toEqual([true, false, false]), 30_000);
    for (const client of clients) client.abort();
    await Promise.all(answers);
    expect((await app.request('/', post('{}'))).status).toBe(400);
  });

  it('ends the searches of clients that hang up', async () => {
    const { url } = await serve();
    const jobs = Array.from({ length: 4000 }, (_, id) => ({ id, location: [13 + (id % 64) / 200, 52 + id / 20_000] }));
    // Each of these would hold a core for four minutes, which is longer than this test may take.
    const endless = { vehicles: [{ id: 1, start: [13, 52] }], jobs };
    await Promise.allSettled(
      Array.from({ length: availableParallelism() }, () => fetch(url, post(endless, AbortSignal.timeout(2000)))),
    );
    expect((await fetch(url, post(REQUEST))).status).toBe(200);
  });
});
