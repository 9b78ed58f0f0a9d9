// What further cores give, measured with two and simulated with more.
import { type Objective, objectiveSchema } from '../../shared/model/problem.ts';
import { findInstances, instancesCommand, type Result, type Selection, sumOf } from '../instances.ts';
import { runPanel } from '../panel-run.ts';
import { noteFaults, positive, positives } from '../script.ts';
import { simulate } from '../simulated-workers.ts';
import { gap, printMachine, printTable } from '../table.ts';

interface Settings extends Selection {
  time: number;
  objective?: Objective;
  seeds: number[];
  measure: boolean;
  simulate: number[];
  simulatedTime: number;
}

type Line = { workers: string; seconds: number; results: Result[]; faults: string[] };

async function cores(folder: string, settings: Settings): Promise<void> {
  const { time, objective, seeds, simulatedTime } = settings;
  const instances = findInstances(folder, settings);
  printMachine();

  const measured: Line[] = [];
  for (const workers of settings.measure ? [1, 2] : []) {
    const results = [];
    for (const seed of seeds)
      results.push(...(await runPanel(instances, { time: time / workers, workers, objective, seed }, 1)));
    measured.push({
      workers: String(workers),
      seconds: time / workers,
      results,
      faults: results.flatMap(({ faults }) => faults),
    });
  }
  print(measured);

  // All simulations share this process, so the first would otherwise pay for compiling the code that the rest use.
  if (settings.simulate.length > 0) await simulate(instances[0].file, { time: simulatedTime, workers: 1, objective });
  const simulated: Line[] = [];
  for (const workers of settings.simulate) {
    const results = [];
    for (const { file } of instances)
      results.push(await simulate(file, { time: simulatedTime, workers, objective, seed: seeds[0] }));
    const faults = results.flatMap(({ unserved }) => (unserved > 0 ? `${unserved} unserved` : []));
    simulated.push({ workers: `${workers} (simulation)`, seconds: simulatedTime, results, faults });
  }
  print(simulated);
}

/** Totals over the instances and seeds, each line beside the first. */
function print(lines: Line[]): void {
  if (lines.length === 0) return;
  const first = sumOf(lines[0].results);
  printTable(
    lines.map(({ workers, seconds, results, faults }) => {
      const { vehicles, distance } = sumOf(results);
      const gaps = { 'vehicle gap': gap(vehicles, first.vehicles), 'distance gap': gap(distance, first.distance) };
      return { workers, seconds, vehicles, distance: distance.toFixed(0), ...gaps, faults: noteFaults(faults) };
    }),
  );
  console.log();
}

export const benchmark = instancesCommand('Compares two workers in half the time with one, and simulates more.')
  .option('--time <seconds>', 'for one worker; two get half', positive, 30)
  .option('--objective <name>', 'as for tandem solve', (name) => objectiveSchema.parse(name))
  .option('--seeds <list>', 'the simulation uses the first', positives, [1])
  .option('--no-measure', 'only simulate')
  .option(
    '--simulate <list>',
    "numbers of workers, or '' for none",
    (list) => (list ? positives(list) : []),
    [1, 8, 32],
  )
  .option('--simulated-time <seconds>', 'for each worker, so a run takes this times their number', positive, 5)
  .action(cores);
