import { linkSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openInvocation } from '../../cli/commands/invocation.ts';
import { runProgram } from '../../cli/program.ts';
import { FORMAT_NAMES } from '../../shared/formats/catalog.ts';
import { methodSchema } from '../../shared/model/options.ts';
import { objectiveSchema } from '../../shared/model/problem.ts';
import { aProblem } from '../factories.ts';
import { aFolder, tandem } from './tandem.ts';

// No run here gets as far as a search.
vi.mock('../../library/threads/pool.ts', () => ({ withPool: (use: () => unknown) => use() }));

async function inProcess(line: string): Promise<{ status: number; said: string }> {
  const folder = aFolder({ 'day.json': aProblem(), 'fleet.csv': 'id\nvan\n', 'typo.json': { tiem: 3 } });
  symlinkSync('day.json', join(folder, 'link.json'));
  linkSync(join(folder, 'day.json'), join(folder, 'twin.json'));
  mkdirSync(join(folder, 'folder.json'));
  const before = process.cwd();
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));

  const write = vi.fn((_text: unknown) => true);
  const spies = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockImplementation(write));
  const status = await runProgram(line.split(' ').filter(Boolean));
  for (const spy of spies) spy.mockRestore();
  return { status, said: write.mock.calls.join('') };
}

describe('the command line', () => {
  it('shows examples in its help', async () => {
    expect(await tandem(['--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('  tandem solve day.json'),
    });
  });

  it('names every method, objective and printable format in the help of solve', async () => {
    const { said } = await inProcess('solve --help');
    const names = [...methodSchema.options, ...objectiveSchema.options, ...FORMAT_NAMES];
    expect(names.filter((name) => !said.includes(name))).toEqual([]);
  });

  it.each([
    ['', /Usage: tandem/],
    ['slove day.json', /Did you mean solve/],
    ['solve', /missing required argument 'problem'/],
    ['solve day.json link.json', /too many arguments/],
    ['solve missing.json', /missing.json: This cannot be read: no such file/],
    ['solve folder.json', /it is a folder/],
    ['solve day.json --time 10s', /plain number/],
    ['solve day.json --time 0', /error: --time: /],
    ['solve day.json --workers 1.5', /error: --workers: /],
    ['solve day.json --method taboo', /error: --method: .*tabu/],
    ['solve day.json --options typo.json', /typo.json tiem: .*time/],
    ['solve day.json --format xlsx', /Allowed choices/],
    ['solve - --fleet -', /Only one file can come from standard input/],
    ['replan day.json day.json', /required option '--at/],
    ['replan day.json day.json --at soon', /--at: "soon" is not a time/],
    ['solve day.json --max-road-legs -1', /whole number above 0/],
    ['submit day.json', /required option '--api/],
    ['submit day.json --api localhost', /--api: Write the plain address/],
  ])('refuses "%s"', async (line, message) => {
    expect(await inProcess(line)).toEqual({ status: 2, said: expect.stringMatching(message) });
  });

  it.each([
    ['solve day.json --time 1 --iterations 5', /cannot be used with/],
    ['solve day.json --fleet fleet.csv', /--fleet: day.json is no sheet/],
    ['solve day.json --from day.json --from link.json', /only once/],
    ['solve day.json --tile-url https://tiles.example/{z}/{x}/{y}.png', /Only the report has a map/],
    ['solve day.json --road-cache roads', /needs a road service/],
    ['solve day.json --at 10:00', /unknown option/],
    ['check day.json day.json --time 5', /unknown option/],
  ])('refuses "%s", of which a part would have no effect', async (line, message) => {
    expect(await inProcess(line)).toEqual({ status: 2, said: expect.stringMatching(message) });
  });

  it.each([
    ['plan.pdf', /End the name in .*\.xlsx/],
    ['nowhere/plan.json', /no folder nowhere/],
    ['folder.json', /it is a folder/],
    ['./day.json', /one of the inputs/],
    ['link.json', /one of the inputs/],
    ['twin.json', /one of the inputs/],
    ['plan.json --out ./plan.json', /named twice/],
  ])('refuses --out %s before it solves', async (out, message) => {
    expect(await inProcess(`solve day.json --out ${out}`)).toEqual({ status: 2, said: expect.stringMatching(message) });
  });

  it("lets flags override the options file, and either budget replace the file's", async () => {
    const folder = aFolder({ 'day.json': aProblem(), 'options.json': { time: 9, seed: 4, method: 'tabu' } });
    const flags = { format: 'json' as const, options: join(folder, 'options.json'), iterations: 7, seed: 5 };
    const { options } = await openInvocation({ problem: join(folder, 'day.json') }, flags, ['json']);
    expect(options).toEqual({ iterations: 7, seed: 5, method: 'tabu' });
  });
});
