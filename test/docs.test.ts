import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { NODE } from '../bench/command.ts';
import manifest from '../package.json' with { type: 'json' };
import { aFolder, ROOT, run } from './cli/tandem.ts';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const manual = readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
const pages = ['README.md', 'CONTRIBUTING.md', ...manual];
const found = (page, pattern) => [...read(page).matchAll(pattern)].map(([, text]) => text);

const linksIn = (page) =>
  found(page, /\]\((?!https?:)([^)]+)/g).map((link) => {
    const [to, anchor] = link.split('#');
    return { page, path: to ? join(dirname(page), to) : page, anchor };
  });
const anchorsOf = (page) =>
  found(page, /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** Runs a page's commands as in a checkout, and gives what they print and the folder. */
async function follow(commands) {
  const cwd = aFolder();
  symlinkSync(join(ROOT, 'instances'), join(cwd, 'instances'));
  const script = ['tandem() { "$NODE" "$ROOT/dist/cli.js" "$@"; }', 'npx() { "$@"; }', ...commands].join('\n');
  const { status, stdout, stderr } = await run('sh', ['-ec', script], { cwd, env: { NODE, ROOT } });
  expect(status, stderr).toBe(0);
  return { stdout, cwd };
}

describe('the docs', () => {
  it.each(['README.md', 'docs/report.md'])('have a command in %s that writes a report', async (page) => {
    const { cwd } = await follow(found(page, /^(?:npx )?(tandem solve .*)$/gm));
    expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toMatch(/^<!doctype html>.*"T-1001"/is);
  });

  it("walk from a sheet of addresses to the drivers' pages, and print what they show", async () => {
    const page = 'docs/walkthrough.md';
    const { stdout, cwd } = await follow(found(page, /^```sh\n(.*?)^```/gms));
    const shown = found(page, /^```text\n(.*?)\n```/gms).flatMap((text) => text.split('\n'));
    expect(stdout.split('\n').filter((line) => shown.includes(line))).toEqual(shown);
    const drivers = readdirSync(join(cwd, 'day/pages')).map((name) =>
      readFileSync(join(cwd, 'day/pages', name), 'utf8'),
    );
    expect(drivers.map((text) => text.includes('3 Orchard Close')).sort()).toEqual([false, true]);
  });

  it('are all listed in the README, and link to no missing file or heading', () => {
    expect(linksIn('README.md').map(({ path }) => path)).toEqual(expect.arrayContaining(pages.slice(1)));
    const isBroken = ({ path, anchor }) =>
      !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
    expect(pages.flatMap(linksIn).filter(isBroken)).toEqual([]);
  });

  it('name only scripts and benchmarks that there are', () => {
    const named = (pattern) => [...new Set(pages.flatMap((page) => found(page, pattern)))];
    expect(Object.keys(manifest.scripts)).toEqual(expect.arrayContaining(named(/npm run (?:-s )?([\w:-]+)/g)));
    const benchmarks = named(/npm run bench -- ([a-z-]+)/g).map((name) => `${name}.ts`);
    expect(benchmarks.sort()).toEqual(readdirSync(join(ROOT, 'bench/runs')));
  });
});
