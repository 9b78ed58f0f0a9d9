// For a longer run: FUZZ_RUNS=5000 FUZZ_SEED=2 npx vitest run test/formats/fuzz --testTimeout 0
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readOptions, readPlan, readProblem } from '../../shared/formats/index.ts';
import { decodeText } from '../../shared/formats/text.ts';
import type { InputFile, Reading } from '../../shared/formats/types.ts';
import { checkPlan } from '../../shared/model/check/index.ts';
import { InputError } from '../../shared/model/errors.ts';
import { parseProblem } from '../../shared/model/parse.ts';
import { printable } from '../../shared/model/quoting.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { writePlan } from '../../shared/output/index.ts';
import { travelTables } from '../../shared/travel/index.ts';
import { aFile, projectFile } from '../factories.ts';
import { runJob } from '../pipeline-loop.ts';
import { mutationsOf } from './mutations.ts';

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 40), seed: Number(process.env.FUZZ_SEED ?? 1) };

/** The original must be accepted; a mutation may also be refused, but only with a place and a cause. */
async function fuzz(original: InputFile, use: (file: InputFile) => unknown): Promise<void> {
  await use(original);
  const property = fc.asyncProperty(mutationsOf(original.bytes), async (bytes) => {
    try {
      await use(aFile(bytes));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.faults).not.toEqual([]);
      for (const { where, message } of error.faults) {
        expect([where, message]).not.toContain('');
        expect(printable(where + message)).toBe(where + message);
      }
    }
  });
  await fc.assert(property, RUNS);
}

/** What a reader accepts, nothing after it may refuse or stumble over. */
function expectSound({ problem, warnings }: Reading): void {
  expect(() => {
    const resolved = resolveProblem(parseProblem(JSON.parse(JSON.stringify(problem))));
    JSON.stringify(resolved, (_key, value) => (Number.isNaN(value) ? expect.unreachable('NaN') : value));
    for (const warning of [...warnings, ...resolved.warnings]) expect(printable(warning)).toBe(warning);
    if (resolved.profiles.some(({ type }) => type === 'road') || !resolved.locations.length) return;
    const last = resolved.locations.length - 1;
    for (const table of travelTables(resolved))
      expect(table.duration(0, last) + table.distance(last, 0)).toBeGreaterThanOrEqual(0);
  }).not.toThrow();
}

describe('a mutated file gives a sound result or a clear refusal', () => {
  const fleet = projectFile('instances/city-day/fleet.csv');
  const orders = aFile(decodeText(projectFile('instances/city-day/orders.csv')).split('\n', 6).join('\n'));

  it.each([
    'test/fixtures/v1/problem.json',
    'instances/full-truckloads.json',
    'instances/too-many-orders.json',
    'test/fixtures/readers/li-lim.txt',
    'test/fixtures/readers/sartori-buriol.txt',
    'test/fixtures/readers/vrplib.vrp',
    'test/fixtures/readers/vroom.json',
    'instances/city-day/city-day.xlsx',
  ])('%s', (path) => fuzz(projectFile(path), async (file) => expectSound(await readProblem(file))));

  it('a sheet of orders', () => fuzz(orders, async (file) => expectSound(await readProblem(file, { fleet }))));

  it('a fleet', () => fuzz(fleet, async (file) => expectSound(await readProblem(orders, { fleet: file }))));

  it('options', () =>
    fuzz(
      aFile({ time: 5, date: '2027-03-02', timeZone: 'Asia/Tokyo', travel: { speed: 20 }, columns: { note: null } }),
      async (file) => expectSound(await readProblem(orders, { fleet, options: readOptions(file) })),
    ));

  it.each(['json', 'sintef', 'csv'] as const)('a plan as %s', async (format) => {
    const { problem } = await readProblem(projectFile('test/fixtures/v1/problem.json'));
    const resolved = resolveProblem(problem);
    await fuzz(aFile(await writePlan(format, { problem, plan: runJob(problem) })), async (file) => {
      const { valid, violations } = checkPlan(resolved, travelTables(resolved), await readPlan(file, problem));
      expect(valid).toBe(violations.length === 0);
    });
  });
});
