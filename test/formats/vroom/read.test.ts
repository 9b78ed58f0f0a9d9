import { describe, expect, it } from 'vitest';
import { readVroom } from '../../../shared/formats/vroom/read.ts';
import { isVroomRequest } from '../../../shared/formats/vroom/recognise.ts';
import { aProblem, faultsOf } from '../../factories.ts';
import { aRequest, aRequestWithoutMatrices, aShipment, roadMatrix } from './requests.ts';

const withCosts = { matrices: { car: { durations: roadMatrix(), costs: roadMatrix(2) } } };
const withSteps = (...steps: [type: string, id?: number][]): object =>
  aRequest({ shipments: [aShipment(1, 2, 3)] }, { steps: steps.map(([type, id]) => ({ type, id })) });

describe('reading a VROOM request', () => {
  it('tells a request from problem JSON', () => {
    const values = [aRequest(), { shipments: [] }, aProblem(), { ...aProblem(), jobs: [] }, null];
    expect(values.map(isVroomRequest)).toEqual([true, true, false, false, false]);
  });

  it.each([
    [{ delivery: [3] }, { delivery: {}, load: 3 }],
    [{ amount: [3] }, { delivery: {}, load: 3 }],
    [
      { delivery: [0], pickup: [2] },
      { pickup: {}, load: 2 },
    ],
    [
      { delivery: [3], pickup: [2] },
      { delivery: {}, load: 3, returnLoad: 2 },
    ],
  ])('carries the amounts of a job with %j', (job, order) => {
    expect(readVroom(aRequest({}, { capacity: [5] }, job)).problem.orders).toMatchObject([order]);
  });

  it('takes the deprecated matrix for the durations of cars, and keeps only the rows in use', () => {
    const { problem } = readVroom(aRequest({ matrices: undefined, matrix: roadMatrix() }, {}, { location_index: 3 }));
    expect(problem.locations.map(({ id }) => id)).toEqual(['0', '3']);
    expect(problem.travel).toEqual({
      type: 'matrix',
      durations: [
        [0, 300],
        [300, 0],
      ],
    });
  });

  it('takes any name for a profile or a type', () => {
    const named = (value: unknown): object => Object.fromEntries([['__proto__', value]]);
    const fields = { matrices: named({ durations: roadMatrix() }) };
    const { problem } = readVroom(aRequest(fields, { profile: '__proto__' }, { service_per_type: named(5) }));
    expect(Object.entries(problem.profiles ?? {})).toMatchObject([['__proto__', { type: 'matrix' }]]);
    expect(Object.entries(problem.orders[0].delivery?.serviceByType ?? {})).toEqual([['__proto__', 5]]);
  });

  it('orders breaks by their first windows', () => {
    const breaks = [
      { id: 1, time_windows: [[500, 600]] },
      { id: 2 },
      {
        id: 3,
        time_windows: [
          [900, 950],
          [0, 50],
        ],
      },
    ];
    const [vehicle] = readVroom(aRequest({}, { breaks })).problem.vehicles;
    expect(vehicle.breaks).toMatchObject([3, 2, 1].map((vroomId) => ({ meta: { vroomId } })));
  });

  it('starts from the steps, where a job and a shipment may share an id', () => {
    const { from } = readVroom(withSteps(['start'], ['pickup', 1], ['job', 1], ['break', 4], ['delivery', 1], ['end']));
    const stops = [
      { type: 'pickup', order: 'shipment-1' },
      { type: 'delivery', order: 'job-1' },
      { type: 'delivery', order: 'shipment-1' },
    ];
    expect(from).toEqual({ routes: [{ vehicle: '1', stops }] });
  });

  it.each<[string, string, object]>([
    ['jobs[0].time_window', 'Did you mean "time_windows"?', aRequest({}, {}, { time_window: [0, 9] })],
    ['vehicles[0].costs.per_hr', 'Did you mean "per_hour"?', aRequest({}, { costs: { per_hr: 1 } })],
    ['jobs[0].amount', 'beside "delivery"', aRequest({}, { capacity: [5] }, { amount: [1], pickup: [1] })],
    ['matrix', 'beside "matrices"', aRequest({ matrix: roadMatrix() })],
    ['matrices.bike', 'no vehicle has', aRequest({ matrices: { car: { durations: roadMatrix() }, bike: {} } })],
    ['jobs[0].location_index', 'without matrices', aRequestWithoutMatrices({}, { location_index: 1 })],
    ['vehicles[0].steps[0].service_at', 'plan mode', aRequest({}, { steps: [{ type: 'job', id: 1, service_at: 5 }] })],
    ['vehicles[0].costs.per_km', 'prices the travel', aRequest(withCosts, { costs: { per_km: 1 } })],
    ['options.t', 'options of its own', aRequest({ options: { g: false, t: 4 } })],
  ])('warns that %s has no effect', (where, cause, request) => {
    const [warning] = readVroom(request).warnings;
    expect(warning).toContain(`${where}: This has no effect`);
    expect(warning).toContain(cause);
  });

  it.each<[string, string, object]>([
    ['options.c', 'no plan mode', aRequest({ options: { c: true } })],
    ['vehicles', 'no vehicle', aRequest({ vehicles: [] })],
    ['vehicles[0]', 'neither a start nor an end', aRequest({ vehicles: [{ id: 1 }] })],
    ['vehicles[0].speed_factor', 'at most 5', aRequest({}, { speed_factor: 6 })],
    ['vehicles[0].max_distance', 'Give matrices.car.distances', aRequest({}, { max_distance: 9 })],
    ['vehicles[0].max_distance', 'together with matrices.car.costs', aRequest(withCosts, { max_distance: 9 })],
    ['vehicles[0].costs.per_km', 'Give matrices.car.distances', aRequest({}, { costs: { per_km: 9 } })],
    ['vehicles[0].costs.per_hour', 'already prices', aRequest(withCosts, { costs: { per_hour: 9 } })],
    ['vehicles[0].breaks[1].id', 'already names', aRequest({}, { breaks: [{ id: 1 }, { id: 1 }] })],
    ['vehicles[0].time_window[1]', 'to 4294967295, not 1800000000000', aRequest({}, { time_window: [0, 18e11] })],
    ['jobs[0].id', 'to 9007199254740991', aRequest({}, {}, { id: 2 ** 60 })],
    ['jobs[0].service', 'not "300"', aRequest({}, {}, { service: '300' })],
    ['jobs[0].priority', 'from 0 to 100', aRequest({}, {}, { priority: 101 })],
    ['jobs[0].time_windows[0]', 'ends before it starts', aRequest({}, {}, { time_windows: [[9, 1]] })],
    ['jobs[0].delivery', 'vehicles[0].capacity has 1', aRequest({}, { capacity: [5] }, { delivery: [1, 1] })],
    ['jobs[0].location_index', 'no row 4', aRequest({}, {}, { location_index: 4 })],
    ['jobs[0].location_index', 'missing', aRequest({}, {}, { location_index: undefined, location: [13, 52] })],
    ['jobs[0].location', '"car" has no matrix', aRequestWithoutMatrices({}, { location: undefined })],
    ['jobs[0].location', 'Write [longitude, latitude]', aRequestWithoutMatrices({}, { location: [35, 139] })],
    ['shipments[0].delivery', 'missing', aRequest({ shipments: [aShipment(1, 1, 2, { delivery: undefined })] })],
    ['matrices.car.durations[1]', 'a list of 2 numbers', aRequest({ matrices: { car: { durations: [[0, 1], [1]] } } })],
    ['matrix[0][0]', 'not null', aRequest({ matrices: undefined, matrix: [[null]] })],
    ['matrices.car.costs', 'only beside "durations"', aRequest({ matrices: { car: { costs: roadMatrix() } } })],
    ['vehicles[0].steps[0].id', 'no job "7"', withSteps(['job', 7])],
    ['vehicles[0].steps[1]', 'already at vehicles[0].steps[0]', withSteps(['job', 1], ['job', 1])],
    ['vehicles[0].steps[0]', 'no pickup before it', withSteps(['delivery', 1])],
    ['vehicles[0].steps[0]', 'no delivery after it', withSteps(['pickup', 1])],
  ])('refuses %s: %s', async (where, cause, request) => {
    expect(await faultsOf(() => readVroom(request))).toEqual([{ where, message: expect.stringContaining(cause) }]);
  });
});
