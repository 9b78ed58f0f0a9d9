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
