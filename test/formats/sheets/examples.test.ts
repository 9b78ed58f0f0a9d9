import { describe, expect, it } from 'vitest';
import { readOptions, readPlan, readProblem } from '../../../shared/formats/index.ts';
import { FLEET_COLUMNS } from '../../../shared/formats/sheets/problem/fleet-columns.ts';
import { ORDER_COLUMNS } from '../../../shared/formats/sheets/problem/order-columns.ts';
import { meaningOf } from '../../../shared/formats/sheets/table/headers.ts';
import { decodeText } from '../../../shared/formats/text.ts';
import type { Plan } from '../../../shared/model/plan.ts';
import { sheetSettingsSchema } from '../../../shared/model/sheet-settings.ts';
import { writePlan } from '../../../shared/output/index.ts';
import { check } from '../../checking.ts';
import { aFile, projectFile } from '../../factories.ts';
import { runJob } from '../../pipeline-loop.ts';
import { deliveries, read, refusals } from './factories.ts';

describe('the city day', () => {
  const file = (name: string) => projectFile(`instances/city-day/${name}`);

  it('is the same as a workbook and as CSV', async () => {
    const { problem } = await readProblem(file('orders.csv'), { fleet: file('fleet.csv') });
    expect((await readProblem(file('city-day.xlsx'))).problem).toEqual(problem);
  });

  it('has three orders that no vehicle can serve, and its run sheets, breaks and all, check clean', async () => {
    const { problem } = await readProblem(file('city-day.xlsx'));
    const plan: Plan = runJob(problem, { iterations: 30 });
    expect(plan.unserved.map(({ reason }) => reason).filter((reason) => reason !== 'fleet-full')).toEqual([
      'capacity',
      'skills',
      'time-window',
    ]);
    for (const format of ['csv', 'xlsx'] as const) {
      const outline = await readPlan(aFile(await writePlan(format, { problem, plan })), problem);
      expect(check(problem, outline)).toMatchObject({ valid: true, scheduled: [] });
    }
  });
});

describe('the manual', () => {
  const page = decodeText(projectFile('docs/sheets.md'));
  const blocks = (language: string): string[] =>
    [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\n\`\`\``, 'gs'))].map(([, text]) => text);
  const table = (title: string): string[][] =>
    page
      .slice(page.indexOf(`| ${title} |`))
      .split('\n\n')[0]
      .split('\n')
      .slice(2)
      .map((row) => row.slice(2, -1).split(/ \|/));
  const code = (cell: string): string[] => [...cell.matchAll(/`([^`]+)`/g)].map(([, text]) => text);

  it('shows one order in two layouts, with a fleet and settings that fit', async () => {
    const [oneRow, twoRows, fleet] = blocks('csv');
    const given = { fleet, ...readOptions(aFile(blocks('json')[0])) };
    const { problem } = await read(oneRow, given);
    expect((await read(twoRows, given)).problem).toEqual(problem);
    expect(runJob(problem).summary.served).toBe(1);
  });

  it('shows a real fault', async () =>
    expect(
      await refusals(() => read('id,pickup_lat,pickup_lon,pickup_until\nA,52,13,25:70\nB,52,13,9:61\nC,52,13,x')),
    ).toEqual(blocks('text')));

  it.each([
    ['Order column', ORDER_COLUMNS],
    ['Stop column', ORDER_COLUMNS],
    ['Fleet column', FLEET_COLUMNS],
  ])('lists only real spellings under "%s"', (title, vocabulary) => {
    for (const [names, , others] of table(title)) {
      const fields = code(names).map((name) => meaningOf(name, vocabulary)?.field.name);
      expect(fields).not.toContain(undefined);
      for (const other of others
        .split(';')[0]
        .split(',')
        .filter((text) => text.trim())) {
        expect(fields, other).toContain(meaningOf(other, vocabulary)?.field.name);
      }
    }
  });

  it('lists only forms that are read', async () => {
    const columns = ['from', 'window', 'service', 'load', 'pickup_lon\tpickup_lat'];
    for (const [index, [, forms]] of table('Kind').entries()) {
      const cells = code(forms).map((form) => (index === 4 ? `13\t${form}` : form));
      for (const cell of cells) expect((await read(deliveries(columns[index], cell))).problem.orders).toHaveLength(1);
    }
  });

  it('lists every setting', () =>
    expect(
      table('Setting')
        .flatMap(([names]) => code(names))
        .sort(),
    ).toEqual(Object.keys(sheetSettingsSchema.shape).sort()));
});
