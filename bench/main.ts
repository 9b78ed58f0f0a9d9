// npm run bench -- NAME: each file in runs/ is one benchmark.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { Command } from 'commander';

const names = readdirSync(new URL('runs', import.meta.url)).map((file) => basename(file, '.ts'));
const [asked] = process.argv.slice(2);
const program = new Command('npm run bench --').description('Run one at a time, with nothing else running.');

// Some take seconds to load, so all are loaded only to be listed.
for (const name of names.includes(asked) ? [asked] : names) {
  const { benchmark }: { benchmark: Command } = await import(`./runs/${name}.ts`);
  program.addCommand(benchmark.name(name));
}

await program.parseAsync().catch((error: Error) => program.error(`error: ${error.message}`));
