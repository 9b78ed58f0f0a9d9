import { describe, expect, it } from 'vitest';
import { furtherRulesDay } from '../../bench/generate/further-rules.ts';
import { timeToFinish } from '../../library/rehearsal.ts';
import { readPlan, readProblem } from '../../shared/formats/index.ts';
import { writePlan } from '../../shared/output/index.ts';
import { gatherData } from '../../shared/report/gather.ts';
import { withRoadTravel } from '../../shared/travel/road/index.ts';
import { locationsInUse } from '../../shared/travel/road/places.ts';
import { check } from '../checking.ts';
import { aFile, projectFile } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';
import { deliveries, read, refusals } from './sheets/factories.ts';

const [wholesale, haul] = await Promise.all(
  ['wholesale-round', 'long-haul'].map(async (name) => {
    const { problem } = await readProblem(projectFile(`instances/${name}.json`));
    return { problem, plan: runJob(problem, { iterations: 2000 }) };
  }),
);

describe('sheets', () => {
  it('have a column for each field of an order', async () => {
    const sheet = deliveries('drop_cost\tafter\tgroup\tgoods', '\t\tg\tfish', '12.5\to1\tg\ttea');
    const { problem } = await read(sheet, { incompatible: [['fish', 'tea']], balance: { by: 'stops', cost: 1 } });
    expect(problem.orders[1]).toMatchObject({ dropCost: 12.5, after: ['o1'], group: 'g', goods: 'tea' });
    expect(problem).toMatchObject({ incompatible: [['fish', 'tea']], balance: { cost: 1 } });
  });

  it('and of a vehicle', async () => {
    const cells = {
      'id,lat,lon': 'van,52,13',
      'reloads,reload_duration,reload_lat,reload_lon': '2,15,52.1,13',
      'Rest duration,Rest after driving (h),LIFO': '45,4.5,yes',
      'break_window,break_duration,break_if_working': '12:00-13:00,30,yes',
      'Regular time (h),cost_per_overtime': '8,0.5',
    };
    const fleet = `${Object.keys(cells)}\n${Object.values(cells)}`;
    expect((await read(deliveries('load', '1'), { fleet })).problem.vehicles[0]).toMatchObject({
      reloads: { locations: ['52.1,13'], duration: 15, max: 2 },
      rests: { duration: 45, afterDriving: 270 },
      lastInFirstOut: true,
      breaks: [{ ifWorking: true }],
      costs: { regularTime: 480, perOvertime: 0.5 },
    });
  });

  it('read "After" as a time, and "Group" and "Goods" as notes, unless more is said', async () => {
    const sheet = deliveries('After\tGroup\tGoods', '09:00\tGold\tTea');
    const { problem, warnings } = await read(sheet);
    const delivery = { location: '52,13', windows: [['09:00', null]] };
    expect(problem.orders).toEqual([{ id: 'o1', delivery, meta: { Group: 'Gold', Goods: 'Tea' } }]);
    expect(warnings[0]).toContain('"Group": "group"');
    expect((await read(sheet, { columns: { Group: 'group' } })).problem.orders[0].group).toBe('Gold');
  });

  it('tell of a circle by its row', async () =>
    expect(await refusals(() => read(deliveries('after', 'o2', 'o1')))).toEqual([
      expect.stringMatching(/^orders.csv row 2, after: .*circle/),
    ]));
});

it('road travel keeps its traffic', async () => {
  const { traffic } = wholesale.problem.travel;
  const travel = { type: 'road', traffic, meta: { estimateAtSpeed: 30 } };
  expect((await withRoadTravel({ ...wholesale.problem, travel }, undefined)).problem.travel?.traffic).toEqual(traffic);
});

it('a depot for reloads is among the places that roads are asked for', () => {
  const vehicles = [{ id: 'van', start: 'warehouse', reloads: { locations: ['harbour'] } }];
  expect(locationsInUse({ ...wholesale.problem, orders: [] }, vehicles)).toContain('harbour');
});

it('the rehearsal of the writing takes a sample whose links lead out of it', async () => {
  const day = furtherRulesDay([], 1);
  const problem = {
    ...day,
    orders: day.orders.with(0, { ...day.orders[0], after: [day.orders[199].id] }),
    vehicles: [{ ...day.vehicles[0], reloads: { locations: [day.orders[199].delivery.location] } }],
  };
  let clock = 0;
  expect(await timeToFinish(problem, ['xlsx'], () => clock++)).toBeGreaterThan(0);
});

describe.each([
  ['the wholesale round', wholesale, ['load: ', 'group: canteen', 'after: drinks', 'goods: fish', 'not-worth-it']],
  ['the long haul', haul, ['rest: due', 'overtime: ']],
])('%s', (_, writing, marks) => {
  it('has its rules marked in the run sheets', async () => {
    const sheet = await writePlan('csv', writing);
    for (const mark of marks) expect(sheet).toContain(mark);
  });

  it.each(['csv', 'xlsx', 'json'])('comes back whole from %s', async (format) => {
    const { problem, plan } = writing;
    const verdict = check(problem, await readPlan(aFile(await writePlan(format, writing)), problem));
    expect(verdict).toMatchObject({
      violations: [],
      scheduled: [],
      summary: { cost: expect.closeTo(plan.summary.cost, 6) },
    });
  });

  it("has every stop in VROOM's answer", async () => {
    const { routes } = JSON.parse(await writePlan('vroom', writing));
    expect(routes.map(({ steps }) => steps.length)).toEqual(writing.plan.routes.map(({ stops }) => stops.length));
  });
});

it('the report tells what to load at a reload, and of the traffic', () => {
  const { routes } = gatherData(wholesale);
  const reload = routes.flatMap(({ stops }) => stops).find(({ type }) => type === 'reload');
  expect(reload?.details).toEqual([['load', expect.stringMatching(/\w/)]]);
  expect(routes[0].details).toEqual([['traffic', '07:00–09:00 ×1.5']]);
});

it("SINTEF's format refuses reloads", () => expect(writePlan('sintef', wholesale)).rejects.toThrow('reloads'));
