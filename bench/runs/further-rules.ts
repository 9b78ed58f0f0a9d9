// What each further rule costs in time, and how close a short search comes to a long one. Each search has one worker.
import { Command } from 'commander';
import { scratchFile, solveAndCheck, type Trial } from '../command.ts';
import { FURTHER_RULES, furtherRulesDay } from '../generate/further-rules.ts';
import { noteFaults, positive } from '../script.ts';
import { gap, printMachine, printTable, type Row } from '../table.ts';

const NAMES = Object.keys(FURTHER_RULES);
const MOST = { slowdown: 3, gap: 0.02, gapWithAll: 0.03 };

interface Flags {
  rules: string[];
  iterations: number;
  short: number;
  long: number;
  seed: number;
  compare: boolean;
}

const solve = (rules: string[], seed: number, budget: Record<string, number>): Promise<Trial> =>
  solveAndCheck(scratchFile('day.json', furtherRulesDay(rules, seed)), { ...budget, workers: 1 });

async function measureRule(
  rule: string,
  plain: Trial,
  { iterations, short, long, seed, compare }: Flags,
): Promise<Row> {
  const rules = rule === 'all' ? NAMES : [rule];
  const trials = [await solve(rules, seed, { iterations })];
  const slowdown = trials[0].seconds / plain.seconds;
  if (rule !== 'all' && slowdown > MOST.slowdown) process.exitCode = 1;
  const row: Row = { Rule: rule, Time: `${slowdown.toFixed(1)}×` };
  if (compare) {
    for (const time of [short, long]) trials.push(await solve(rules, seed, { time }));
    const [, quick, thorough] = trials.map(({ summary }) => summary.cost);
    if (quick / thorough - 1 > (rule === 'all' ? MOST.gapWithAll : MOST.gap)) process.exitCode = 1;
    row[`Cost, ${short} s`] = quick.toFixed(1);
    row[`Cost, ${long} s`] = thorough.toFixed(1);
    row.Gap = gap(quick, thorough);
  }
  return { ...row, Faults: noteFaults([plain, ...trials].flatMap(({ faults }) => faults)) };
}

async function measure(flags: Flags): Promise<void> {
  printMachine();
  const plain = await solve([], flags.seed, { iterations: flags.iterations });
  console.log(`Without them: ${plain.seconds.toFixed(1)} s.\n`);
  const rows: Row[] = [];
  for (const rule of flags.rules) rows.push(await measureRule(rule, plain, flags));
  printTable(rows);
}

export const benchmark = new Command()
  .description('Adds each further rule to a generated day, and measures what it costs the search.')
  .option('--rules <list>', 'with commas between', (list) => list.split(','), [...NAMES, 'all'])
  .option('--iterations <n>', 'the work that is timed', positive, 30_000)
  .option('--short <seconds>', 'the short search', positive, 10)
  .option('--long <seconds>', 'the long search', positive, 80)
  .option('--no-compare', 'leave both out')
  .option('--seed <n>', 'of the day', positive, 1)
  .action(measure);
