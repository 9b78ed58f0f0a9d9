// Builds all that the package ships into dist/. With --command, only the command, which is quicker.
import { execFile } from 'node:child_process';
import { rm, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import { buildFunctions } from './build-functions.ts';
import { BROWSERS, buildReport } from './build-report.ts';
import { bundle } from './bundle.ts';
import { noticesFor } from './notices.ts';

async function buildCommand(): Promise<string[]> {
  const inputs = await Promise.all([
    // Split, so that a run loads only the formats and clients that it uses. The library shares those chunks.
    bundle({ entryPoints: { cli: 'cli/main.ts', library: 'library/index.ts' }, outdir: 'dist', splitting: true }),
    // One file, because every thread pays for loading it.
    bundle({ entryPoints: { worker: 'library/threads/worker.ts' }, outdir: 'dist' }),
    buildConsolePage(),
  ]);
  return inputs.flat();
}

function buildConsolePage(): Promise<string[]> {
  return bundle({
    entryPoints: { page: 'console/page/main.tsx', index: 'console/page/index.html' },
    outdir: 'dist/console',
    platform: 'browser',
    target: BROWSERS,
    banner: {},
    minify: true,
    loader: { '.html': 'copy', '.png': 'empty' },
  });
}

function buildConstruct(): Promise<string[]> {
  return bundle({ entryPoints: { cdk: 'infra/index.ts' }, outdir: 'dist', external: ['aws-cdk-lib', 'constructs'] });
}

async function buildTypes(): Promise<void> {
  const compiler = fileURLToPath(new URL('../node_modules/typescript/bin/tsc', import.meta.url));
  await promisify(execFile)(process.execPath, [compiler, '--project', 'tsconfig.types.json']);
}

const { values } = parseArgs({ options: { command: { type: 'boolean' } } });

await buildReport();
if (values.command) {
  await buildCommand();
} else {
  await rm('dist', { recursive: true, force: true });
  const [inputs] = await Promise.all([Promise.all([buildCommand(), buildConstruct(), buildFunctions()]), buildTypes()]);
  await writeFile('dist/THIRD-PARTY-NOTICES.txt', noticesFor(inputs.flat()));
}
