import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { NODE } from '../../bench/command.ts';
import * as flags from '../../cli/flags.ts';
import { FORMATS } from '../../shared/formats/catalog.ts';
import { projectFile } from '../factories.ts';
import { aFolder, ROOT, run } from './tandem.ts';

const page = readFileSync(join(ROOT, 'docs/command-line-and-library.md'), 'utf8');
const examples = (language: string): string[] =>
  [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, written, code]) => (written === language ? code : []));

function aCheckout(): string {
  const folder = aFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/tandem-routing'));
  symlinkSync(join(ROOT, 'instances'), join(folder, 'instances'));
  return folder;
}

describe('the manual of the command line and library', () => {
  it('has commands that succeed', async () => {
    const script = ['tandem() { "$NODE" node_modules/tandem-routing/dist/cli.js "$@"; }', ...examples('sh')];
    const { status, stdout, stderr } = await run('sh', ['-ec', script.join('\n')], { cwd: aCheckout(), env: { NODE } });

    expect(status, stderr).toBe(0);
    expect(stdout).toContain('The plan is valid.');
  });

  it('has programs that do what it says', async () => {
    const cwd = aCheckout();
    const [day, refusal] = examples('js');
    writeFileSync(join(cwd, 'day.mjs'), day);

    expect(await run(NODE, ['day.mjs'], { cwd })).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^Round 1.*late call.* true\n$/s),
      stderr: '',
    });
    expect((await run(NODE, ['--input-type=module'], { cwd, input: refusal })).stdout).toBe(
      `${refusal.match(/\/\/ (.*)/)?.[1]}\n`,
    );
  });

  it('names every flag and extension', () => {
    const names = [
      ...Object.values(flags).flatMap((group) => group(['json']).map(({ long }) => long)),
      ...Object.values(FORMATS).flatMap(({ extensions }) => extensions),
    ];
    const pages =
      page + ['vroom', 'console'].map((name) => new TextDecoder().decode(projectFile(`docs/${name}.md`).bytes));
    expect(names.filter((name) => !pages.includes(`\`${name}`))).toEqual([]);
  });
});
