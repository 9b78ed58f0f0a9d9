// On problems like Jih & Hsu's, how long the programme takes, and how near the GA alone comes.
import { Command } from 'commander';
import type { DpGaParameters } from '../../shared/model/parameters/dp-ga.ts';
import { scratchFile, solveAndCheck, type Trial } from '../command.ts';
import { jihHsuProblem, WINDOW_WIDTH } from '../generate/jih-hsu.ts';
import { noteFaults, positive, positives } from '../script.ts';
import { gap, printMachine, printTable, type Row } from '../table.ts';

interface Settings {
  orders: number[];
  seeds: number[];
  width: number;
  programmeTime: number;
  gaTime: number;
}

function trial(file: string, time: number, parameters: DpGaParameters): Promise<Trial> {
  const options = scratchFile('options.json', { parameters: { 'dp-ga': parameters } });
  return solveAndCheck(file, { method: 'dp-ga', time, workers: 1, options });
}

async function compare({ orders, seeds, width, programmeTime, gaTime }: Settings): Promise<void> {
  printMachine();
  const rows: Row[] = [];
  for (const size of orders) {
    for (const seed of seeds) {
      const file = scratchFile('problem.json', jihHsuProblem(size, seed, width));
      const exact = await trial(file, programmeTime, { programmeShare: 1, programmeMegabytes: 4096 });
      const asInPaper = await trial(file, gaTime, { programmeShare: 0 });
      // The paper's GA counts waiting twice, and so aims at another optimum than the one that it is judged by.
      const trueToCost = await trial(file, gaTime, { programmeShare: 0, waitingWeight: 1 });
      const proven = exact.plan.search?.provenOptimal;
      const gapOf = ({ summary: { unserved, cost } }: Trial): string =>
        unserved > 0 ? `${unserved} unserved` : proven ? gap(cost, exact.summary.cost) : cost.toFixed(2);
      rows.push({
        orders: size,
        seed,
        optimum: proven ? exact.summary.cost.toFixed(2) : 'unfinished',
        'programme, s': exact.seconds.toFixed(1),
        'programme, MB': exact.peakMegabytes.toFixed(0),
        'GA, ω2 = 2': gapOf(asInPaper),
        'GA, ω2 = 1': gapOf(trueToCost),
        faults: noteFaults([exact, asInPaper, trueToCost].flatMap(({ faults }) => faults)),
      });
    }
  }
  printTable(rows);
}

export const benchmark = new Command()
  .description('Solves generated one-vehicle problems by the dynamic programme alone, and by the GA alone.')
  .option('--orders <list>', 'sizes, with commas between', positives, [10, 20, 30, 40])
  .option('--seeds <list>', 'a problem of each size for each', positives, [1, 2, 3])
  .option('--width <time>', 'of every window', positive, WINDOW_WIDTH)
  .option('--programme-time <seconds>', 'for each problem', positive, 90)
  .option('--ga-time <seconds>', 'for each problem', positive, 10)
  .action(compare);
