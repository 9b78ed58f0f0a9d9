import { describe, expect, it } from 'vitest';
import { readPlan, readProblem } from '../../shared/formats/index.ts';
import type { PlanOutline } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { writePlan } from '../../shared/output/index.ts';
import { aFile, anOrder, aProblem, aVehicle, projectFile } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';

const { problem: benchmark } = await readProblem(projectFile('test/fixtures/readers/li-lim.txt'));

const write = async (format: 'json' | 'sintef' | 'table', problem: Problem) =>
  String(await writePlan(format, { problem, plan: runJob(problem) }));
const visitsOf = ({ routes }: PlanOutline) =>
  routes.map(({ vehicle, stops }) =>
    [vehicle, ...stops.flatMap(({ type, order }) => (order ? `${type} ${order}` : []))].join(),
  );

describe('plan JSON', () => {
  const dated = aProblem({ date: '2027-03-02' });
  const readStop = async (stop: object) =>
    (await readPlan(aFile({ routes: [{ vehicle: 'van', stops: [stop] }] }, 'plan'), dated)).routes[0].stops[0];

  it('is read back whole', async () => {
    expect(await readPlan(aFile(await write('json', dated)), dated)).toEqual(runJob(dated));
  });

  it('needs no times or totals, and takes times in any form', async () => {
    const stop = { type: 'pickup', order: 'A' };
    expect(await readStop(stop)).toEqual(stop);
    expect(await readStop({ ...stop, start: '08:00', departureTime: '2027-03-02T08:05Z' })).toMatchObject({
      start: 480,
      departure: 485,
    });
  });

  it.each([
    [{ type: 'pickup' }, 'plan routes[0].stops[0].order: A pickup must name its order.'],
    [{ type: 'break', order: 'A' }, 'Only a pickup or a delivery'],
    [{ type: 'start', depature: 5 }, 'Did you mean "departure"?'],
    [{ type: 'start', start: 'soon' }, '"soon" is not a time'],
  ])('is refused with the field at fault: %j', (stop, message) => expect(readStop(stop)).rejects.toThrow(message));

  it('is not mistaken for a problem', () => expect(readPlan(aFile(dated), dated)).rejects.toThrow('This is a problem'));
});

describe('SINTEF', () => {
  it("lists a benchmark's node numbers without the depot", async () => {
    expect(await write('sintef', benchmark)).toMatch(/^Instance name :\n.*\nSolution\nRoute 1 : 1 3 4 2\n$/s);
  });

  it('is read with any heading, depots and empty routes', async () => {
    const text =
      'Instance name : x\r\nAuthors : A,\r\n B\r\nSolution\r\nRoute 0: 0 4 2 0\r\nRoute 1:\r\nRoute #7 : 1 3\r\nCost 9';
    expect(visitsOf(await readPlan(aFile(text), benchmark))).toEqual([
      'vehicle#1,pickup 4,delivery 4',
      'vehicle#2,pickup 1,delivery 1',
    ]);
  });

  it('keeps stops and vehicles apart where places are shared and the fleet is mixed', async () => {
    const vehicles = [aVehicle({ capacity: 0 }), aVehicle({ id: 'lorry' })];
    const problem = aProblem({
      vehicles,
      orders: [anOrder('A', 10, 20, { load: 1 }), anOrder('B', null, 10, { load: 1 })],
    });
    const text = await write('sintef', problem);
    expect(text).toContain('Route 2 :');
    expect(visitsOf(await readPlan(aFile(text), problem))).toEqual(visitsOf(runJob(problem)));
  });

  it('lists the stops that are left out, so that they do not look forgotten', async () => {
    const problem = aProblem({ orders: [anOrder('A', 1, 2), anOrder('B', 1, 2, { skills: ['crane'] })] });
    const text = await write('sintef', problem);
    expect(text).toContain('Unserved      : 3 4\n');
    expect((await readPlan(aFile(text), problem)).unserved).toEqual([{ order: 'B' }]);
  });

  it('is read back where no vehicle is used', async () => {
    const idle = aProblem({ orders: [] });
    expect(await readPlan(aFile(await write('sintef', idle)), idle)).toEqual({ routes: [] });
  });

  it.each([
    ['Route 1 : 1 9', 'line 1: The problem has no stop "9".'],
    ['Route 1 : 1 3\n4 2', 'line 2: "4 2" is not a route.'],
    ['Instance name : x', 'before its first route'],
  ])('is refused with its line: %j', (text, message) =>
    expect(readPlan(aFile(text), benchmark)).rejects.toThrow(message),
  );
});

describe('the table', () => {
  it('shows numbers where the problem has no clock times, and no empty column', async () => {
    expect(await write('table', aProblem())).toContain(
      [
        'van: 1 order, cost 40, distance 40',
        '  Stop      Order  Location  Arrive  Start  Leave',
        '  start            x0          0.00   0.00   0.00',
      ].join('\n'),
    );
  });

  it('says what is left out, and why', async () => {
    const problem = aProblem({ vehicles: [aVehicle({ capacity: 1 })], orders: [anOrder('A', 1, 2, { load: 5 })] });
    expect(await write('table', problem)).toMatch(/^Unserved\n.*\n {2}A +capacity +\S.*\n\nServed 0 of 1 order/);
  });
});

it.each(['table', 'sintef', 'json'] as const)("keeps users' text from acting on a terminal, as %s", async (format) => {
  const name = 'a\u001b[2J\u009b\u202e\nRoute 9 : 1';
  const text = await write(
    format,
    aProblem({ name, vehicles: [aVehicle({ id: name })], orders: [anOrder(name, 1, 2)] }),
  );
  expect(text).toContain('a\\u001b[2J\\u009b\\u202e');
  expect(text).not.toMatch(/^Route 9|[^\n -~]/m);
});
