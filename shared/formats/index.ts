// Each reader is loaded when it is first needed, since start-up counts against the time budget.
import { InputError, retelling } from '../model/errors.ts';
import type { Options } from '../model/options.ts';
import { parseOptions } from '../model/parse.ts';
import type { PlanOutline } from '../model/plan.ts';
import type { Problem } from '../model/problem.ts';
import { printable } from '../model/quoting.ts';
import type { ColumnsAnswer } from '../model/sheet-columns.ts';
import { type SheetSettings, sheetSettingsSchema } from '../model/sheet-settings.ts';
import { isObject } from '../model/values.ts';
import { listed } from '../model/wording.ts';
import { parseJson } from './json.ts';
import { recognise } from './recognise.ts';
import { decodeText, encodingWarnings } from './text.ts';
import { readTextProblem } from './text-problem.ts';
import type { InputFile, Reading } from './types.ts';

/** Reads a problem in any format, and checks it whole. The warnings are the reader's; `resolveProblem` has its own. */
export async function readProblem(
  file: InputFile,
  extras: { fleet?: InputFile; options?: Options } = {},
): Promise<Reading> {
  const { fleet, options } = extras;
  const content = recognise(file);
  const settings = sheetSettingsOf(options);
  if (content.kind === 'sheet') {
    const { readSheetProblem } = await import('./sheets/read-problem.ts');
    return readSheetProblem(file, fleet, settings);
  }
  const reading = await readTextProblem(content, file.name);
  const warnings = [...encodingWarnings(file), ...reading.warnings, ...onlyForSheets(file, fleet, settings)];
  return { ...reading, warnings };
}

/** How each column of a sheet of orders, and of its fleet, is read. */
export async function readColumns(
  file: InputFile,
  { fleet, options }: { fleet?: InputFile; options?: Options } = {},
): Promise<ColumnsAnswer> {
  return (await import('./sheets/read-problem.ts')).readSheetColumns(file, fleet, sheetSettingsOf(options));
}

/** Whether this is a sheet of orders whose vehicles must come in another file. */
export async function needsFleet(file: InputFile, options?: Options): Promise<boolean> {
  if (recognise(file).kind !== 'sheet') return false;
  const { sheetNeedsFleet } = await import('./sheets/read-problem.ts');
  return sheetNeedsFleet(file, sheetSettingsOf(options));
}

export function readOptions(file: InputFile): Options {
  const value = parseJson(decodeText(file), file.name);
  return within(file, () => parseOptions(value));
}

/** Reads who visits what. Whether that keeps the problem's rules is for the checker to say. */
export async function readPlan(file: InputFile, problem: Problem): Promise<PlanOutline> {
  const content = recognise(file);
  if (content.kind === 'sheet') return (await import('./sheets/read-plan.ts')).readSheetPlan(file, problem);
  if (content.kind === 'sintef') {
    const { readSintef } = await import('./benchmarks/sintef.ts');
    return readSintef(content.text, file.name, problem);
  }
  const value = content.kind === 'json' ? parseJson(content.text, file.name) : undefined;
  if (value === undefined || (isObject(value) && 'vehicles' in value && !('routes' in value))) {
    throw InputError.at(printable(file.name), 'This is a problem, where a plan is expected.');
  }
  const { parsePlanOutline } = await import('./plan-json.ts');
  return within(file, () => parsePlanOutline(value, problem));
}

/** Not a refusal: one fleet and one file of options may serve a folder of mixed formats. */
function onlyForSheets(file: InputFile, fleet: InputFile | undefined, settings: SheetSettings): string[] {
  const unused = Object.keys(settings).map((key) => `the option ${key}`);
  if (fleet) unused.unshift(printable(fleet.name));
  return unused.length ? [`${printable(file.name)}: This is no sheet, so it was read without ${listed(unused)}.`] : [];
}

function sheetSettingsOf(options: Options = {}): SheetSettings {
  const isSetting = ([key, value]: [string, unknown]): boolean =>
    key in sheetSettingsSchema.shape && value !== undefined;
  return Object.fromEntries(Object.entries(options).filter(isSetting));
}

/** A bare path is taken to be in the problem, so faults in any other file are told with its name. */
function within<T>({ name }: InputFile, parse: () => T): T {
  return retelling(({ where, message }) => ({ where: `${printable(name)} ${where}`.trim(), message }), parse);
}
