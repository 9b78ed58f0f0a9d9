import { describe, expect, it } from 'vitest';
import { readPlan, readProblem } from '../../shared/formats/index.ts';
import { decodeText } from '../../shared/formats/text.ts';
import { check } from '../checking.ts';
import { aFile, faultsOf, projectFile } from '../factories.ts';

const SAMPLE = decodeText(projectFile('test/fixtures/readers/vrplib.vrp'));
const PLAIN = 'DIMENSION: 3\nCAPACITY: 9\nDEMAND_SECTION\n1 0\n2 4\n3 6\n';
const POINTS = 'EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\n';

const read = (text: string) => readProblem(aFile(text, 'f'));

describe('a VRPLIB file', () => {
  it('gives each vehicle its depot, hours, size and clients', async () => {
    const { problem, warnings } = await read(SAMPLE);
    expect(problem.vehicles[1]).toEqual({
      id: 'v2',
      start: '1',
      shift: [10, 150],
      capacity: 20,
      maxDuration: 90,
      costs: { fixed: 11 },
    });
    expect(problem.orders.map(({ vehicles }) => vehicles)).toEqual([['v1'], ['v1', 'v2'], ['v2']]);
    expect(problem.orders[2]).toMatchObject({ load: 9, delivery: { location: '4', service: 5, windows: [[30, 60]] } });
    expect(warnings).toEqual([expect.stringContaining('not rounded')]);
  });

  it('has a vehicle for each client where it names no number, and goes with its published solution', async () => {
    const { problem } = await read(PLAIN + POINTS);
    expect(problem.vehicles).toEqual([{ id: 'vehicle', count: 2, start: '0', capacity: 9 }]);
    const plan = await readPlan(aFile('Route #1: 2\nRoute #2: 1\nCost 30\n'), problem);
    expect(check(problem, plan)).toMatchObject({ valid: true, summary: { cost: 30 } });
  });

  it.each([
    ['FULL_MATRIX', '0 1 2 1\n0 3 2 3 0'],
    ['LOWER_ROW', '1\n2 3'],
    ['UPPER_ROW', '1 2\n3'],
    ['LOWER_DIAG_ROW', '0\n1 0\n2 3 0'],
    ['UPPER_DIAG_ROW', '0 1 2\n0 3\n0'],
  ])('may list its distances as %s', async (format, cells) => {
    const text = `${PLAIN}EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${cells}`;
    expect(String((await read(text)).problem.travel.durations)).toBe('0,1,2,1,0,3,2,3,0');
  });

  it('makes a released order a pickup at the depot, where vehicles reload', async () => {
    const trips = 'VEHICLES: 1\nRELEASE_TIME_SECTION\n1 0\n2 0\n3 25\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1\n';
    const { problem, warnings } = await read(PLAIN + POINTS + trips);
    expect(problem.orders[1].pickup).toMatchObject({ location: '0', windows: [[25, expect.any(Number)]] });
    expect(warnings[1]).toContain('picked up at the depot');
  });

  it('makes a backhaul a return load, and the old DISTANCE a limit on the duration', async () => {
    const { problem } = await read(`${PLAIN}${POINTS}DISTANCE: 40\nBACKHAUL_SECTION\n1 0\n2 3\n3 0\n`);
    expect([problem.orders[0].returnLoad, problem.vehicles[0].maxDuration]).toEqual([3, 40]);
  });

  it('makes a prize a dropCost', async () => {
    const { problem } = await read(`${PLAIN}${POINTS}PRIZE_SECTION\n1 0\n2 7\n3 0\n`);
    expect(problem.orders.map(({ dropCost }) => dropCost)).toEqual([7, 0]);
  });

  it.each([
    ['VEHICLES : 2', 'VEHICELS : 2', 5, '"VEHICLES"'],
    ['DEMAND_SECTION', 'COLOUR_SECTION', 15, 'not a key that Tandem reads'],
    ['EUC_2D', 'GEO', 8, 'not "GEO"'],
    ['MDVRPTW', 'VRPB', 3, 'does not read the TYPE VRPB'],
    ['5 40 12.5\n', '', 9, '4 lines, for 5 nodes'],
    ['4 -6 8', '7 -6 8', 13, 'must be node 4'],
    ['4 -6 8', '4 -6', 13, 'not 3: node, x, y'],
    ['4 6\n', '4 -6\n', 19, 'at least 0'],
    ['4 20 80', '4 90 80', 25, 'before it starts'],
    ['2 2\n', '2 3\n', 32, 'Node 3 is not a depot'],
    ['2 4 5', '2 4 6', 38, 'Node 6 is not a client'],
    ['SERVICE_TIME : 5', 'CAPACITY : 5', 6, 'here and in a section'],
    ['VEHICLES_DEPOT_SECTION\n1 1\n2 2\n', '', 36, 'several depots'],
    ['2 0\n', '2 1\n', 15, 'Node 2 is a depot'],
  ])('is refused with %j as %j', async (right, wrong, line, cause) => {
    const [fault] = await faultsOf(() => read(SAMPLE.replace(right, wrong)));
    expect(fault).toEqual({ where: `f line ${line}`, message: expect.stringContaining(cause) });
  });
});
