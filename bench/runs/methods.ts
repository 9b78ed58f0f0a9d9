// Every method on the same generated problems.
import { Command } from 'commander';
import { methodSchema } from '../../shared/model/options.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { scratchFile, solveAndCheck } from '../command.ts';
import { jihHsuProblem, WINDOW_WIDTH } from '../generate/jih-hsu.ts';
import { cityDay } from '../generate.ts';
import { noteFaults, positive } from '../script.ts';
import { printMachine, printTable, type Row } from '../table.ts';

/** Waiting is free here, since `tabu` cannot price it. */
function oneVehicle(orders: number): Problem {
  const problem = jihHsuProblem(orders, 1, WINDOW_WIDTH);
  return { ...problem, vehicles: problem.vehicles.map((vehicle) => ({ ...vehicle, costs: {} })) };
}

const PROBLEMS: [name: string, problem: Problem][] = [
  ['one vehicle, 20 orders', oneVehicle(20)],
  ['one vehicle, 60 orders', oneVehicle(60)],
  ['fleet, 50 orders', cityDay(50)],
  ['fleet, 300 orders', cityDay(300)],
];

async function compare({ time }: { time: number }): Promise<void> {
  printMachine();
  const rows: Row[] = [];
  for (const method of methodSchema.options) {
    const row: Row = { method };
    const faults: string[] = [];
    for (const [name, problem] of PROBLEMS) {
      if (method === 'dp-ga' && (problem.vehicles[0].count ?? 1) > 1) continue;
      const trial = await solveAndCheck(scratchFile('problem.json', problem), { method, time, workers: 1 });
      const { cost, unserved } = trial.summary;
      row[name] = cost.toFixed(1) + (unserved > 0 ? `, ${unserved} unserved` : '');
      faults.push(...trial.faults);
    }
    rows.push({ ...row, faults: noteFaults(faults) });
  }
  printTable(rows);
}

export const benchmark = new Command()
  .description('Solves the same generated problems with each method, and prints their costs.')
  .option('--time <seconds>', 'for each problem and method, on one worker', positive, 3)
  .action(compare);
