// The commands and their help. Each loads its code only when it runs.
import { Command, CommanderError, type Option } from 'commander';
import { withPool } from '../library/threads/pool.ts';
import manifest from '../package.json' with { type: 'json' };
import { InputError } from '../shared/model/errors.ts';
import { EXIT } from './exit-status.ts';
import {
  apiFlag,
  atFlag,
  type Flags,
  freshPlanFlags,
  objectiveFlag,
  outputFlags,
  planOutputFlags,
  roadFlags,
  type ServeFlags,
  searchFlags,
  serveFlags,
  sheetFlags,
  vroomFlags,
} from './flags.ts';
import { tell } from './io/terminal.ts';

interface Definition {
  usage: string;
  summary: string;
  flags: Option[][];
  examples: string[];
  /** The end of its help. */
  notes: string[];
  /** Gives the exit status. */
  run(paths: string[], flags: Flags & ServeFlags): Promise<number>;
}

const INPUTS = 'A problem is JSON, a sheet (CSV or xlsx), a VROOM request or a benchmark file.\n"-" is standard input.';
const STOPPING = 'Ctrl-C prints the best plan so far.';
const STATUS = 'Exit status: 0 done, 2 bad input, 3 any other failure.';
const CHECK_STATUS = 'Exit status: 0 done, 1 check found violations, 2 bad input, 3 any other failure.';

const COMMANDS: Definition[] = [
  {
    usage: 'solve <problem>',
    summary: 'plan on this machine',
    flags: [sheetFlags(), objectiveFlag(), roadFlags(), searchFlags(), freshPlanFlags(), planOutputFlags()],
    examples: [
      'solve day.json --time 30 --out plan.json --out report.html',
      'solve orders.csv --fleet fleet.csv --out runs.xlsx',
      'solve orders.csv --fleet fleet.csv --map city.osm.pbf --out report.html',
      'solve day.json --from plan.json --iterations 5000 --format json',
    ],
    notes: [INPUTS, STOPPING, STATUS],
    run: ([problem], flags) =>
      withPool(async (pool) => (await import('./commands/solve.ts')).solve(pool, { problem, plan: flags.from }, flags)),
  },
  {
    usage: 'serve',
    summary: "open the dispatcher's console, and answer as vroom-express does",
    flags: [serveFlags(), roadFlags()],
    examples: ['serve', 'serve --map city.osm.pbf --data days'],
    notes: ['Ctrl-C stops the server. The days are kept.'],
    run: async (_, flags) => (await import('./commands/serve.ts')).serve(flags),
  },
  {
    usage: 'replan <problem> <plan>',
    summary: 'plan the rest of a day that is under way',
    flags: [atFlag(), sheetFlags(), objectiveFlag(), roadFlags(), searchFlags(), planOutputFlags()],
    examples: ['replan day-now.json plan.json --at 10:30 --out plan-2.json'],
    notes: [INPUTS, STOPPING, STATUS],
    run: ([problem, plan], flags) =>
      withPool(async (pool) => (await import('./commands/solve.ts')).solve(pool, { problem, plan }, flags)),
  },
  {
    usage: 'check <problem> <plan>',
    summary: 'recompute a plan, and list what it breaks',
    flags: [sheetFlags(), roadFlags(), outputFlags(['table', 'json'])],
    examples: ['check day.json edited.csv', 'check day.json plan.json --format json'],
    notes: [INPUTS, CHECK_STATUS],
    run: async ([problem, plan], flags) => (await import('./commands/check.ts')).check({ problem, plan }, flags),
  },
  {
    usage: 'convert <problem>',
    summary: 'print any input as problem JSON',
    flags: [sheetFlags(), objectiveFlag(), roadFlags(), outputFlags(['json'])],
    examples: ['convert orders.csv --fleet fleet.csv --out day.json'],
    notes: [INPUTS, STATUS],
    run: async ([problem], flags) => (await import('./commands/convert.ts')).convert(problem, flags),
  },
  {
    usage: 'columns <sheet>',
    summary: 'show what each column of a sheet is taken for',
    flags: [sheetFlags(), outputFlags(['table', 'json'])],
    examples: ['columns orders.csv --fleet fleet.csv'],
    notes: [STATUS],
    run: async ([sheet], flags) => (await import('./commands/columns.ts')).columns(sheet, flags),
  },
  {
    usage: 'vroom [json]',
    summary: "take VROOM's own options, and answer as it does",
    flags: [vroomFlags(), roadFlags()],
    examples: ['vroom -i request.json -o answer.json -t 4 -l 10'],
    notes: ["Exit status, as VROOM's: 0 done, 1 internal error, 2 bad input, 3 routing error."],
    run: ([json], flags) => withPool(async (pool) => (await import('./commands/vroom.ts')).vroom(pool, json, flags)),
  },
  {
    usage: 'submit <problem>',
    summary: 'plan through a deployed or local service, and wait',
    flags: [apiFlag(), sheetFlags(), objectiveFlag(), searchFlags(), freshPlanFlags(), planOutputFlags()],
    examples: ['submit day.json --api "$TANDEM_API" --time 300 --out plan.json'],
    notes: [
      INPUTS,
      "--time runs from the job's first round, and the default of --workers is the service's.",
      'Ctrl-C cancels the job, and prints its best plan.',
      STATUS,
    ],
    run: async ([problem], flags) => (await import('./commands/submit.ts')).submit(problem, flags),
  },
];

/** A script that called VROOM changes only the program's name. */
const VROOMS_OWN =
  /^(-[acgiloprtx]|--(host|choose-eta|geometry|input|limit|output|port|router|threads|explore)\b|\s*\{)/;

const helpWith = (examples: string[], notes: string[]): string =>
  ['', 'Examples:', ...examples.map((example) => `  tandem ${example}`), '', ...notes].join('\n');

/** Gives the exit status. */
export async function runProgram(args: string[]): Promise<number> {
  let status: number = EXIT.success;
  const program = new Command('tandem')
    .description('Plans routes for pickup and delivery with time windows.')
    .version(manifest.version)
    .addHelpText(
      'after',
      helpWith(
        COMMANDS.map(({ examples }) => examples[0]),
        [INPUTS, CHECK_STATUS],
      ),
    )
    .configureOutput({ outputError: (message) => tell(message.trimEnd()) })
    .exitOverride();
  for (const { usage, summary, flags, examples, notes, run } of COMMANDS) {
    const command = program.command(usage).description(summary).addHelpText('after', helpWith(examples, notes));
    command.showHelpAfterError(`See "tandem ${command.name()} --help".`);
    for (const flag of flags.flat()) command.addOption(flag);
    command.action(async () => {
      const given = command.opts<Flags & ServeFlags>();
      status = await run(command.args, given).catch(async (error) => {
        // VROOM's users look for the error in the answer.
        if (given.format === 'vroom')
          process.stdout.write((await import('../shared/formats/vroom/error.ts')).writeVroomError(error));
        throw error;
      });
    });
  }
  try {
    await program.parseAsync(VROOMS_OWN.test(args[0] ?? '') ? ['vroom', ...args] : args, { from: 'user' });
    return status;
  } catch (error) {
    return explain(error);
  }
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  if (error instanceof InputError) {
    tell(`error: ${error.message}`);
    return EXIT.badInput;
  }
  // These come from faults in the program, whose report needs the trace. Any other error explains itself.
  const isBug = error instanceof TypeError || error instanceof RangeError || error instanceof ReferenceError;
  tell(`error: ${isBug ? error.stack : error instanceof Error ? error.message : error}`);
  return EXIT.failure;
}
