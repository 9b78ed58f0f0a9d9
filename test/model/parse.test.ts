import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../shared/model/limits.ts';
import { parseOptions, parseProblem } from '../../shared/model/parse.ts';
import { anOrder, aProblem, aVehicle, faultsOf } from '../factories.ts';

const refusalOf = (fields: object) => faultsOf(() => parseProblem({ ...aProblem(), ...fields }));
const withVehicle = (fields: object) => ({ vehicles: [aVehicle(fields)] });
const withOrder = (fields: object) => ({ orders: [anOrder('A', 10, 20, fields)] });
const withPickup = (fields: object) => ({ orders: [anOrder('A', { x: 10, ...fields }, 20)] });
const withMatrix = (durations: unknown) => ({ travel: { type: 'matrix', durations } });
const aBreak = { windows: [[0, 9]], duration: 1 };

describe('a field that is at fault', () => {
  it.each([
    [withPickup({ window: [0, 5] }), 'orders[0].pickup.window', 'Did you mean "windows"?'],
    [withOrder({ max_ride_time: 5 }), 'orders[0].max_ride_time', 'Did you mean "maxRideTime"?'],
    [withOrder({ demand: 5 }), 'orders[0].demand', 'Did you mean "load"?'],
    [withOrder({ 'zzz\u001b': 5 }), 'orders[0]["zzz\\u001b"]', 'The keys here are id, pickup'],
    [{ travel: { durations: [] } }, 'travel.durations', '"type": "matrix"'],
    [{ profiles: { bike: { sped: 3 } } }, 'profiles.bike.sped', 'Did you mean "speed"?'],
    [{ travel: { type: 'osrm' } }, 'travel.type', '"matrix", "graph" or "road", not "osrm"'],
    [{ version: 2 }, 'version', 'must be 1, not 2'],
    [{ date: '2027-02-30' }, 'date', 'a date like'],
    [{ orders: undefined }, 'orders', 'This is missing'],
    [withVehicle({ id: 7 }), 'vehicles[0].id', 'Write "7"'],
    [withVehicle({ count: 1.5 }), 'vehicles[0].count', 'a whole number, not 1.5'],
    [withVehicle({ shift: ['08:00'] }), 'vehicles[0].shift', 'a pair [from, until]'],
    [withVehicle({ breaks: Array(65).fill(aBreak) }), 'vehicles[0].breaks', 'at most 64 entries, not 65'],
    [withPickup({ service: '5' }), 'orders[0].pickup.service', 'Drop the quotes'],
    [withPickup({ service: null }), 'orders[0].pickup.service', 'Leave out'],
    [withPickup({ service: 1e11 }), 'orders[0].pickup.service', 'less than 1e+11'],
    [withPickup({ windows: [] }), 'orders[0].pickup.windows', 'The list is empty'],
    [withOrder({ load: { kg: -1 } }), 'orders[0].load.kg', 'at least 0, not -1'],
    [withOrder({ load: [1, 2] }), 'orders[0].load', 'a number, or named dimensions'],
    [withOrder({ load: JSON.parse('{"__proto__": "x"}') }), 'orders[0].load.__proto__', 'a number, not "x"'],
    [withOrder({ profit: NaN }), 'orders[0].profit', 'not NaN'],
    [
      withMatrix([
        [0, 1],
        [1, -2],
      ]),
      'travel.durations[1][1]',
      'at least 0',
    ],
    [withMatrix([[0, Infinity]]), 'travel.durations[0][1]', 'not Infinity'],
    [withMatrix([0]), 'travel.durations[0]', 'a list, not 0'],
    [withMatrix(undefined), 'travel.durations', 'This is missing'],
  ])('is named with its cause: %#', async (fields, where, cause) => {
    expect(await refusalOf(fields)).toEqual([{ where, message: expect.stringContaining(cause) }]);
  });

  it('suggests a swap for an impossible latitude', async () => {
    const [fault] = await refusalOf({ locations: [{ id: 'x0', lat: 151.2, lon: -33.9 }] });
    expect(fault).toEqual({ where: 'locations[0].lat', message: expect.stringContaining('swapped') });
  });

  it('is told together with the faults between fields, and leaves the input as it was', async () => {
    const orders = [anOrder('A', { x: 99, service: -1 }, 20), anOrder('A', 10, 20)];
    const faults = await refusalOf({ nmae: 'Monday', orders });
    const places = ['orders[0].pickup.service', 'nmae', 'orders[0].pickup.location', 'orders[1].id'];
    expect(faults.map(({ where }) => where)).toEqual(places);
    expect(orders[0].pickup?.service).toBe(-1);
  });

  it('brings no faults in its wake', async () => {
    expect(await refusalOf({ locations: [{ id: 'x0', x: '0', y: '0' }], orders: [] })).toHaveLength(2);
    expect(await refusalOf({ orders: [{ id: 'A', pickup: 'x10' }] })).toHaveLength(1);
    expect(await refusalOf({ ...withVehicle({ count: '2' }), ...withOrder({ vehicles: ['van#2'] }) })).toHaveLength(1);
  });
});

describe('bulk', () => {
  it('refuses a value that holds itself', async () => {
    const meta: Record<string, unknown> = {};
    meta.again = meta;
    expect((await refusalOf({ meta }))[0].message).toContain('nested more than 64 deep');
  });

  it('counts values, but not the cells of a matrix', async () => {
    const row = Array(LIMITS.values).fill(0);
    expect((await refusalOf({ meta: row }))[0].message).toContain('more than 3,000,000 values');
    expect(parseProblem({ ...aProblem(), ...withMatrix([row]) }).travel?.type).toBe('matrix');
  });

  it('refuses a list that is too long before it looks inside', async () => {
    expect(await refusalOf({ orders: Array(LIMITS.orders + 1).fill({}) })).toEqual([
      { where: 'orders', message: expect.stringContaining('20,001 orders; the limit is 20,000') },
    ]);
    expect(await refusalOf(withVehicle({ skills: Array(20_000).fill(1) }))).toHaveLength(1);
  });

  it('survives more faults in one entry than the stack has room for', async () => {
    const breaks = Array(60).fill({ ...aBreak, windows: Array(10_000).fill(1) });
    expect(await refusalOf(withVehicle({ breaks }))).not.toEqual([]);
  });

  it('lists no more faults than anyone would read', async () => {
    expect(await refusalOf(withMatrix([Array(5000).fill('x')]))).toHaveLength(1000);
  });
});

it('checks options in the same words', async () => {
  expect(parseOptions({ time: 10 })).toEqual({ time: 10 });
  expect(await faultsOf(() => parseOptions({ worker: 2 }))).toEqual([
    { where: 'worker', message: 'Unknown key. Did you mean "workers"?' },
  ]);
});
