import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { strFromU8, unzipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { readPlan } from '../../../shared/formats/index.ts';
import { STAMP_COLUMN } from '../../../shared/formats/sheets/plan/names.ts';
import { writeCsv } from '../../../shared/formats/sheets/write-csv.ts';
import { writeXlsx } from '../../../shared/formats/sheets/write-xlsx.ts';
import type { Plan, PlanOutline } from '../../../shared/model/plan.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import { check, sketch } from '../../checking.ts';
import { aFile, anOrder, aProblem, aVehicle } from '../../factories.ts';
import { runJob } from '../../pipeline-loop.ts';
import { aWorkbook, type CellSketch, refusals } from './factories.ts';

type Row = Record<string, string>;

// The east van drives +A +B -B -A, the west van takes C, and D is too heavy.
const problem = aProblem({
  vehicles: [
    aVehicle({ id: 'east', capacity: 9, speedFactor: 3 }),
    aVehicle({ id: 'west', start: 'x-50', capacity: 9 }),
  ],
  orders: [
    anOrder(
      'A',
      { x: 10, windows: [['0:00', '0:04']] },
      { x: 40, windows: [['1:00', null]] },
      { load: 1, meta: { note: 'glass', type: 'box' } },
    ),
    anOrder('B', { x: 20, windows: [[0, 50]] }, { x: 30, windows: [[0, 50]] }, { load: 2 }),
    anOrder('C', -60, -70, { load: 3 }),
    anOrder('D', 10, 20, { load: 10 }),
  ],
});
const plan: Plan = runJob(problem);
const rowsOf = (csv: string): Row[] => parse(csv, { columns: true, bom: true });
const rows = rowsOf(writeCsv({ problem, plan }));
const readBack = (edited: Row[], of = problem): Promise<PlanOutline> =>
  readPlan(aFile(stringify(edited, { header: true, delimiter: ';' }), 'plan.csv'), of);
const visits = ({ routes }: PlanOutline): string[] =>
  routes.map(({ vehicle, stops }) => `${vehicle}: ${stops.flatMap(({ order }) => order ?? []).join('')}`);
const swapped = (a: number, b: number): Row[] => rows.with(a, rows[b]).with(b, rows[a]);
const changed = (order: string, cells: Row): Row[] =>
  rows.map((row) => (row.order === order ? { ...row, ...cells } : row));
const sheetsOf = async (of: Problem, planned: Plan) =>
  readExcelFile(Buffer.from(await writeXlsx({ problem: of, plan: planned })));

describe('the run sheets', () => {
  it('take no times from stamps that are damaged', async () => {
    const cut = rows.map((row) => ({
      ...row,
      [STAMP_COLUMN]: row[STAMP_COLUMN].replace(/^((?:[^/]*\/){4}).*/, '$1x'),
    }));
    const read = await readBack(cut);
    expect(visits(read)).toEqual(visits(plan));
    expect(check(problem, read)).toMatchObject({ valid: true, summary: { cost: plan.summary.cost } });
  });

  it('have a row for each stop, the unserved ones too', () => {
    expect(visits(plan)).toEqual(['east: ABBA', 'west: CC']);
    expect(rows).toHaveLength(12);
    expect(rows[1]).toMatchObject({
      ...{ vehicle: 'east', stop: '1', type: 'pickup', order: 'A', window: '0:00 to 0:04', load: '1', on_board: '1' },
      ...{ note: 'glass', 'meta type': 'box', location: 'x10', x: '10', distance: '10' },
    });
    expect(rows[4]).toMatchObject({ start: '01:00', window: 'after 1:00' });
    expect(rows[11]).toMatchObject({ vehicle: '', type: 'delivery', order: 'D', reason: 'capacity' });
  });

  it('are one for each vehicle in a workbook, with a frozen header', async () => {
    const sheets = await sheetsOf(problem, plan);
    expect(sheets.map(({ sheet, data }) => `${sheet} ${data[1][3]}`)).toEqual([
      'Summary 1',
      'east null',
      'west null',
      'Unserved D',
    ]);
    expect(sheets[1].data[2].slice(0, 4)).toEqual(['east', 1, 'pickup', 'A']);
    const xml = strFromU8(unzipSync(await writeXlsx({ problem, plan }))['xl/worksheets/sheet2.xml']);
    expect(xml).toMatch(/fitToPage.*state="frozen".*hidden="1"/);
  });
});

describe("a user's text", () => {
  const ids = [
    '=1+1',
    "'=1+1",
    '+x',
    '-5',
    '@a',
    '\t=b',
    'a;=c',
    'say "x",\r\nthen',
    ' pad ',
    '\u001b[2J',
    '__proto__',
    'constructor',
    '_x0041_',
    'Süd',
    '#N/A',
    ' ',
  ];
  const vehicles = ['=v', 'summary', 'a/b', 'A:B', "'q'", `${'x'.repeat(30)}🚚1`, `${'x'.repeat(30)}🚚2`, 'History'];
  const awkward = aProblem({
    vehicles: vehicles.map((id) => aVehicle({ id })),
    orders: ids.map((id, index) => anOrder(id, null, index, { vehicles: [vehicles[index % 8]], meta: { [id]: id } })),
  });
  const writing = { problem: awkward, plan: runJob(awkward, { iterations: 20 }) };

  it('never starts a formula in a CSV, whichever separator Excel expects', () => {
    const csv = writeCsv(writing);
    const texts: string[] = parse(csv, { bom: true }).flat();
    expect(texts).toContain("'=1+1");
    expect(texts.filter((text) => /(^|[;\t])\s*[=+\-@]/.test(text) || text.includes('\u001b'))).toEqual([]);
    expect(csv[0]).toBe('\ufeff');
  });

  it('stays text in a workbook, whose sheets have names that Excel takes', async () => {
    const sheets = await sheetsOf(awkward, writing.plan);
    const long = 'x'.repeat(30);
    const names = [
      'Summary',
      '=v',
      'summary (2)',
      'a-b',
      'A-B (2)',
      'q',
      long,
      `${long.slice(3)} (2)`,
      'History (2)',
      'Unserved',
    ];
    expect(sheets.map(({ sheet }) => sheet)).toEqual(names);
    expect(sheets.flatMap(({ data }) => data.map((row) => row[3]))).toEqual(
      expect.arrayContaining(['=1+1', 'constructor', '_x0041_']),
    );
    expect(Object.values(unzipSync(await writeXlsx(writing))).some((part) => strFromU8(part).includes('<f>'))).toBe(
      false,
    );
  });

  it.each([writeCsv, writeXlsx])('survives the way back', async (write) =>
    expect(sketch(await readPlan(aFile(await write(writing)), awkward))).toEqual(sketch(writing.plan)),
  );

  it('is restored where Excel made a number or a date of it', async () => {
    const mangled = new Map([
      ['0042', '42'],
      ['1-2', '02-Jan'],
      ['1234567890123456789', '1,23457E+18'],
      ['Łódź', '?ód?'],
      ['007', '7'],
    ]);
    const numeric = aProblem({
      vehicles: [aVehicle({ id: '007' })],
      orders: ['42', '0042', '1-2', '1234567890123456789', 'Łódź'].map((id, x) => anOrder(id, null, x)),
    });
    const planned = runJob(numeric);
    const saved = rowsOf(writeCsv({ problem: numeric, plan: planned })).map((row) => ({
      ...row,
      vehicle: '7',
      order: mangled.get(row.order) ?? row.order,
    }));
    expect(sketch(await readBack(saved, numeric))).toEqual(sketch(planned));
  });
});

describe('a run sheet that is read back', () => {
  it('keeps its exact times and checks clean, however the times are shown', async () => {
    const outline = await readBack(rows.map((row) => ({ ...row, start: `${row.start}:00 AM` })));
    expect(sketch(outline)).toEqual(sketch(plan));
    expect(check(problem, outline)).toMatchObject({ valid: true, scheduled: [] });
  });

  it('serves as a warm start, and for re-planning as the plan itself does', async () => {
    const from = await readBack(rows);
    expect(runJob(problem, { iterations: 1 }, { from }).summary.cost).toBe(plan.summary.cost);
    expect(sketch(runJob(problem, {}, { from, at: 8 }))).toEqual(sketch(runJob(problem, {}, { from: plan, at: 8 })));
  });

  it('tells what reordering breaks, and leaves the other route its times', async () => {
    const verdict = check(problem, await readBack(swapped(1, 2)));
    expect(verdict).toMatchObject({ scheduled: ['east'], before: { cost: 120 }, summary: { cost: 140 } });
    expect(verdict.violations).toMatchObject([{ order: 'A', vehicle: 'east' }]);
  });

  it('tells what moving an order to another vehicle costs', async () => {
    const outline = await readBack(changed('C', { vehicle: 'east' }));
    expect(visits(outline)).toEqual(['east: ABBACC']);
    expect(check(problem, outline)).toMatchObject({ valid: true, before: { cost: 120 }, summary: { cost: 220 } });
  });

  it('takes a cleared vehicle as unserved, and a filled one as served', async () => {
    expect(check(problem, await readBack(changed('C', { vehicle: '' })))).toMatchObject({
      valid: true,
      summary: { cost: 80, unserved: 2 },
    });
    expect(check(problem, await readBack(changed('D', { vehicle: 'west' }))).violations).toMatchObject([
      { rule: 'capacity' },
    ]);
  });

  it('reports a deleted route only as the orders that went with it', async () => {
    const { violations } = check(problem, await readBack(rows.filter(({ vehicle }) => vehicle !== 'west')));
    expect(violations).toMatchObject([{ rule: 'unlisted-order', order: 'C' }]);
  });

  it('does not take a mistyped id for the one that was there', async () =>
    expect(check(problem, await readBack(changed('B', { order: 'Z' }))).violations[0]).toMatchObject({
      rule: 'unknown-order',
      order: 'Z',
    }));

  it('follows changed stop numbers, and refuses those that contradict moved rows', async () => {
    expect(visits(await readBack(rows.with(4, { ...rows[4], stop: '2,5' })))).toEqual(['east: ABAB', 'west: CC']);
    expect(await refusals(() => readBack(swapped(1, 2).with(4, { ...rows[4], stop: '2,5' })))).toEqual([
      expect.stringMatching(
        /^plan.csv row 6, stop: The stops of "east" are numbered in one order and stand in another/,
      ),
    ]);
  });

  it('is a workbook with a well-formed list of its parts', async () => {
    const parts = strFromU8(unzipSync(await writeXlsx({ problem, plan }))['[Content_Types].xml']);
    expect(parts).toMatch(/^<\?xml .*sheet4\.xml"\/><\/Types>$/);
    expect(parts).not.toContain('drawing');
  });

  it('gives rows that are pasted on another sheet to its vehicle', async () => {
    const [, east, west, unserved] = (await sheetsOf(problem, plan)).map(({ data }) => data as CellSketch[][]);
    const moved = west.splice(2, 2);
    unserved.push(...east.splice(3, 2));
    east.splice(2, 0, ...moved);
    const outline = await readPlan(
      aWorkbook({ east: { rows: east }, west: { rows: west }, Unserved: { rows: unserved } }),
      problem,
    );
    expect(visits(outline)).toEqual(['east: CCAA']);
    expect(outline.unserved).toEqual([{ order: 'D' }, { order: 'B' }]);
  });

  it('may be typed by hand, with only vehicles and orders', async () => {
    const { routes } = await readPlan(aFile('Vehicle,Order ID\nWest,c\nwest,C\nTotal,'), problem);
    expect(routes).toHaveLength(1);
    expect(routes[0].stops).toEqual([
      { type: 'pickup', order: 'C' },
      { type: 'delivery', order: 'C' },
    ]);
  });

  it('is refused where it is no plan, or a row makes no sense', async () => {
    expect(await refusals(() => readPlan(aFile('id,lat,lon\nA,1,2'), problem))).toEqual([
      expect.stringContaining('no plan'),
    ]);
    expect(
      await refusals(() => readPlan(aFile('vehicle,type,order\neast,fetch,A\neast,pickup,', 'p.csv'), problem)),
    ).toEqual([
      expect.stringMatching(/^p.csv row 2, type: "fetch"/),
      expect.stringMatching(/^p.csv row 3, order: The cell is empty/),
    ]);
  });
});

describe('a printed run sheet', () => {
  it.each([
    [3, 1],
    [30, 3],
  ])('with %i long notes is at least 9 pt, on %i pages across', async (notes, pages) => {
    const meta = Object.fromEntries(
      Array.from({ length: notes }, (_, index) => [`A heading of some length ${index}`, 'word '.repeat(20)]),
    );
    const wordy = aProblem({ orders: [anOrder('A', 10, 20, { meta })] });
    const files = unzipSync(await writeXlsx({ problem: wordy, plan: runJob(wordy) }));
    const sheet = strFromU8(files['xl/worksheets/sheet2.xml']);
    const digits = [...sheet.matchAll(/<col [^>]*width="([\d.]+)" customWidth="1"\/>/g)].reduce(
      (sum, [, width]) => sum + Number(width),
      0,
    );
    // A digit of 11 pt Calibri is 7 pixels wide, at 96 to the inch. A4 is 11.69 inches long.
    const room = pages * (11.69 - 2 * Number(/<pageMargins left="([\d.]+)"/.exec(sheet)[1]));
    expect(sheet).toContain(`fitToWidth="${pages}"`);
    expect((11 * room) / ((digits * 7) / 96)).toBeGreaterThanOrEqual(9);
    expect(strFromU8(files['xl/styles.xml'])).toContain('wrapText="1"');
  });
});
