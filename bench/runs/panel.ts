// The built command on public instances, beside their best known values.
import { runDays } from '../days.ts';
import { findInstances, instancesCommand, type Result, type Selection, sumOf } from '../instances.ts';
import { runPanel } from '../panel-run.ts';
import { noteFaults, positive } from '../script.ts';
import { gap, printMachine, printTable, type Row, saveCsv, total } from '../table.ts';

interface Settings extends Selection {
  time: number;
  workers: number;
  seed?: string;
  method?: string;
  objective?: string;
  options?: string;
  parallel: number;
  csv?: string;
  days?: string;
}

async function panel(folder: string, { bestKnown, only, parallel, csv, days, ...options }: Settings): Promise<void> {
  printMachine();
  if (days) {
    const rows = await runDays(folder, { table: days, only, parallel }, options);
    printTable(rows);
    if (csv) saveCsv(csv, rows);
    return;
  }
  const instances = findInstances(folder, { bestKnown, only });
  const results = await runPanel(instances, options, parallel);
  const rows = results.map((result) => ({
    ...compared(result.name, result, result.bestKnown),
    seconds: result.seconds.toFixed(2),
    faults: noteFaults(result.faults),
  }));
  const all = compared(`all ${results.length}`, sumOf(results), sumOf(instances.map((instance) => instance.bestKnown)));
  printTable([...rows, { ...all, faults: total(results, ({ faults }) => faults.length) }]);
  if (csv) saveCsv(csv, rows);
}

const compared = (instance: string, { vehicles, distance }: Result, best: Result): Row => ({
  instance,
  vehicles,
  distance: distance.toFixed(2),
  'best vehicles': best.vehicles,
  'best distance': best.distance.toFixed(2),
  'vehicle gap': vehicles - best.vehicles,
  'distance gap': gap(distance, best.distance),
});

export const benchmark = instancesCommand(
  'Solves public instances, checks each plan, and compares it with the best known.',
)
  .option('--days <csv>', 'compare costs instead: columns panel, file, reference. --only then names panels')
  .option('--time <seconds>', 'for each instance', positive, 10)
  .option('--workers <n>', 'for each instance', positive, 1)
  .option('--seed <n>', 'as for tandem solve')
  .option('--method <name>', 'as for tandem solve')
  .option('--objective <name>', 'as for tandem solve')
  .option('--options <file>', 'as for tandem solve')
  .option('--parallel <n>', 'instances at a time', positive, 1)
  .option('--csv <file>', 'also write the rows here')
  .action(panel);
