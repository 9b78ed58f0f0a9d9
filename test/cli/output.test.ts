import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { everyRuleDay } from '../../bench/generate/every-rule.ts';
import { cityDay } from '../../bench/generate.ts';
import { deliver, deliverPlan } from '../../cli/io/output.ts';
import { describeProgress } from '../../cli/io/progress.ts';
import { timeToFinish } from '../../library/rehearsal.ts';
import { FORMAT_NAMES } from '../../shared/formats/catalog.ts';
import { aProblem, aVehicle } from '../factories.ts';
import { aFolder, QUICK, tandem } from './tandem.ts';

afterEach(() => vi.unstubAllEnvs());

describe('writing results', () => {
  it('replaces the file behind a link, and keeps its permissions', async () => {
    const folder = aFolder({ 'plan.json': 'old' });
    const [file, link] = [join(folder, 'plan.json'), join(folder, 'latest.json')];
    chmodSync(file, 0o600);
    symlinkSync(file, link);
    await deliver([{ format: 'json', path: link }], () => 'new');

    expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
      'new',
      0o600,
      true,
    ]);
  });

  it("writes the drivers' pages, and takes away those of an earlier plan but nothing else", async () => {
    const cwd = aFolder({ 'a.json': aProblem(), 'b.json': aProblem({ vehicles: [aVehicle({ id: '../bike' })] }) });
    await tandem(['solve', 'a.json', '--drivers', 'out/pages', ...QUICK], { cwd });
    expect(readFileSync(join(cwd, 'out/pages/van.html'), 'utf8')).toContain('Pick up A');
    writeFileSync(join(cwd, 'out/pages/mine.html'), '<p>Mine</p>');
    await tandem(['solve', 'b.json', '--drivers', 'out/pages', ...QUICK], { cwd });
    expect(readdirSync(join(cwd, 'out/pages'))).toEqual(['bike.html', 'mine.html']);
    expect(await tandem(['solve', 'a.json', '--drivers', 'b.json/pages'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('b.json is a file'),
    });
  });

  it('after a failure leaves the old file, writes the others, and keeps the plan elsewhere', async () => {
    const folder = aFolder({ 'report.html': 'old' });
    vi.stubEnv('TMPDIR', aFolder());
    const targets = [
      { format: 'html' as const, path: join(folder, 'report.html') },
      { format: 'csv' as const, path: join(folder, 'gone/runs.csv') },
      { format: 'table' as const, path: join(folder, 'plan.txt') },
    ];
    const render = async (format: string) => (format === 'html' ? Promise.reject(new Error('No map')) : `as ${format}`);
    const { message } = (await deliverPlan(targets, render).catch((error) => error)) as Error;

    expect(message).toMatch(/report.html was not written: No map\n.*runs.csv was not written: no such file/);
    expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['as table', 'old']);
    expect(readFileSync(message.split('The plan is kept in ')[1], 'utf8')).toBe('as json');
  });

  it('takes time from the search only where the plan is large, in step with its size and the machine', async () => {
    const withEachLookTaking = (seconds) => {
      let now = 0;
      return () => (now += seconds);
    };
    const reserve = (orders, seconds) => timeToFinish(cityDay(orders), ['table', 'csv'], withEachLookTaking(seconds));
    expect(await reserve(500, 1)).toBe(0);
    expect(await reserve(2100, 1)).toBeCloseTo(3 * 3 - 0.1);
    expect(await reserve(4200, 0.5)).toBeCloseTo(3 * 3 - 0.1);
  });

  it.each(FORMAT_NAMES)('rehearses the writing of %s on a day with every rule', async (format) => {
    const day = everyRuleDay(1);
    const orders = [...Array(8).keys()].flatMap((copy) =>
      day.orders.map((order) => ({ ...order, id: `${order.id}-${copy}` })),
    );
    let now = 0;
    expect(await timeToFinish({ ...day, orders }, [format], () => now++)).toBeGreaterThan(0);
  });
});

describe('progress', () => {
  const progress = { round: 3, kind: 'refine', spent: 0.25, best: { served: 5, unserved: 2, vehicles: 4, cost: 12.5 } };

  it.each([
    [progress, 7.2, 'Round 3: 4 vehicles, cost 12.50, 2 unserved, 8 s left'],
    [progress, undefined, 'Round 3: 4 vehicles, cost 12.50, 2 unserved, 25% done'],
    [{ ...progress, best: undefined }, -1, 'Looking for a first plan, 0 s left'],
  ])('is told in one line', (given, secondsLeft, line) => {
    expect(describeProgress(given, secondsLeft)).toBe(line);
  });
});
