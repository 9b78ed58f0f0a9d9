// npm start -- [FILE] [--fleet FILE] [--options FILE] [--map FILE] [--method M] [--time S] [--report FILE]
// Starts a local stack, drops a problem in its bucket, follows the job, and prints the plan.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { JobView } from '../../functions/jobs/record.ts';
import { FLEET_FILE, FOLDERS, OPTIONS_FILE } from '../../functions/store/keys.ts';
import { needsFleet, readOptions } from '../../shared/formats/index.ts';
import type { InputFile } from '../../shared/formats/types.ts';
import { InputError } from '../../shared/model/errors.ts';
import type { Options } from '../../shared/model/options.ts';
import { parseOptions } from '../../shared/model/parse.ts';
import type { Plan } from '../../shared/model/plan.ts';
import { counted, printable } from '../../shared/model/wording.ts';
import { LocalClient, until } from './client.ts';
import { runCommand, userPath } from './command.ts';

const EXAMPLE = fileURLToPath(new URL('../../instances/city-day/city-day.xlsx', import.meta.url));
const DEFAULT_SECONDS = 10;

await runCommand(async () => {
  const text = { type: 'string' } as const;
  const flags = { fleet: text, options: text, map: text, method: text, time: text, report: text };
  const { values, positionals } = parseArgs({ options: flags, allowPositionals: true });
  if (positionals.length > 1) throw InputError.at('', 'Give one file. Options follow "--": npm start -- FILE --time 5');
  const path = userPath(positionals[0] ?? EXAMPLE);
  const files = await filesToDrop(path, values);

  const data = mkdtempSync(join(tmpdir(), 'tandem-'));
  process.on('exit', () => rmSync(data, { recursive: true, force: true }));
  console.error('Starting S3, SQS, DynamoDB, Step Functions and Lambda on this machine…');
  // The CDK takes seconds to load, which bad input need not wait for.
  const { startLocalStack } = await import('./stack.ts');
  // The problem is dropped last, so there is nothing to wait for.
  const stack = await startLocalStack({
    data,
    props: { map: values.map && userPath(values.map) },
    waits: { grace: 0, fleet: 0 },
  });
  try {
    const client = new LocalClient(stack.endpoints);
    for (const { name, bytes } of files) await client.put(FOLDERS.inbox + name, bytes);
    console.error(`Dropped ${printable(basename(path))} in the bucket.`);
    await show(client, await follow(client), userPath(values.report ?? '.tandem/report.html'));
  } finally {
    await stack.stop();
  }
});

/** As in the bucket, a fleet.csv and an options.json beside the problem apply to it. */
async function filesToDrop(
  path: string,
  given: { fleet?: string; options?: string; method?: string; time?: string },
): Promise<InputFile[]> {
  const companion = (named: string | undefined, name: string): InputFile | undefined => {
    const beside = join(dirname(path), name);
    return named !== undefined || existsSync(beside) ? read(named === undefined ? beside : userPath(named)) : undefined;
  };
  const problem = read(path);
  if ([FLEET_FILE, OPTIONS_FILE].includes(problem.name)) {
    throw InputError.at(problem.name, 'This is no problem: it applies to the problems beside it. Give one of those.');
  }
  const fleet = companion(given.fleet, FLEET_FILE);
  const optionsFile = companion(given.options, OPTIONS_FILE);
  const stated = optionsFile ? readOptions(optionsFile) : {};
  const options = withBudget(parseOptions({ ...stated, method: given.method ?? stated.method }), given.time);
  if (given.fleet !== undefined && !(await needsFleet(problem, options))) {
    throw InputError.at('--fleet', 'This problem has vehicles of its own. Leave the option out.');
  }
  return [
    { name: OPTIONS_FILE, bytes: Buffer.from(JSON.stringify(options)) },
    ...(fleet ? [{ ...fleet, name: FLEET_FILE }] : []),
    problem,
  ];
}

function withBudget(options: Options, time: string | undefined): Options {
  if (time !== undefined) return parseOptions({ ...options, iterations: undefined, time: Number(time) || time });
  return options.iterations ? options : { time: DEFAULT_SECONDS, ...options };
}

function read(path: string): InputFile {
  try {
    return { name: basename(path), bytes: readFileSync(path) };
  } catch (error) {
    throw InputError.at(printable(path), `This file cannot be read (${Object(error).code}). Check its name.`);
  }
}

/** Shows each round until the job has ended. Ctrl-C cancels it, and keeps the best plan so far. */
async function follow(client: LocalClient): Promise<JobView> {
  let interrupted = false;
  process.on('SIGINT', () => {
    interrupted = true;
  });
  const { id } = await until(async () => (await client.jobs())[0]);
  let shown = 0;
  return until(async () => {
    if (interrupted) await client.api(`/jobs/${id}/cancel`, { method: 'POST' });
    const job = await client.job(id);
    const { progress, summary } = job;
    if (progress && summary && progress.round > shown) {
      shown = progress.round;
      const plan = `${counted(summary.served, 'order')} on ${counted(summary.vehicles, 'vehicle')}`;
      console.error(`Round ${shown} (${progress.kind}): ${plan}, cost ${summary.cost.toFixed(2)}`);
    }
    return job.endedAt !== undefined && job;
  });
}

async function show(client: LocalClient, { id, error }: JobView, reportPath: string): Promise<void> {
  if (error) throw error.kind === 'input' ? InputError.at('', error.detail) : new Error(error.detail);
  const planAs = async (format: string): Promise<string> => {
    const response = await client.api(`/jobs/${id}/plan?format=${format}`);
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  };
  process.stdout.write(`\n${await planAs('table')}`);
  for (const warning of (JSON.parse(await planAs('json')) as Plan).warnings) console.error(`Warning: ${warning}`);
  mkdirSync(dirname(reportPath), { recursive: true });
  writeFileSync(reportPath, await planAs('html'));
  console.error(`\nThe report, with a map and a timeline, is ${reportPath}`);
}
