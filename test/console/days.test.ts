import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cityDay } from '../../bench/generate.ts';
import { check } from '../checking.ts';
import { aFolder, ROOT } from '../cli/tandem.ts';
import { projectFile } from '../factories.ts';
import { formOf, serve, vehiclesOf } from './serving.ts';

const ORDERS = 'id,lat,lon,load_kg,service\nA,52.52,13.41,60,5\nB,52.53,13.42,30,5\nC,52.45,13.3,50,5\n';
const FLEET =
  'id,start_lat,start_lon,capacity_kg,shift\nnorth,52.52,13.4,100,08:00-17:00\nsouth,52.45,13.31,100,08:00-17:00\n';
const FILES = { 'tuesday.csv': ORDERS, 'b.csv': FLEET };
const NO_STOP = { place: '', from: '', until: '', service: '' };
const moveOf = (order, vehicle) => ({ stop: { order, type: 'delivery' }, vehicle });
const aForm = (fields) => ({
  id: 'D',
  load: ['5'],
  pickup: NO_STOP,
  delivery: NO_STOP,
  skills: '',
  name: '',
  phone: '',
  notes: '',
  ...fields,
});

describe('a day', () => {
  it('hands out no plan that breaks a rule or is out of date, and each step can be undone', async () => {
    const server = await serve();
    const day = await server.newDay(FILES);
    const planned = await day.search();
    expect(vehiclesOf(planned)).toEqual({ A: 'north', B: 'north', C: 'south' });

    const trial = await server.api('POST', `${day.path}/trials`, moveOf('C', 'north'));
    expect([trial.broken[0].rule, (await day.view()).stamp]).toEqual(['capacity', planned.stamp]);
    const moved = await day.change({ kind: 'move', move: moveOf('C', 'north') });
    expect(moved.outcome.cost).toBeCloseTo(moved.day.drawing.summary.cost - planned.drawing.summary.cost);
    expect([moved.day.planned.isBroken, (await day.download('xlsx')).status]).toEqual([true, 409]);

    expect((await day.change({ kind: 'search', at: '08:30' })).errors[0].message).toContain('no driver has it');

    await day.change({ kind: 'lock', orders: ['C'], keeps: 'vehicle' });
    expect(vehiclesOf(await day.search())).toMatchObject({ A: 'south', C: 'north' });
    const [problem, plan] = await Promise.all(
      ['problem', 'json'].map(async (what) => (await day.download(what)).json()),
    );
    expect([check(problem, plan).violations, plan.changes]).toEqual([
      [],
      ['A', 'B'].map((order) => ({ order, from: 'north', to: 'south' })),
    ]);

    await day.change({ kind: 'cancel', order: 'B' });
    expect((await day.download('drivers')).status).toBe(409);
    const undone = [];
    for (let view = await day.view(); view.planned; view = (await day.change({ kind: 'undo' })).day)
      undone.push(view.lastAction);
    expect(undone).toEqual(['cancelling "B"', 'the search', 'locking "C"', 'moving "C"', 'the search']);
    expect(readdirSync(join(server.data, 'days', day.id)).filter((name) => name.includes('plan'))).toEqual([]);
  });

  it('survives a kill in the middle of a search, with the best plan so far', async () => {
    const first = await serve();
    const day = await first.newDay({ 'day.json': cityDay(150) });
    await day.change({ kind: 'search', seconds: 600 });
    const seen = await day.until(({ planned }) => planned);
    expect((await day.change({ kind: 'undo' })).status).toBe(409);
    expect((await (await serve({ data: first.data })).api('GET', '/days')).errors[0].message).toMatch(
      /^Another Tandem/,
    );
    await first.end('SIGKILL');

    const second = await serve({ data: first.data });
    const again = second.dayAt(day.id);
    const view = await again.view();
    expect([view.search, view.drawing.summary.served]).toEqual([undefined, 150]);
    expect(view.stamp).toBeGreaterThanOrEqual(seen.stamp);
    expect(check(cityDay(150), await (await again.download('json')).json()).valid).toBe(true);

    await again.change({ kind: 'search', seconds: 600 });
    await again.until(({ search }) => search.progress?.best);
    const { day: stopped } = await second.api('POST', `${day.path}/stop`);
    expect([stopped.search, stopped.failure, stopped.drawing.warnings.at(-1)]).toEqual([
      undefined,
      undefined,
      expect.stringContaining('stopped early'),
    ]);
    expect(await second.end('SIGINT')).toBe(0);
  });

  it('passes its fleet, columns, settings and pins on to the next, but the example passes on nothing', async () => {
    const first = await serve();
    const sheet = (more = '') => `Tunnus;Osoite;Paino;Huom${more}\nK-1;Kirkkotie 1, Espoo;12,5;x\n`;
    const monday = await first.newDay({ 'monday.csv': `Kuljetukset\n\n${sheet()}` });
    for (const [header, field] of [
      ['Tunnus', 'id'],
      ['Osoite', 'address'],
      ['Paino', 'load_kg'],
    ])
      await monday.change({ kind: 'column', holds: 'orders', header, field });
    await monday.change({ kind: 'fleet', headers: ['Vehicle', 'Start location'], rows: [['Paku', '60.2, 24.9']] });
    expect((await monday.view()).setup).toMatchObject({
      addresses: [{ state: 'lost', users: ['K-1'] }],
      faults: [{ message: expect.stringContaining('tandem serve --map') }],
    });
    await monday.change({ kind: 'pin', address: 'Kirkkotie 1, Espoo', position: '60.21, 24.66' });
    await monday.change({ kind: 'setting', name: 'serviceTime', value: '7,5' });
    await monday.change({ kind: 'setting', name: 'date', value: '2027-03-01' });
    await monday.change({ kind: 'setting', name: 'speed', value: '25' });
    await monday.change({ kind: 'undo' });
    await first.api('POST', '/example');
    await first.end();

    const second = await serve({ data: first.data });
    const tuesday = await second.newDay({ 'tuesday.csv': sheet(';Ovi') });
    const { setup, drawing } = await tuesday.search();
    expect(setup).toMatchObject({
      faults: [],
      fleet: { rows: [['Paku', '60.2, 24.9']] },
      settings: { serviceTime: '7.5', date: '', speed: '' },
    });
    expect([drawing.summary.served, drawing.orders[0]]).toMatchObject([1, { id: 'K-1', load: [12.5] }]);
    const other = await second.newDay({ 'other.csv': 'Tunnus,lat,lon,a,b\n1,60.2,24.8,x,y\n' });
    expect((await other.view()).setup.columns[0]).toMatchObject({ header: 'Tunnus', field: null });
  });

  it("keeps its meaning when a workbook's own fleet is edited in the form", async () => {
    const day = await (await serve()).newDay({
      'day.xlsx': projectFile('instances/city-day/city-day.xlsx').bytes,
      'o.json': { iterations: 1 },
    });
    const fleetOf = async () => day.search().then(async () => (await (await day.download('problem')).json()).vehicles);
    const before = await fleetOf();
    const { headers, rows } = (await day.view()).setup.fleet;
    await day.change({ kind: 'fleet', headers, rows: rows.slice(1) });
    expect(await fleetOf()).toEqual(before.slice(1));
  });

  it('takes an order in during the day, and keeps what was driven', async () => {
    const day = await (await serve()).newDay(FILES);
    const before = await day.search();
    const pickup = { ...NO_STOP, place: '52.525, 13.415', from: '8:10' };
    await day.change({
      kind: 'add',
      order: aForm({ pickup, delivery: { ...NO_STOP, place: '52.53, 13.43' }, phone: '+49 30 5550100' }),
    });
    const after = await day.search({ at: '08:02' });
    expect(after.drawing.changes).toMatchObject([{ from: null, to: 'north' }]);
    expect(after.drawing.routes[0].stops[1].start).toBe(before.drawing.routes[0].stops[1].start);
    expect((await day.change({ kind: 'search', at: '08:01' })).errors[0].message).toContain(
      'already re-planned at 08:02',
    );

    const delivered = after.drawing.routes[0].stops.flatMap(({ order }) =>
      order < 2 ? after.drawing.orders[order].id : [],
    );
    for (const order of delivered) await day.change({ kind: 'cancel', order });
    const at = Math.ceil(after.drawing.routes[0].stops[1].start) + 1;
    const cancelled = await day.search({ at: `8:${String(at - 480).padStart(2, '0')}` });
    expect(cancelled.drawing.warnings.slice(0, 2)).toEqual([
      `"${delivered[0]}" was cancelled, but had already been served, so it stays in the plan.`,
      `"${delivered[1]}" was cancelled, but is on board of north, which brings it back.`,
    ]);

    // A newer sheet without what is done, a lock and a move all keep the past.
    await day.drop({ 'open.csv': ORDERS.replace(/^[AC],.*\n/gm, '') });
    await day.change({ kind: 'lock', orders: ['D'], keeps: 'vehicle' });
    expect((await day.search({ at: '08:09' })).failure).toBeUndefined();
    const [problem, plan] = await Promise.all(
      ['problem', 'json'].map(async (what) => (await day.download(what)).json()),
    );
    expect([check(problem, plan).violations, plan.summary.served]).toEqual([[], 4]);
    expect(plan.routes[0].stops.find(({ order }) => order === delivered[1]).location).toBe('52.52,13.4');
  });

  it('keeps apart what only looks alike: rows of two sheets, a heading in both, and a name that speaks of vehicles', async () => {
    const server = await serve();
    const sheet = (...names) => `Name,lat,lon\n${names.map((name, k) => `${name},52.5${k},13.4\n`).join('')}`;
    const day = await server.newDay({
      'vehicle runs.csv': sheet('Anna', 'Bert').replace('lon', 'lon,weight').replaceAll('13.4', '13.4,1'),
    });
    await day.drop({ 'f.csv': 'Name,start_lat,start_lon\nBig,52.5,13.4\n' });
    await day.change({ kind: 'column', holds: 'orders', header: 'Name', field: null });
    await day.change({ kind: 'cancel', order: 'row 3' });
    await day.drop({ 'later.csv': sheet('Anna', 'Carl') });
    expect(vehiclesOf(await day.search())).toEqual({ 'row 2': 'Big', 'row 3': 'Big' });

    // The workbook's own fleet comes before the remembered one, which an undone edit does not replace.
    const next = await server.newDay({ 'next.csv': ORDERS });
    const { day: replaced } = await next.drop({ 'day.xlsx': projectFile('instances/city-day/city-day.xlsx').bytes });
    const { headers, rows } = replaced.setup.fleet;
    expect(rows).toHaveLength(4);
    await next.change({ kind: 'fleet', headers, rows: rows.slice(1) });
    await next.change({ kind: 'undo' });
    expect((await (await server.newDay({ 'third.csv': ORDERS })).view()).setup.fleet.rows).toEqual([
      ['Big', '52.5', '13.4'],
    ]);
  });

  it('refuses what is wrong by its place, and stays as it was', async () => {
    const server = await serve();
    const day = await server.newDay(FILES);
    const before = await day.view();
    const refusal = async (answer) =>
      (await answer).errors.map(({ where, message }) => `${where}: ${message}`).join('\n');
    const delivery = { place: '52.5, 13.4', from: '930', until: '', service: 'soon' };
    expect(await refusal(day.change({ kind: 'add', order: aForm({ id: 'A', load: ['1,250'], delivery }) }))).toMatch(
      /^Order: There already is.*\nDelivery: "930" is not a time.*\nDelivery: "soon" is not a plain.*\nLoad: "1,250"/,
    );
    expect(await refusal(day.change({ kind: 'setting', name: 'timeZone', value: 'Mars' }))).toMatch(
      /^Time zone: "Mars" is not/,
    );
    expect(await refusal(day.change({ kind: 'pin', address: 'x', position: '95.0, 10.0' }))).toContain(
      'gives no latitude',
    );
    expect(await refusal(day.change({ kind: 'setting', name: 'map', value: '/etc/passwd' }))).toMatch(/^name: /);
    expect(await refusal(day.drop({ 'a.csv': ORDERS, 'c.csv': ORDERS }))).toContain('both seem to hold the orders');
    expect(await refusal(day.drop({ 'options.json': { map: '/etc/passwd' } }))).toMatch(/^options.json map: /);
    expect(await refusal(day.drop({ 'empty.csv': '' }))).toBe('empty.csv: The file is empty.');
    expect((await server.api('POST', `${day.path}/changes?stamp=0`, { kind: 'cancel', order: 'A' })).status).toBe(409);
    expect((await server.api('GET', '/days/..%2F..')).status).toBe(404);
    expect((await server.api('POST', '/days', formOf({}))).status).toBe(400);
    expect(await day.view()).toEqual(before);
  });

  it('that was stored in format 1 opens whole, and one of a later format is left alone', async () => {
    const data = aFolder();
    cpSync(join(ROOT, 'test/fixtures/console-v1'), data, { recursive: true });
    const [id] = readdirSync(join(data, 'days'));
    const later = join(data, 'days', '2030-01-01-00000000');
    cpSync(join(data, 'days', id), later, { recursive: true });
    writeFileSync(join(later, 'day.json'), '{ "version": 99 }');
    const server = await serve({ data });

    const day = server.dayAt(id);
    const view = await day.view();
    expect([vehiclesOf(view), view.planned, view.setup.added]).toMatchObject([
      { A: 'north', B: 'south', C: 'south', D: 'south' },
      { at: 482, isOutdated: false, isBroken: false, locks: [{ order: 'B', keeps: 'vehicle' }] },
      ['D'],
    ]);
    expect((await day.download('xlsx')).status).toBe(200);
    expect((await day.change({ kind: 'undo' })).day.planned.isOutdated).toBe(true);
    expect((await (await server.newDay({ 'next.csv': ORDERS })).view()).setup).toMatchObject({
      faults: [],
      settings: { speed: '30' },
    });
    expect((await server.api('GET', '/days/2030-01-01-00000000')).errors[0].message).toContain(
      'written by a later Tandem',
    );
    expect(await server.api('GET', '/days')).toHaveLength(3);
  });
});
