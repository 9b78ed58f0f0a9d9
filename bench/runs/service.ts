// The service under load and under AWS's quotas, on the local stack.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { Argument, Command } from 'commander';
import type { JobView } from '../../functions/jobs/record.ts';
import { QUOTAS } from '../../functions/runtime/quotas.ts';
import { LocalClient, until } from '../../infra/local/client.ts';
import { type LocalStack, startLocalStack } from '../../infra/local/stack.ts';
import { checkPlan } from '../../shared/model/check/index.ts';
import type { Plan } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { travelTables } from '../../shared/travel/index.ts';
import { scratchFile, solveAndCheck } from '../command.ts';
import { cityDay } from '../generate.ts';
import { gap, printMachine, printTable, total } from '../table.ts';

function isValidAndWhole(problem: Problem, plan: Plan | undefined): boolean {
  const resolved = resolveProblem(problem);
  return plan?.summary.unserved === 0 && checkPlan(resolved, travelTables(resolved), plan).valid;
}

/** After this a job counts as lost. */
const PATIENCE_MS = 15 * 60_000;

async function eventually<Value>(probe: () => Value | Promise<Value>, pauseMs?: number): Promise<Value> {
  const deadline = Date.now() + PATIENCE_MS;
  const { value } = await until(async () => {
    const value = await probe();
    return (Boolean(value) || Date.now() > deadline) && { value };
  }, pauseMs);
  return value;
}

/** Drops a file in a folder that has its options, and waits for its plan or its error. */
async function planned(client: LocalClient, path: string, body: string | Uint8Array): Promise<Plan | undefined> {
  await client.put(`inbox/${path}`, body);
  const result = (name: string): Promise<string | undefined> => client.get(`results/${path}/${name}`);
  const answer = await eventually(async () => (await result('plan.json')) ?? result('error.json'), 1000);
  if (!answer) return void console.log(`${path}: no answer`);
  return 'routes' in JSON.parse(answer) ? JSON.parse(answer) : void console.log(`${path}: ${answer}`);
}

const JOBS = 100;

/** Drops all at once. None gets past its first step until as many run as the concurrency allows. */
async function crowd(client: LocalClient, stack: LocalStack, atOnce: number): Promise<boolean> {
  const { lambda, stepFunctions } = stack;
  const running = (): number =>
    [...stepFunctions.executions.values()].filter(({ status }) => status === 'RUNNING').length;
  // The minute's sweep comes at the worst moment.
  const full = eventually(() => running() >= atOnce).then(() => lambda.invoke('Watchdog', {}));
  let most = 0;
  lambda.intercept = async (name, _, proceed) => {
    if (name === 'Prepare') await full;
    most = Math.max(most, running());
    return proceed();
  };
  const problems = Array.from({ length: JOBS }, (_, index) => cityDay(50, index + 1));
  await client.put('inbox/crowd/options.json', '{"time":2,"workers":1}');
  const plans = await Promise.all(problems.map((day, index) => planned(client, `crowd/${index}`, JSON.stringify(day))));
  await eventually(() => running() === 0);
  const valid = problems.filter((problem, index) => isValidAndWhole(problem, plans[index])).length;
  const jobs = await client.jobs();
  const lostParts = total(jobs, ({ usage }) => usage.lostParts);
  console.log(
    `${JOBS} files of 50 orders: ${jobs.length} jobs, ${most} at once, ${JOBS - valid} lost, ${lostParts} parts lost`,
  );
  const calls = [...stepFunctions.throttle.buckets].map(([call, { calls, throttled }]) => ({ call, calls, throttled }));
  printTable(calls);
  return most >= atOnce && valid === JOBS && jobs.length === JOBS && total(calls, ({ throttled }) => throttled) === 0;
}

/** Matrices near the largest that a file can hold, one after another through the same warm functions. */
async function memory(client: LocalClient, { lambda }: LocalStack): Promise<boolean> {
  const places = Array.from({ length: 2900 }, (_, place) => place);
  const matrix = (scale: number): number[][] =>
    places.map((from) => places.map((to) => (from === to ? 0 : Math.abs(from - to) * scale + 0.5)));
  const problem: Problem = {
    travel: { type: 'matrix', durations: matrix(1), distances: matrix(3) },
    locations: places.map((place) => ({ id: `${place}` })),
    vehicles: [{ id: 'van', count: 100, start: '0', capacity: 40 }],
    orders: places.slice(1).map((place) => ({ id: `${place}`, load: 1, delivery: { location: `${place}` } })),
  };
  const body = JSON.stringify(problem);
  await client.put('inbox/memory/options.json', '{"time":2,"workers":1}');
  let valid = 0;
  for (let job = 0; job < 5; job++) if (isValidAndWhole(problem, await planned(client, `memory/${job}`, body))) valid++;
  console.log(`5 matrices of ${places.length} places, ${Math.round(body.length / 1e6)} MB each: ${valid} valid plans`);
  const usage = ['Intake', 'Prepare', 'Split', 'Solve', 'Merge', 'Finish'].map((name) => ({
    name,
    ...lambda.usageOf(name),
  }));
  printTable(usage);
  return valid === 5 && total(usage, ({ errors }) => errors) === 0;
}

async function large(client: LocalClient, { meter, stepFunctions }: LocalStack): Promise<boolean> {
  const problem = cityDay(5000);
  await client.put('inbox/large/options.json', '{"time":60}');
  const plan = await planned(client, 'large/day', JSON.stringify(problem));
  const { id, usage, progress } = await client.awaited<JobView>('results/large/day/job.json');
  const fetched = await Promise.all(['json', 'html'].map((format) => client.api(`/jobs/${id}/plan?format=${format}`)));
  const valid = isValidAndWhole(problem, plan) && fetched.every(({ ok }) => ok);
  console.log(`5,000 orders: ${valid ? 'valid' : 'NOT VALID'} after ${progress?.round} rounds,`, usage);
  const peaks = [...meter.peaks].map(([limit, peak]) => ({ limit, peak, allowed: QUOTAS[limit] }));
  printTable(peaks);
  return valid && stepFunctions.executions.size === 1 && peaks.every(({ peak, allowed }) => peak <= allowed);
}

async function parity(client: LocalClient, _: LocalStack, files?: string[]): Promise<boolean> {
  const options = { time: 20, workers: Math.min(availableParallelism(), 32) };
  await client.put('inbox/parity/options.json', JSON.stringify(options));
  const rows = [];
  let within = true;
  for (const file of files ?? [50, 100, 200].map((size) => scratchFile(`${2 * size}-stops`, cityDay(size)))) {
    const stack = (await planned(client, `parity/${basename(file)}`, readFileSync(file)))?.summary;
    if (!stack) return false;
    const threads = (await solveAndCheck(file, options)).summary;
    within &&= stack.served >= threads.served && stack.cost <= 1.01 * threads.cost;
    rows.push({
      Problem: basename(file),
      'Stack: vehicles, cost': `${stack.vehicles}, ${stack.cost.toFixed(2)}`,
      'Threads: vehicles, cost': `${threads.vehicles}, ${threads.cost.toFixed(2)}`,
      Gap: gap(stack.cost, threads.cost),
    });
  }
  printTable(rows);
  return within;
}

/** Every count must be nought. A job may wait its turn, for less than the alarm allows. */
async function isQuiet({ alarms }: LocalStack): Promise<boolean> {
  const readings = await alarms();
  printTable(readings.map((reading) => ({ ...reading })));
  return readings.every(({ metric, value, threshold }) =>
    metric.endsWith('Seconds') ? value < threshold : value === 0,
  );
}

interface Part {
  run(client: LocalClient, stack: LocalStack, files?: string[]): Promise<boolean>;
  concurrency?: number;
}

const crowdOf = (concurrency: number): Part => ({
  run: (client, stack) => crowd(client, stack, concurrency),
  concurrency,
});

const PARTS: Record<string, Part> = {
  burst: crowdOf(JOBS),
  queue: crowdOf(16),
  large: { run: large },
  memory: { run: memory },
  parity: { run: parity },
};
const names = Object.keys(PARTS);

export const benchmark = new Command()
  .description('Measures the service on a local stack, a fresh one for each part.')
  .addArgument(new Argument('[parts...]').choices(names).default(names))
  .option('--files <paths...>', 'problems for parity, instead of generated ones')
  .action(async (parts: string[], { files }: { files?: string[] }) => {
    printMachine();
    for (const name of parts) {
      const began = performance.now();
      const { run, concurrency } = PARTS[name];
      const stack = await startLocalStack({ data: scratchFile(name), props: concurrency ? { concurrency } : {} });
      const passed = await run(new LocalClient(stack.endpoints), stack, files)
        .then(async (held) => (await isQuiet(stack)) && held)
        .finally(stack.stop);
      console.log(`${name}: ${passed ? 'passed' : 'FAILED'} in ${((performance.now() - began) / 1000).toFixed(0)} s\n`);
      if (!passed) process.exitCode = 1;
    }
  });
