// Quality against time. Each point is a run of its own with that --time.
import { writeFileSync } from 'node:fs';
import * as z from 'zod';
import { type Chart, drawCharts } from '../curve-chart.ts';
import {
  findInstances,
  type Instance,
  instancesCommand,
  type Result,
  readRows,
  resultRowSchema,
  type Selection,
  sumOf,
} from '../instances.ts';
import { runPanel } from '../panel-run.ts';
import { noteFaults, positive, positives } from '../script.ts';
import { gap, printMachine, printTable, saveCsv } from '../table.ts';

interface Settings extends Selection {
  times: number[];
  objective?: string;
  parallel: number;
  peers?: string;
  csv?: string;
  svg: string;
}

const runSchema = resultRowSchema.extend({ solver: z.string(), seconds: z.coerce.number().positive() });

type Run = z.infer<typeof runSchema>;
type Total = Result & Pick<Run, 'solver' | 'seconds'>;

async function curve(folder: string, settings: Settings): Promise<void> {
  const { times, objective, parallel, peers, csv, svg } = settings;
  const instances = findInstances(folder, settings);
  const peersTotals = peers ? totalsOf(readRows(peers, runSchema), instances) : [];
  printMachine();
  const runs: Run[] = [];
  for (const seconds of times) {
    for (const result of await runPanel(instances, { time: seconds, workers: 1, objective }, parallel)) {
      const { name, vehicles, distance, faults } = result;
      if (faults.length > 0) console.error(`${name} at ${seconds} s: ${noteFaults(faults)}`);
      runs.push({ solver: 'Tandem', seconds, instance: name, vehicles, distance });
    }
  }
  if (csv) saveCsv(csv, runs);

  const totals = [...totalsOf(runs, instances), ...peersTotals];
  const best = sumOf(instances.map(({ bestKnown }) => bestKnown));
  printTable(
    totals.map((row) => ({
      ...row,
      distance: row.distance.toFixed(0),
      'distance gap': gap(row.distance, best.distance),
    })),
  );

  const chartOf = (measure: keyof Result, title: string): Chart => ({
    title,
    series: [...new Set(totals.map(({ solver }) => solver))].map((name) => ({
      name,
      points: totals
        .filter(({ solver }) => solver === name)
        .map((row) => ({ seconds: row.seconds, gap: 100 * (row[measure] / best[measure] - 1) }))
        .sort((a, b) => a.seconds - b.seconds),
    })),
  });
  const distance = chartOf('distance', 'Distance above the best known');
  const charts = objective === 'cost' ? [distance] : [chartOf('vehicles', 'Vehicles above the best known'), distance];
  writeFileSync(svg, drawCharts(charts, `Totals of ${instances.length} instances, one core each. Lower is better.`));
}

/** One for each solver and time. Totals compare only over the same instances, so each must have been run once. */
function totalsOf(runs: Run[], instances: Instance[]): Total[] {
  const groups = new Map<string, Run[]>();
  for (const run of runs.filter(({ instance }) => instances.some(({ name }) => name === instance.toLowerCase()))) {
    const key = `${run.solver} at ${run.seconds} s`;
    groups.set(key, [...(groups.get(key) ?? []), run]);
  }
  return [...groups].map(([key, group]) => {
    if (group.length !== instances.length || new Set(group.map(({ instance }) => instance)).size !== group.length) {
      throw new Error(`${key} needs exactly one row for each of the ${instances.length} instances.`);
    }
    return { solver: group[0].solver, seconds: group[0].seconds, ...sumOf(group) };
  });
}

export const benchmark = instancesCommand('Solves the instances at several budgets, and draws quality against time.')
  .option('--times <list>', 'seconds', positives, [1, 3, 10, 30])
  .option('--objective <name>', 'as for tandem solve')
  .option('--parallel <n>', 'instances at a time', positive, 1)
  .option('--peers <csv>', "other solvers' runs: columns solver, seconds, instance, vehicles, distance")
  .option('--csv <file>', 'also write our runs here, in those columns')
  .requiredOption('--svg <file>', 'the drawing')
  .action(curve);
