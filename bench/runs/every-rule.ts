// How close a short search comes to a long one, on a 200-order day that uses every rule at once.
import { Command } from 'commander';
import { scratchFile, solveAndCheck } from '../command.ts';
import { everyRuleDay } from '../generate/every-rule.ts';
import { noteFaults, positive } from '../script.ts';
import { gap, printMachine, printTable, type Row } from '../table.ts';

const MOST_GAP = 0.03;

interface Flags {
  days: number;
  short: number;
  long: number;
  workers: number;
  print?: number;
}

async function compareOn(seed: number, { short, long, workers }: Flags): Promise<Row> {
  const file = scratchFile('day.json', everyRuleDay(seed));
  const trials = [
    await solveAndCheck(file, { time: short, workers }),
    await solveAndCheck(file, { time: long, workers }),
  ];
  const [quick, thorough] = trials.map(({ summary }) => summary);
  if (quick.cost > thorough.cost * (1 + MOST_GAP) || quick.served < thorough.served) process.exitCode = 1;
  return {
    Day: seed,
    [`Served, ${short} s`]: quick.served,
    [`Served, ${long} s`]: thorough.served,
    [`Cost, ${short} s`]: quick.cost.toFixed(1),
    [`Cost, ${long} s`]: thorough.cost.toFixed(1),
    Gap: gap(quick.cost, thorough.cost),
    Faults: noteFaults(trials.flatMap(({ faults }) => faults)),
  };
}

async function compare(flags: Flags): Promise<void> {
  if (flags.print) return console.log(JSON.stringify(everyRuleDay(flags.print)));
  printMachine();
  const rows: Row[] = [];
  for (let seed = 1; seed <= flags.days; seed++) rows.push(await compareOn(seed, flags));
  printTable(rows);
}

export const benchmark = new Command()
  .description('Compares a short search with a long one, on generated days with many rules at once.')
  .option('--days <n>', 'how many', positive, 3)
  .option('--short <seconds>', 'the short search', positive, 10)
  .option('--long <seconds>', 'the long search', positive, 120)
  .option('--workers <n>', 'for each search', positive, 2)
  .option('--print <day>', 'only write that day as JSON', positive)
  .action(compare);
