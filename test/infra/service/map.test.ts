import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { App } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { describe, expect, it } from 'vitest';
import { LARGEST_MAP } from '../../../infra/map-layer.ts';
import { createStack } from '../../../infra/stack.ts';
import { check } from '../../checking.ts';
import { aFolder } from '../../cli/tandem.ts';
import { serve, vehiclesOf } from '../../console/serving.ts';
import { aProblem, projectFile } from '../../factories.ts';
import { sharedTown } from '../../maps/shared-town.ts';
import { TOWN_FLEET, TOWN_ORDERS } from '../../maps/town.ts';
import { QUICK, sharedStack } from './harness.ts';

const { map } = await sharedTown();
const { client, lambda, gateway, data } = await sharedStack({ props: { map } });

async function drop(folder: string, fleet = TOWN_FLEET): Promise<void> {
  for (const [name, text] of [
    ['options.json', QUICK],
    ['fleet.csv', fleet],
    ['orders.csv', TOWN_ORDERS],
  ])
    await client.put(`inbox/${folder}/${name}`, text);
}

describe('a service with a map', () => {
  it('plans a dropped sheet of addresses by road, and after a cold start takes the prepared map from the bucket', async () => {
    await drop('monday');
    const plan = await client.awaited('results/monday/orders.csv/plan.json');
    expect(plan).toMatchObject({ routes: [{ shape: expect.any(String) }], unserved: [{ reason: 'address' }] });
    const [{ id }] = await client.jobs();
    await client.ended(id);
    expect(await (await client.api(`/jobs/${id}/plan?format=html`)).text()).toContain('"Rue de la Paix"');

    await lambda.kill('Prepare');
    rmSync(join(data, 'tmp'), { recursive: true });
    const calls: string[] = [];
    gateway.intercept = (call) => void calls.push(JSON.stringify(call));
    await drop('tuesday');
    expect((await client.awaited('results/tuesday/orders.csv/plan.json')).routes).toEqual(plan.routes);
    const ofTheMap = calls.filter((call) => call.includes('roads/maps/'));
    expect([ofTheMap.length > 0, ofTheMap.some((call) => call.includes('PutObject'))]).toEqual([true, false]);
  });

  it('serves a console that has no map: its addresses, a move by hand, a lock, a re-plan, and VROOM', async () => {
    const server = await serve({ flags: ['--api', client.endpoints.api] });
    const fleet = TOWN_FLEET.replace('id,', 'id,count,').replace('van,', 'van,2,');
    const day = await server.newDay({ 'orders.csv': TOWN_ORDERS, 'fleet.csv': fleet, 'options.json': QUICK });
    const planned = await day.search();
    expect(planned.setup.addresses).toMatchObject([{ state: 'lost', users: ['lost'] }, { state: 'street' }]);

    const [[order, first]] = Object.entries(vehiclesOf(planned));
    const vehicle = first === 'van#1' ? 'van#2' : 'van#1';
    const { outcome } = await day.change({ kind: 'move', move: { stop: { order, type: 'delivery' }, vehicle } });
    expect(outcome.broken).toEqual([]);
    await day.change({ kind: 'lock', orders: [order], keeps: 'vehicle' });
    const again = await day.search({ at: '0:00' });
    expect([again.failure, again.planned.at, vehiclesOf(again)[order]]).toEqual([undefined, 0, vehicle]);
    const [problem, plan] = await Promise.all(
      ['problem', 'json'].map(async (what) => (await day.download(what)).json()),
    );
    expect([problem.travel.type, check(problem, plan).violations]).toEqual(['matrix', []]);

    const answer = await fetch(server.url, { method: 'POST', body: projectFile('instances/vroom-request.json').bytes });
    expect(await answer.json()).toMatchObject({ code: 0, summary: { cost: 2940 } });
    expect((await client.post('/jobs?at=5', aProblem())).status).toBe(400);
  });

  it("fails a job for its input where a vehicle's address is not found", async () => {
    await drop('elsewhere', 'id,start_address\nvan,"1 Ocean Drive, Miami"\n');
    expect(await client.awaited('results/elsewhere/orders.csv/error.json')).toMatchObject({
      kind: 'input',
      detail: expect.stringContaining('Ocean Drive'),
    });
  });
});

describe('the construct with a map', () => {
  it("gives one function Valhalla's arm64 build, with room for the largest map", () => {
    const outdir = aFolder();
    const template = Template.fromStack(
      createStack(new App({ outdir, builtinCloudFormationValidation: false }), { map }),
    );
    const withLayers = Object.values(template.findResources('AWS::Lambda::Function')).filter(
      ({ Properties }) => Properties.Layers,
    );
    expect(withLayers).toMatchObject([
      { Properties: { Handler: 'prepare.handler', EphemeralStorage: { Size: 4096 } } },
    ]);
    const files = readdirSync(outdir, { recursive: true, encoding: 'utf8' }).filter((path) =>
      path.startsWith('asset.'),
    );
    expect(files.filter((path) => path.endsWith('.node'))).toEqual([
      expect.stringContaining('nodejs/node_modules/@valhallajs/valhallajs/linux/arm64/'),
    ]);
    expect(files.reduce((sum, path) => sum + statSync(join(outdir, path)).size, LARGEST_MAP)).toBeLessThan(
      250 * 2 ** 20,
    );
  });

  it('refuses a file that is no map', () => {
    const wrong = join(aFolder({ 'map.osm.pbf': 'id,address' }), 'map.osm.pbf');
    expect(() => createStack(new App({ outdir: aFolder() }), { map: wrong })).toThrow('no OpenStreetMap extract');
  });
});
