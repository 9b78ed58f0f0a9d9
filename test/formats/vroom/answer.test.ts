import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../../../shared/formats/index.ts';
import type { Answer } from '../../../shared/formats/vroom/answer.ts';
import { writeVroomError } from '../../../shared/formats/vroom/error.ts';
import { InputError } from '../../../shared/model/errors.ts';
import { writePlan } from '../../../shared/output/index.ts';
import { type RoadService, RoadServiceError, withRoadTravel } from '../../../shared/travel/road/index.ts';
import { osrm } from '../../../shared/travel/road/osrm.ts';
import { aFile, anOrder, aProblem, aVehicle, projectFile } from '../../factories.ts';
import { runJob } from '../../pipeline-loop.ts';
import { AT_SEA, osrmServer, roadProblem } from '../../travel/road/servers.ts';
import { aRequest, aRequestWithoutMatrices, aShipment, roadMatrix } from './requests.ts';

async function answerTo(input: unknown, service?: RoadService): Promise<Answer> {
  const reading = await readProblem(aFile(input));
  const { problem } = await withRoadTravel(reading.problem, service);
  const plan = runJob(problem, { iterations: 100 }, { from: reading.from });
  return JSON.parse((await writePlan('vroom', { problem, plan })) as string);
}

const withDistances = { matrices: { car: { durations: roadMatrix(), distances: roadMatrix(10) } } };

describe('the answer to a VROOM request', () => {
  it("is as the manual shows it for the manual's example", async () => {
    const manual = new TextDecoder().decode(projectFile('docs/vroom.md').bytes);
    const shown = JSON.parse(/```json\n(.*?)```/s.exec(manual)?.[1] ?? '');
    expect(await answerTo(projectFile('instances/vroom-request.json').bytes)).toMatchObject(shown);
  });

  it("has every one of VROOM's fields", async () => {
    const vehicle = { id: 7, description: 'Van', start: [13, 52], capacity: [5, 9], time_window: [1000, 1260] };
    const shop = { description: 'Shop', location: [13.1, 52], setup: 20, service: 40 };
    const amounts = { delivery: [2, 0], pickup: [1, 4] };
    const times = { setup: 20, service: 40, duration: 200, waiting_time: 0 };
    const totals = { cost: 200, ...amounts, amount: [2, 0], ...times, priority: 3, distance: 2000, violations: [] };
    const idle = { setup: 0, service: 0, waiting_time: 0, violations: [] };
    const depot = { ...idle, location: [13, 52], location_index: 0 };
    const job = { type: 'job', id: 1, job: 1, location_index: 1, ...idle, ...shop };
    const steps = [
      { type: 'start', ...depot, load: [2, 0], arrival: 1000, duration: 0, distance: 0 },
      { ...job, load: [1, 4], arrival: 1100, duration: 100, distance: 1000 },
      { type: 'end', ...depot, load: [1, 4], arrival: 1260, duration: 200, distance: 2000 },
    ];
    const shipments = [aShipment(1, 2, 3)];
    const request = aRequest({ ...withDistances, shipments }, vehicle, { ...shop, ...amounts, priority: 3 });
    expect(await answerTo(request)).toEqual({
      code: 0,
      summary: { ...totals, routes: 1, unassigned: 2, computing_times: { loading: 0, solving: 0, routing: 0 } },
      unassigned: [
        { type: 'pickup', id: 1, location_index: 2 },
        { type: 'delivery', id: 1, location_index: 3 },
      ],
      routes: [{ vehicle: 7, description: 'Van', ...totals, steps }],
    });
  });

  it('has no loads without amounts, and no distances without their matrix', async () => {
    expect(JSON.stringify(await answerTo(aRequest()))).not.toMatch(/load"|delivery|distance/);
  });

  it.each([
    ['counts the priority of a shipment twice', 9, 5, { priority: 10, unassigned: 1 }],
    ['puts priority before the number of tasks', 11, 5, { priority: 11, unassigned: 2 }],
    ['counts a shipment as two tasks, and tasks before cost', 0, 0, { priority: 0, unassigned: 1 }],
  ])('%s', async (_, ofJob, ofShipment, summary) => {
    const shipments = [aShipment(1, 2, 3, { priority: ofShipment })];
    expect(await answerTo(aRequest({ shipments }, { max_tasks: 2 }, { priority: ofJob }))).toMatchObject({ summary });
  });

  it.each([
    ['skills', { skills: [1] }, { skills: [1, 2] }],
    ['max_travel_time', { max_travel_time: 199 }, {}],
    ['max_distance', { max_distance: 1999 }, {}],
    ['max_tasks', { max_tasks: 0 }, {}],
    ['max_load', { capacity: [5], breaks: [{ id: 1, time_windows: [[0, 50]], max_load: [1] }] }, { delivery: [2] }],
  ])('leaves a job unassigned for its %s', async (_, vehicle, job) => {
    expect((await answerTo(aRequest(withDistances, vehicle, job))).unassigned).toMatchObject([{ type: 'job', id: 1 }]);
  });

  it.each([
    ['a fixed cost and a price for each km', { costs: { fixed: 7, per_hour: 0, per_km: 3 } }, { cost: 13 }],
    ['a travel cost that is cut off without windows', { costs: { per_hour: 50 } }, { cost: 2 }],
    ['a travel cost that is rounded with them', { costs: { per_hour: 50 }, time_window: [0, 999] }, { cost: 3 }],
    [
      'a price on tasks and breaks',
      { costs: { per_task_hour: 1800 }, breaks: [{ id: 1, service: 15 }] },
      { cost: 227 },
    ],
    ['legs 1.43 times as long, for a speed factor of 0.7', { speed_factor: 0.7 }, { duration: 286 }],
    ['the times of its type', { type: 'crane' }, { setup: 10, service: 5 }],
  ])('gives a vehicle %s', async (_, vehicle, summary) => {
    const job = { setup: 10, service: 30, service_per_type: { crane: 5 } };
    expect(await answerTo(aRequest(withDistances, vehicle, job))).toMatchObject({ summary });
  });

  it('follows custom costs, and still reports the true durations and distances', async () => {
    const ring = (forwards: number, backwards: number): number[][] => [
      [0, forwards, backwards],
      [backwards, 0, forwards],
      [forwards, backwards, 0],
    ];
    const matrices = { car: { costs: ring(9, 1), durations: ring(1, 5), distances: ring(10, 50) } };
    const jobs = [1, 2].map((id) => ({ id, location_index: id }));
    expect((await answerTo(aRequest({ jobs, matrices }))).summary).toMatchObject({
      cost: 3,
      duration: 15,
      distance: 150,
    });
  });

  it('gives each profile its own matrices', async () => {
    const vehicles = ['walk', 'bike'].map((profile, id) => ({ id, profile, start_index: 0 }));
    const matrices = { walk: { durations: roadMatrix(5) }, bike: { durations: roadMatrix(2) } };
    expect((await answerTo(aRequest({ vehicles, matrices }))).routes).toMatchObject([{ vehicle: 1, cost: 200 }]);
  });

  it.each([0, 1])('keeps the steps of vehicle %i where nothing is better', async (chosen) => {
    const vehicles = [0, 1].map((id) => ({ id, start_index: 0, steps: id === chosen ? [{ type: 'job', id: 1 }] : [] }));
    expect((await answerTo(aRequest({ vehicles }))).routes).toMatchObject([{ vehicle: chosen }]);
  });

  it.each([
    ['start_index', [1, 1, 0]],
    ['end_index', [0, 1, 1]],
  ])('puts the step of a missing %s at the nearest task', async (key, indexes) => {
    const [{ steps, cost }] = (await answerTo(aRequest({}, { [key]: undefined }))).routes;
    expect(steps.map((step) => step.location_index)).toEqual(indexes);
    expect(cost).toBe(100);
  });

  it('shares a leg out around a break in the middle of it', async () => {
    const breaks = [{ id: 4, description: 'Tea', time_windows: [[30, 30]], service: 60 }];
    const [{ steps }] = (await answerTo(aRequest(withDistances, { breaks, time_window: [0, 260] }))).routes;
    expect(steps.slice(1, 3)).toMatchObject([
      { type: 'break', id: 4, description: 'Tea', arrival: 30, service: 60, duration: 30, distance: 300 },
      { type: 'job', arrival: 160, duration: 100, distance: 1000 },
    ]);
  });

  it('gives back the coordinates of each task that shares a row, even ones that are not on Earth', async () => {
    const places = [1, 2].map((id) => ({ id, location: [400, id], location_index: 1 }));
    const jobs = places.map((place) => ({ ...place, skills: [1] }));
    expect((await answerTo(aRequest({ jobs }))).unassigned).toMatchObject(places);
  });

  it('is the same for the request converted to problem JSON', async () => {
    const request = projectFile('instances/vroom-request.json');
    expect(await answerTo((await readProblem(request)).problem)).toEqual(await answerTo(request.bytes));
  });

  it('has whole times that follow from each other, whatever the speed factor', async () => {
    const seconds = fc.nat(400);
    const sketch = fc.record({ location_index: fc.nat(3), setup: seconds, service: seconds, opens: fc.nat(3000) });
    const days = fc.record({
      sketches: fc.array(sketch, { minLength: 1, maxLength: 5 }),
      speed: fc.integer({ min: 30, max: 500 }),
      rest: seconds,
    });
    const windowsFrom = (opens: number): number[][] => [[18e8 + opens, 18e8 + opens + 400]];
    const property = fc.asyncProperty(days, async ({ sketches, speed, rest }) => {
      const jobs = sketches.map(({ opens, ...job }, id) => ({ id, ...job, time_windows: windowsFrom(opens) }));
      const vehicle = { speed_factor: speed / 100, breaks: [{ id: 1, service: rest, time_windows: windowsFrom(900) }] };
      const matrices = { car: { durations: roadMatrix(1.07) } };
      const [{ steps, ...route }] = (await answerTo(aRequest({ jobs, matrices }, vehicle))).routes;
      const busy = route.duration + route.setup + route.service + route.waiting_time;
      expect(steps[steps.length - 1].arrival - steps[0].arrival).toBe(busy);
      expect(route.cost).toBe(route.duration);
      for (const step of steps.filter(({ type }) => type === 'job')) {
        const { service, time_windows } = jobs[step.id as number];
        expect(step.service).toBe(service);
        expect(step.waiting_time).toBeGreaterThanOrEqual(0);
        expect(step.arrival + step.waiting_time).toBeGreaterThanOrEqual(time_windows[0][0]);
        expect(step.arrival + step.waiting_time).toBeLessThanOrEqual(time_windows[0][1]);
      }
    });
    await fc.assert(property, { numRuns: 30, seed: 1 });
  });

  it.each([
    [InputError.at('jobs', 'Bad.'), { code: 2, error: 'jobs: Bad.' }],
    [new RoadServiceError('Down.', true), { code: 3, error: 'Down.' }],
    [new Error('Oops.'), { code: 1, error: 'Oops.' }],
  ])('has the code of a failure', (error, answer) => {
    expect(JSON.parse(writeVroomError(error))).toEqual(answer);
  });
});

describe('a VROOM request with coordinates and no matrices', () => {
  it('travels by road in seconds and metres', async () => {
    const service = osrm((await osrmServer()).url);
    const answerWithin = (max_distance: number) =>
      answerTo(aRequestWithoutMatrices({ max_distance, costs: { per_km: 2 } }), service);
    expect((await answerWithin(13_000)).summary).toMatchObject({ duration: 1300, distance: 13_000, cost: 1326 });
    expect((await answerWithin(12_999)).summary.unassigned).toBe(1);
  });

  it('leaves only the job at an unroutable place unassigned', async () => {
    const jobs = [52, AT_SEA].map((lat, id) => ({ id, location: [13.06, lat] }));
    const answer = await answerTo({ ...aRequestWithoutMatrices(), jobs }, osrm((await osrmServer()).url));
    expect(answer.unassigned).toEqual([{ type: 'job', id: 1, location: [13.06, AT_SEA] }]);
  });

  it('mixes a profile on roads with one that has matrices', async () => {
    const depot = { start: [13, 52], start_index: 0 };
    const vehicles = ['car', 'bike'].map((profile, id) => ({ id, profile, ...depot, skills: [id] }));
    const jobs = [0, 1].map((id) => ({ id, location: [13.06, 52], location_index: 1, skills: [id] }));
    const request = { vehicles, jobs, matrices: { bike: withDistances.matrices.car } };
    const { routes } = await answerTo(request, osrm((await osrmServer()).url));
    expect(routes).toMatchObject([
      { duration: 600, distance: 6000 },
      { duration: 100, distance: 1000 },
    ]);
  });

  it.each([
    ['car', 40],
    ['cycling-regular', 15],
  ])('is estimated, with a warning, for the profile %s where no road service is named', async (profile, speed) => {
    const request = aRequestWithoutMatrices({ profile }, { location: [13, 52.1] });
    const { warnings } = await withRoadTravel((await readProblem(aFile(request))).problem, undefined);
    expect(warnings).toEqual([expect.stringContaining('no road service is named')]);
    // A tenth of a degree of latitude is 11,119.5 m, there and back, times a detour of 1.3.
    const duration = Math.floor((28.9107 / speed) * 3600);
    expect((await answerTo(request)).summary).toMatchObject({ distance: 28_911, duration });
  });
});

describe("VROOM's answer for another problem", () => {
  it('numbers the ids that are not numbers, and turns minutes into seconds', async () => {
    const orders = [anOrder('A', 10, { x: 20, service: 0.5 }, { load: 2 }), anOrder('7', null, 25)];
    const vehicles = [aVehicle({ end: null })];
    const [route] = (await answerTo(aProblem({ orders, vehicles }))).routes;
    expect(route).toMatchObject({ vehicle: 1, description: 'van', cost: 25, duration: 1500, service: 30, pickup: [2] });
    expect(route.steps.slice(1, -1)).toMatchObject([
      { type: 'pickup', id: 8, description: 'A', load: [2] },
      { type: 'delivery', id: 8, description: 'A', load: [0] },
      { type: 'job', id: 7, location: [25, 0], arrival: 1530 },
    ]);
  });

  it('turns km into metres', async () => {
    const answer = await answerTo(
      roadProblem([
        [13, 52],
        [13.06, 52],
      ]),
      osrm((await osrmServer()).url),
    );
    expect(answer.summary).toMatchObject({ cost: 13, distance: 13_000, duration: 1300 });
  });

  it('reports lateness at a soft window as a delay', async () => {
    const orders = [anOrder('A', null, { x: 10, windows: [[0, 8]], latenessCost: 1 })];
    expect((await answerTo(aProblem({ orders }))).summary.violations).toEqual([{ cause: 'delay', duration: 120 }]);
  });
});

describe('what VROOM accepts', () => {
  const van = { id: 4, start_index: 0, end_index: 0 };
  const jobsAt = (...times: number[]) =>
    times.map((time, index) => ({ id: index, location_index: 1, time_windows: [[time, time + 50]] }));

  it('includes one id for several shifts', async () => {
    const vehicles = [0, 3000].map((from) => ({ ...van, time_window: [from, from + 900] }));
    const { routes } = await answerTo(aRequest({ vehicles, jobs: jobsAt(300, 3300) }));
    expect(routes.map(({ vehicle, description }) => [vehicle, description])).toEqual([
      [4, undefined],
      [4, undefined],
    ]);
  });

  it.each([
    ['null for a key', aRequest({ options: null, shipments: null }, { description: null })],
    ['stray keys', aRequest({ orders: 'none', client: { name: 'x' } })],
    ['a height', aRequestWithoutMatrices({ start: [13, 52, 80] }, { location: [13.06, 52, 61] })],
    ['shapes that nothing can give', aRequest({ options: { g: true } })],
  ])('includes %s', async (_, request) =>
    expect((await answerTo(request)).summary).toMatchObject({ routes: 1, unassigned: 0 }),
  );

  it.each([0, 20_000])('includes a break for each day of a month, in windows of %i s', async (width) => {
    const days = [...Array(30).keys()];
    const breaks = days.map((id) => ({ id, service: 30_000, time_windows: [[id * 86_400, id * 86_400 + width]] }));
    const jobs = jobsAt(...days.slice(0, 12).map((day) => day * 86_400 + 60_000));
    const { routes, summary } = await answerTo(aRequest({ jobs }, { breaks }));
    expect(summary.unassigned).toBe(0);
    expect(routes[0].steps.filter(({ type }) => type === 'break')).toHaveLength(30);
  });

  it('is answered with the fewest vehicles, where the cost is the same', async () => {
    const vehicles = [van, { ...van, id: 5 }].map((vehicle) => ({ ...vehicle, start_index: 1, end_index: 1 }));
    for (const count of [2, 12]) {
      const jobs = jobsAt(...[...Array(count).keys()].map((index) => 4000 * index));
      expect((await answerTo(aRequest({ vehicles, jobs }))).summary.routes).toBe(1);
    }
  });

  it('names a fault by its own fields', async () =>
    await expect(answerTo(aRequest({}, { speed_factor: 0 }))).rejects.toThrow('vehicles[0].speed_factor'));
});
