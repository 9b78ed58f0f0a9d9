// How many orders a method serves when it has only the best known number of vehicles.
import pLimit from 'p-limit';
import type { Problem } from '../../shared/model/problem.ts';
import { runCommand, scratchFile, solveAndCheck } from '../command.ts';
import { findInstances, type Instance, instancesCommand, type Selection } from '../instances.ts';
import { noteFaults, positive } from '../script.ts';
import { printMachine, printTable, total } from '../table.ts';

interface Settings extends Selection {
  time: number;
  method: string;
  seed?: string;
  options?: string;
  parallel: number;
}

/** The instance as a problem file, with its one kind of vehicle cut to the best known number. */
async function withFleetCut({ name, file, bestKnown }: Instance): Promise<string> {
  const { status, stdout, stderr } = await runCommand(['convert', file]);
  if (status !== 0) throw new Error(`${file} could not be converted:\n${stderr}`);
  const problem: Problem = JSON.parse(stdout);
  const vehicles = [{ ...problem.vehicles[0], count: bestKnown.vehicles }];
  return scratchFile(`${name}-cut.json`, { ...problem, objective: 'cost', vehicles });
}

async function measure(folder: string, { bestKnown, only, parallel, ...options }: Settings): Promise<void> {
  printMachine();
  const results = await pLimit(parallel).map(findInstances(folder, { bestKnown, only }), async (instance) => {
    const { summary, faults } = await solveAndCheck(await withFleetCut(instance), { ...options, workers: 1 });
    console.error(`${instance.name}: ${summary.unserved} unserved`);
    return { ...instance, ...summary, faults };
  });
  const rowOf = (instance: string, some: typeof results) => {
    const served = total(some, (result) => result.served);
    const orders = served + total(some, (result) => result.unserved);
    return {
      instance,
      fleet: total(some, (result) => result.bestKnown.vehicles),
      orders,
      served,
      share: `${((100 * served) / orders).toFixed(2)}%`,
      distance: total(some, (result) => result.distance).toFixed(2),
      'best distance': total(some, (result) => result.bestKnown.distance).toFixed(2),
      faults: noteFaults(some.flatMap((result) => result.faults)),
    };
  };
  printTable([...results.map((result) => rowOf(result.name, [result])), rowOf(`all ${results.length}`, results)]);
}

export const benchmark = instancesCommand('Cuts each fleet to the best known size, and counts the orders served.')
  .option('--time <seconds>', 'for each instance', positive, 10)
  .option('--method <name>', 'as for tandem solve', 'tabu')
  .option('--seed <n>', 'as for tandem solve')
  .option('--options <file>', 'as for tandem solve')
  .option('--parallel <n>', 'instances at a time', positive, 1)
  .action(measure);
