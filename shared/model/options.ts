import * as z from 'zod';
import { positionSchema } from './address.ts';
import { named } from './fields.ts';
import { methodParametersSchema } from './method-parameters.ts';
import { objectiveSchema } from './problem.ts';
import { sheetSettingsSchema } from './sheet-settings.ts';
import { TILE_URL_ADVICE, tileServerOf } from './tile-url.ts';

export const methodSchema = z.enum(['auto', 'hybrid', 'tabu', 'dp-ga', 'id-swap', 'annealing']);

export const solveOptionsSchema = z.strictObject({
  time: z.number().positive().optional(),
  iterations: z.int().positive().optional(),
  seed: z.int().optional(),
  workers: z.int().positive().max(256).optional(),
  method: methodSchema.optional(),
  objective: objectiveSchema.optional(),
  tradeOff: z.boolean().optional(),
  parameters: methodParametersSchema.optional(),
});

/** From an address to its place, which no search can then overrule. */
export const pinsSchema = named(positionSchema);

/** The file given to `--options`, and `options.json` in the bucket. */
export const optionsSchema = solveOptionsSchema.extend({
  ...sheetSettingsSchema.shape,
  pins: pinsSchema.optional(),
  tileUrl: z.string().refine(tileServerOf, TILE_URL_ADVICE).optional(),
});

export type Method = z.infer<typeof methodSchema>;
export type SolveOptions = z.infer<typeof solveOptionsSchema>;
export type Pins = z.infer<typeof pinsSchema>;
export type Options = z.infer<typeof optionsSchema>;

/** `time` and `iterations` are one setting, the budget: either override replaces whichever the file has. */
export function overridden(filed: Options, overrides: Options): Options {
  const { time: _time, iterations: _iterations, ...withoutBudget } = filed;
  return { ...((overrides.time ?? overrides.iterations) ? withoutBudget : filed), ...overrides };
}

/** Without the settings of a sheet, and all else that is used up before the search. */
export function searchOptionsOf(options: Options): SolveOptions {
  return Object.fromEntries(Object.entries(options).filter(([key]) => key in solveOptionsSchema.shape));
}

const DEFAULT_SECONDS = { least: 3, forEachOrder: 0.06, most: 300 };
/** A limit of 0 asks for the first plan that there is. */
const SHORTEST_LIMIT = 0.5;

export function defaultTime({ orders }: { orders: unknown[] }): number {
  const { least, forEachOrder, most } = DEFAULT_SECONDS;
  return Math.min(most, Math.round(least + forEachOrder * orders.length));
}

/** A file's own limit only shortens the default time. A budget that the user names comes before it. */
export function withinLimit(
  options: Options,
  { problem, timeLimit }: { problem: { orders: unknown[] }; timeLimit?: number },
): Options {
  const applies =
    timeLimit !== undefined && timeLimit < defaultTime(problem) && (options.time ?? options.iterations) === undefined;
  return applies ? { ...options, time: Math.max(SHORTEST_LIMIT, timeLimit) } : options;
}
