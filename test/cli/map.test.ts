import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readProblem, solve, writePlan } from '../../dist/library.js';
import { fromPolyline } from '../../shared/model/polyline.ts';
import { sharedTown } from '../maps/shared-town.ts';
import { at, TOWN_FLEET, TOWN_ORDERS } from '../maps/town.ts';
import { osrmServer } from '../travel/road/servers.ts';
import { aFolder, QUICK, tandem } from './tandem.ts';

const { map, mapCache } = await sharedTown();
const MAP = ['--map', map, '--map-cache', mapCache];
const SHEETS = ['orders.csv', '--fleet', 'fleet.csv'];
const aDay = (more = {}) => ({ cwd: aFolder({ 'orders.csv': TOWN_ORDERS, 'fleet.csv': TOWN_FLEET, ...more }) });

describe('a sheet of addresses', () => {
  it('is planned by road, drawn, checked and re-planned', async () => {
    const day = aDay();
    const outs = ['plan.json', 'plan.geojson', 'report.html', 'plan.csv'].flatMap((name) => ['--out', name]);
    const { status, stderr } = await tandem(['solve', ...SHEETS, ...MAP, ...QUICK, ...outs], day);
    expect([status, stderr]).toEqual([0, expect.stringContaining('"Bergweg 21, Downton" only the street is known')]);
    expect(stderr).not.toMatch(/estimate|Carried/);
    const read = (name: string) => readFileSync(join(day.cwd, name), 'utf8');
    const plan = JSON.parse(read('plan.json'));
    expect(plan.unserved).toMatchObject([{ order: 'lost', reason: 'address' }]);
    expect(plan.addresses).toContainEqual({
      id: 'Mühlenstr. 5, Downton',
      address: 'Mühlenstr. 5, Downton',
      ...at(250, 110),
      match: { level: 'house', text: expect.stringMatching(/^Mühlenstraße 5, .*Downton$/) },
    });
    expect(JSON.parse(read('plan.geojson')).features[0].geometry.coordinates).toEqual(
      fromPolyline(plan.routes[0].shape),
    );
    expect(read('report.html')).toContain('"Rue de la Paix"');

    expect(await tandem(['check', ...SHEETS, 'plan.csv', ...MAP], day)).toMatchObject({ status: 0 });
    const again = await tandem(
      ['replan', ...SHEETS, 'plan.json', '--at', '0:01', ...MAP, ...QUICK, '--format', 'json'],
      day,
    );
    expect(JSON.parse(again.stdout).summary.served).toBe(3);
  });

  it('keeps its pins when converted, and then needs no map', async () => {
    const day = aDay({
      'options.json': { pins: { 'MÜHLBERG ROAD 3 DOWNTON': at(350, 300), 'Gone Street 1': at(0, 0) } },
    });
    const converted = await tandem(['convert', ...SHEETS, '--options', 'options.json', ...MAP], day);
    expect(converted.stderr).toContain('no such address to look up: "Gone Street 1"');
    const { stdout } = await tandem(['solve', '-', ...QUICK, '--format', 'json'], { input: converted.stdout });
    expect(JSON.parse(stdout).summary.served).toBe(4);
    expect(JSON.parse(stdout).addresses).toContainEqual(
      expect.objectContaining({ ...at(350, 300), match: expect.objectContaining({ level: 'pin' }) }),
    );
  });

  it('never serves a lost address, even by straight lines from an open start', async () => {
    const day = aDay({ 'fleet.csv': 'id,start_location\nvan,open\n', 'options.json': { travel: { speed: 30 } } });
    const { stdout } = await tandem(
      ['solve', ...SHEETS, '--options', 'options.json', ...MAP, ...QUICK, '--format', 'json'],
      day,
    );
    expect(JSON.parse(stdout)).toMatchObject({ summary: { served: 3 }, unserved: [{ reason: 'address' }] });
  });

  it("is bad input without a map, or where the vehicle's own address is not found", async () => {
    expect(await tandem(['solve', ...SHEETS], aDay())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--map FILE'),
    });
    const elsewhere = aDay({ 'fleet.csv': 'id,start_address\nvan,"1 Mill Lane, Upton"\n' });
    expect(await tandem(['solve', ...SHEETS, ...MAP], elsewhere)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/"van" has no start: .* Nearest: "Mill Lane 1, /),
    });
  });

  it('goes through the library as it was typed', async () => {
    const reading = await readProblem(Buffer.from(TOWN_ORDERS), { fleet: Buffer.from(TOWN_FLEET) });
    const plan = await solve(reading, { iterations: 20, workers: 1, map, mapCache });
    const points = JSON.parse(await writePlan(reading, plan, 'geojson')).features.map(
      ({ geometry }) => geometry?.coordinates,
    );
    expect(points).toContainEqual([at(250, 110).lon, at(250, 110).lat]);
    expect(await writePlan(reading, plan, 'html', { map, mapCache })).toContain('"Rue de la Paix"');
  });
});

describe("VROOM's options.g", () => {
  const [depot, shop] = [at(100, 100), at(700, 700)].map(({ lon, lat }) => [lon, lat]);
  const input = JSON.stringify({
    vehicles: [{ id: 1, start: depot }],
    jobs: [{ id: 1, location: shop }],
    options: { g: true },
  });
  const answer = async (...flags: string[]) => {
    const { stdout, stderr } = await tandem(['solve', '-', ...QUICK, '--format', 'vroom', ...flags], { input });
    return { geometry: JSON.parse(stdout).routes[0].geometry, stderr };
  };
  const near = (point: number[]) => point.map((degrees) => expect.closeTo(degrees, 4));

  it('gives the way on a map, or from OSRM', async () => {
    const onMap = fromPolyline((await answer(...MAP)).geometry);
    expect([onMap[0], onMap.at(-1), onMap.length > 2]).toEqual([near(depot), near(shop), true]);
    const { geometry } = await answer('--osrm', (await osrmServer()).url);
    expect(fromPolyline(geometry)).toEqual([depot, [shop[0], depot[1]], shop].map(near));
  });

  it('warns where there is no source of shapes, or it fails', async () => {
    expect(await answer()).toEqual({ stderr: expect.stringContaining('Routes have no geometry') });
    const server = await osrmServer();
    server.interfere = (request) => (request > 1 ? { status: 400, body: { code: 'NoRoute' } } : undefined);
    expect(await answer('--osrm', server.url)).toEqual({
      stderr: expect.stringContaining('refused a route request (NoRoute)'),
    });
  });
});
