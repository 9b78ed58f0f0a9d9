// On selective problems like Al Chami's, the profit of annealing and of auto against the exact one.
import { Command } from 'commander';
import { compareScores } from '../../shared/engine/score.ts';
import { scratchFile, solveAndCheck } from '../command.ts';
import { exactProfit } from '../exact-profit/index.ts';
import { alChamiProblem, FAMILIES, type Family, nameOf } from '../generate/al-chami.ts';
import { noteFaults, positive, positives } from '../script.ts';
import { gap, printMachine, printTable, type Row, total } from '../table.ts';

interface Settings {
  stops: number[];
  seeds: number[];
  time: number;
}

interface Result {
  stops: number;
  exact: number | undefined;
  annealing: number;
  auto: number;
  autoIsWorse: boolean;
}

/** With 100 clustered stops a vehicle has too many routes to list. */
const isEnumerable = ({ layout, stops }: Family): boolean => layout !== 'C' || stops < 100;

async function compare({ stops, seeds, time }: Settings): Promise<void> {
  const sizes = [...new Set(FAMILIES.map((family) => family.stops))];
  if (!stops.every((size) => sizes.includes(size))) throw new Error(`--stops takes only ${sizes.join(', ')}.`);
  printMachine();
  const rows: Row[] = [];
  const results: Result[] = [];
  for (const family of FAMILIES.filter((family) => stops.includes(family.stops))) {
    for (const seed of seeds) {
      const problem = alChamiProblem(family, seed);
      const file = scratchFile('problem.json', problem);
      const exact = isEnumerable(family) ? exactProfit(problem) : undefined;
      const annealing = await solveAndCheck(file, { method: 'annealing', time, workers: 1 });
      const auto = await solveAndCheck(file, { method: 'auto', time, workers: 1 });
      const profits = { annealing: annealing.summary.profit, auto: auto.summary.profit };
      const isBeaten = Math.max(profits.annealing, profits.auto) > (exact ?? Infinity);
      const autoIsWorse = compareScores(auto.summary, annealing.summary, 'cost') > 0;
      results.push({ stops: family.stops, exact, ...profits, autoIsWorse });
      rows.push({
        problem: nameOf(family),
        seed,
        vehicles: family.vehicles,
        exact,
        ...profits,
        'annealing, cost': annealing.summary.cost.toFixed(1),
        'auto, cost': auto.summary.cost.toFixed(1),
        faults: noteFaults([...annealing.faults, ...auto.faults, ...(isBeaten ? ['above the exact profit'] : [])]),
      });
    }
  }
  printTable(rows);
  console.log();
  printTable(stops.map((size) => summaryOf(results.filter((result) => result.stops === size))));
}

function summaryOf(results: Result[]): Row {
  const meanGap = (method: 'annealing' | 'auto'): string => {
    const shares = results.flatMap((result) => (result.exact ? result[method] / result.exact : []));
    return gap(total(shares, Number), shares.length);
  };
  return {
    stops: results[0].stops,
    'annealing, profit': total(results, ({ annealing }) => annealing),
    'auto, profit': total(results, ({ auto }) => auto),
    'annealing, mean gap': meanGap('annealing'),
    'auto, mean gap': meanGap('auto'),
    'auto earns less on': total(results, ({ auto, annealing }) => Number(auto < annealing)),
    "auto's plan is worse on": total(results, ({ autoIsWorse }) => Number(autoIsWorse)),
  };
}

export const benchmark = new Command()
  .description('Solves generated selective problems by annealing, by auto and exactly.')
  .option('--stops <list>', 'sizes, with commas between', positives, [20, 50, 100])
  .option('--seeds <list>', 'six problems of each size for each', positives, [1])
  .option('--time <seconds>', 'for each problem and method, on one worker', positive, 1.5)
  .action(compare);
