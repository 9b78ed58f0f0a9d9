// Memory, time to a first plan, and the clock, on generated problems of growing size.
import { Argument, Command } from 'commander';
import type { Problem } from '../../shared/model/problem.ts';
import { runCommand, scratchFile, solveAndCheck } from '../command.ts';
import { cityDay, oneLongRoute } from '../generate.ts';
import { noteFaults, positive } from '../script.ts';
import { printMachine, printTable, type Row } from '../table.ts';

const CASES: { name: string; problem: () => Problem; time: number; out?: string }[] = [
  { name: '50', problem: () => cityDay(50), time: 1 },
  { name: '500', problem: () => cityDay(500), time: 30 },
  { name: '5000', problem: () => cityDay(5000), time: 30 },
  { name: '10000', problem: () => cityDay(10_000), time: 60 },
  { name: '10000-hurried', problem: () => cityDay(10_000), time: 5, out: 'plan.xlsx' },
  { name: '2000-one-vehicle', problem: () => oneLongRoute(2000), time: 5 },
];

const HELP_RUNS = 11;

async function scale(names: string[], { workers }: { workers?: number }): Promise<void> {
  printMachine();
  const rows: Row[] = [];
  for (const { name, problem, time, out } of CASES.filter(({ name }) => names.length === 0 || names.includes(name))) {
    const trial = await solveAndCheck(scratchFile(`${name}.json`, problem()), {
      time,
      workers,
      out: out && scratchFile(out),
    });
    rows.push({
      orders: name,
      '--time': time,
      'took, s': trial.seconds.toFixed(2),
      'first plan, s': trial.firstPlanSeconds?.toFixed(2),
      'peak MB': trial.peakMegabytes.toFixed(0),
      'cores used': (trial.processorSeconds / trial.seconds).toFixed(2),
      served: trial.summary.served,
      vehicles: trial.summary.vehicles,
      cost: trial.summary.cost.toFixed(0),
      faults: noteFaults(trial.faults),
    });
  }
  printTable(rows);

  const runs: number[] = [];
  while (runs.length < HELP_RUNS) runs.push((await runCommand(['--help'])).seconds);
  const median = runs.sort((a, b) => a - b)[HELP_RUNS >> 1];
  console.log(`\ntandem --help: ${(1000 * median).toFixed(0)} ms, the median of ${HELP_RUNS} runs`);
}

export const benchmark = new Command()
  .description('Solves generated problems with coordinates, one at a time, and measures the process.')
  .addArgument(new Argument('[cases...]', 'default: all').choices(CASES.map(({ name }) => name)))
  .option('--workers <n>', 'default: the cores', positive)
  .action(scale);
