// What every command does first: check the flags against each other, and read the files that they name.

import { readInput, STANDARD_INPUT } from '../../library/files.ts';
import { namesRoadService, type SourceChoice } from '../../library/sources.ts';
import type { Format } from '../../shared/formats/catalog.ts';
import { readOptions, readProblem } from '../../shared/formats/index.ts';
import { recognise } from '../../shared/formats/recognise.ts';
import type { InputFile, Reading } from '../../shared/formats/types.ts';
import { InputError } from '../../shared/model/errors.ts';
import { type Options, optionsSchema, overridden } from '../../shared/model/options.ts';
import { parseOptions } from '../../shared/model/parse.ts';
import { printable } from '../../shared/model/quoting.ts';
import type { Flags } from '../flags.ts';
import { type Target, targetsOf } from '../io/targets.ts';
import { warn } from '../io/terminal.ts';

export interface Invocation {
  files: { problem: InputFile; fleet?: InputFile; plan?: InputFile };
  /** Those of the options file, overridden by the flags. */
  options: Options;
  targets: Target[];
}

/** `formats` are those that the command can write. */
export async function openInvocation(
  paths: { problem: string; plan?: string },
  flags: Flags,
  formats: Format[],
): Promise<Invocation> {
  const inputs = [paths.problem, paths.plan, flags.fleet, flags.options, flags.map].filter(
    (path) => path !== undefined,
  );
  if (inputs.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw InputError.at('', 'Only one file can come from standard input. Give the others by name.');
  }
  const flagged = optionsOf(flags);
  const targets = targetsOf(flags, formats, inputs);
  refuseIdleFlags(flags, targets);

  const readIfNamed = (path?: string) => (path === undefined ? undefined : readInput(path));
  const problem = await readInput(paths.problem);
  const fleet = await readIfNamed(flags.fleet);
  const plan = await readIfNamed(paths.plan);
  const optionsFile = await readIfNamed(flags.options);
  if (fleet && recognise(problem).kind !== 'sheet') {
    const cause = `${printable(problem.name)} is no sheet of orders, and has its own vehicles.`;
    throw InputError.at('--fleet', `${cause} Leave this out.`);
  }
  const options = overridden(optionsFile ? readOptions(optionsFile) : {}, flagged);
  return { files: { problem, fleet, plan }, options, targets };
}

export async function readingOf({ files, options }: Invocation): Promise<Reading> {
  const reading = await readProblem(files.problem, { fleet: files.fleet, options });
  warn(reading.warnings);
  return reading;
}

export function refuseIdleFlags(flags: SourceChoice & Pick<Flags, 'tileUrl'>, targets: Target[]): void {
  if (flags.tileUrl !== undefined && !targets.some(({ format }) => format === 'html')) {
    throw InputError.at('--tile-url', 'Only the report has a map. Add --out report.html, or leave this out.');
  }
  const hasService = namesRoadService(flags);
  const needs: [flag: string, value: unknown, isMet: boolean, what: string][] = [
    ['--road-cache', flags.roadCache, hasService, 'a road service. Add --osrm URL or --amazon-location'],
    [
      '--max-road-legs',
      flags.maxRoadLegs,
      hasService || flags.map !== undefined,
      'a road service. Add --map FILE, --osrm URL or --amazon-location',
    ],
    ['--max-addresses', flags.maxAddresses, flags.amazonLocation === true, '--amazon-location. Add that'],
    ['--map-cache', flags.mapCache, flags.map !== undefined, 'a map. Add --map FILE'],
  ];
  for (const [flag, value, isMet, what] of needs) {
    if (value !== undefined && !isMet) throw InputError.at(flag, `This needs ${what}, or leave this out.`);
  }
}

/** The flags pass the same checks as an options file, and a fault is told by the flag's name. */
function optionsOf(flags: Flags): Options {
  const given = Object.entries(flags).filter(([key]) => key in optionsSchema.shape);
  try {
    return parseOptions(Object.fromEntries(given.filter(([, value]) => value !== undefined)));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    throw new InputError(error.faults.map(({ where, message }) => ({ where: flagOf(where), message })));
  }
}
