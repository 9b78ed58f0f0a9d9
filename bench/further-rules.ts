// What does each further rule cost in time, and how close does a short search come to a long one?
//   npm run -s bench:further-rules -- [--rules rests,all] [--iterations 30000] [--short 10] [--long 80] [--seed 1]
// Each search has one worker. With --long 0 only the time for a budget of work is measured.
import { parseArgs } from 'node:util';
import { scratchFile, solveAndCheck } from './command.ts';
import { FURTHER_RULES, furtherRulesDay } from './generate/further-rules.ts';

const NAMES = Object.keys(FURTHER_RULES);
const MOST = { slowdown: 3, gap: 0.02, gapWithAll: 0.03 };

const { rules, iterations, short, long, seed } = parseArgs({
  options: {
    rules: { type: 'string', default: [...NAMES, 'all'].join() },
    iterations: { type: 'string', default: '30000' },
    short: { type: 'string', default: '10' },
    long: { type: 'string', default: '80' },
    seed: { type: 'string', default: '1' },
  },
}).values;

async function solve(names: string[], budget: Record<string, string>): ReturnType<typeof solveAndCheck> {
  const trial = await solveAndCheck(scratchFile('day.json', furtherRulesDay(names, Number(seed))), {
    ...budget,
    workers: 1,
  });
  for (const fault of trial.faults) console.error(`${names}: ${fault}`);
  if (trial.faults.length > 0) process.exitCode = 1;
  return trial;
}

const plain = await solve([], { iterations });
console.log(
  `Without them: ${plain.seconds.toFixed(1)} s.\n\n| Rule | Time | Cost, ${short} s | Cost, ${long} s | Gap |\n|---|---|---|---|---|`,
);
for (const rule of rules.split(',')) {
  const names = rule === 'all' ? NAMES : [rule];
  const slowdown = (await solve(names, { iterations })).seconds / plain.seconds;
  const costs: number[] = [];
  for (const time of Number(long) > 0 ? [short, long] : []) costs.push((await solve(names, { time })).summary.cost);
  const gap = costs[0] / costs[1] - 1;
  const figures =
    costs.length > 0 ? [...costs.map((cost) => cost.toFixed(1)), `${(100 * gap).toFixed(2)}%`] : ['', '', ''];
  console.log(`| ${[rule, `${slowdown.toFixed(1)}×`, ...figures].join(' | ')} |`);
  if (rule === 'all' ? gap > MOST.gapWithAll : slowdown > MOST.slowdown || gap > MOST.gap) process.exitCode = 1;
}
