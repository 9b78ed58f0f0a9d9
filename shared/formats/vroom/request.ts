// VROOM's request, as of its version 1.15.
import * as z from 'zod';
import { named } from '../../model/fields.ts';
import type { Findings } from '../../model/findings.ts';
import { LIMITS } from '../../model/limits.ts';
import { didYouMean } from '../../model/nearest.ts';
import { pathOf } from '../../model/quoting.ts';
import { mismatch, parseWith } from '../../model/schema-faults.ts';
import { isObject } from '../../model/values.ts';

/** VROOM holds times, amounts and costs in 32 bits. */
export const LARGEST = 2 ** 32 - 1;

/** As in `vehicles[0].breaks[0].id`. */
const DEEPEST_KEY = 4;

export const isWhole = (value: unknown, most = LARGEST): boolean =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most;

export const notWhole = (value: unknown, most = LARGEST): string => mismatch(`a whole number from 0 to ${most}`, value);

const wholeUpTo = (most: number) =>
  z.custom<number>((value) => isWhole(value, most), { error: ({ input }) => notWhole(input, most) });
const pairOf = (entry: z.ZodType<number>, expected: string) =>
  z.tuple([entry, entry], { error: ({ input }) => mismatch(expected, input) });

const whole = wholeUpTo(LARGEST);
// VROOM's ids have 64 bits, but a JavaScript number keeps 53: a larger one would come back changed.
const id = wholeUpTo(Number.MAX_SAFE_INTEGER);
const text = z.string().optional();
const name = z.string().max(LIMITS.idLength).optional();
const amount = z.array(whole).max(LIMITS.dimensions).optional();
const cost = whole.optional();
const skills = z.array(whole).optional();
const priority = wholeUpTo(100).optional();
/** VROOM passes over a third number, the height. */
const coordinates = z
  .tuple([z.number(), z.number()], z.unknown(), {
    error: ({ input }) => mismatch('a pair [longitude, latitude]', input),
  })
  .transform(([lon, lat]): [number, number] => [lon, lat])
  .optional();
const window = pairOf(whole, 'a pair [start, end] in seconds').refine(
  ([start, end]) => start <= end,
  'It ends before it starts. Write [start, end].',
);
const windows = z
  .array(window)
  .min(1, 'The list is empty. Leave it out to allow any time.')
  .max(LIMITS.windows)
  .optional();
const perType = named(whole).optional();
/** Millions of cells are checked faster by a plain loop, in `profiles.ts`. */
const matrix = z
  .custom<number[][]>(Array.isArray, { error: ({ input }) => mismatch('a list of rows', input) })
  .optional();

const taskSchema = z.object({
  id,
  description: text,
  location: coordinates,
  location_index: whole.optional(),
  setup: whole.optional(),
  service: whole.optional(),
  setup_per_type: perType,
  service_per_type: perType,
  time_windows: windows,
});

const jobSchema = z.object({ ...taskSchema.shape, amount, delivery: amount, pickup: amount, skills, priority });
const shipmentSchema = z.object({ pickup: taskSchema, delivery: taskSchema, amount, skills, priority });
const breakSchema = z.object({
  id,
  description: text,
  time_windows: windows,
  service: whole.optional(),
  max_load: amount,
});

const stepSchema = z.object({
  type: z.enum(['start', 'job', 'pickup', 'delivery', 'break', 'end']),
  id: id.optional(),
  service_at: whole.optional(),
  service_after: whole.optional(),
  service_before: whole.optional(),
});

const vehicleSchema = z.object({
  id,
  description: text,
  profile: name,
  type: name,
  start: coordinates,
  start_index: whole.optional(),
  end: coordinates,
  end_index: whole.optional(),
  capacity: amount,
  skills,
  costs: z.object({ fixed: cost, per_hour: cost, per_task_hour: cost, per_km: cost }).optional(),
  time_window: window.optional(),
  breaks: z.array(breakSchema).max(LIMITS.breaks).optional(),
  speed_factor: z.number().positive().max(5).optional(),
  max_tasks: id.optional(),
  max_travel_time: whole.optional(),
  max_distance: whole.optional(),
  steps: z.array(stepSchema).optional(),
});

const matricesSchema = z.object({ durations: matrix, distances: matrix, costs: matrix });

const requestSchema = z.object({
  vehicles: z.array(vehicleSchema).min(1, 'There is no vehicle. List at least one.'),
  jobs: z.array(jobSchema).max(LIMITS.orders).optional(),
  shipments: z.array(shipmentSchema).max(LIMITS.orders).optional(),
  matrices: named(matricesSchema).optional(),
  matrix,
  /** VROOM's command-line flags, as its HTTP server takes them. */
  options: named(z.unknown()).optional(),
});

export type Request = z.infer<typeof requestSchema>;
export type Task = z.infer<typeof taskSchema>;
export type Job = z.infer<typeof jobSchema>;
export type Shipment = z.infer<typeof shipmentSchema>;
export type RequestVehicle = z.infer<typeof vehicleSchema>;
export type RequestBreak = z.infer<typeof breakSchema>;
export type Matrices = z.infer<typeof matricesSchema>;

/** Throws the faults of single fields. VROOM passes over keys that it does not know, so those are only warned of. */
export function parseRequest(given: unknown, findings: Findings): Request {
  const value = withoutNulls(given, 0);
  const request = parseWith(requestSchema, value);
  warnOfUnknownKeys(requestSchema, value, [], findings);
  for (const [profile, matrices] of Object.entries(request.matrices ?? {})) {
    warnOfUnknownKeys(matricesSchema, matrices, ['matrices', profile], findings);
  }
  return request;
}

/** Many clients write null for what they leave out. Lists of numbers are left as they are, so a matrix costs nothing. */
function withoutNulls(value: unknown, depth: number): unknown {
  if (depth > DEEPEST_KEY) return value;
  if (Array.isArray(value)) return isObject(value[0]) ? value.map((item) => withoutNulls(item, depth + 1)) : value;
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => (item === null ? [] : [[key, withoutNulls(item, depth + 1)]])),
  );
}

function warnOfUnknownKeys(schema: z.core.$ZodType, value: unknown, path: PropertyKey[], findings: Findings): void {
  if (schema instanceof z.ZodOptional) warnOfUnknownKeys(schema.unwrap(), value, path, findings);
  else if (schema instanceof z.ZodArray && Array.isArray(value)) {
    for (const [index, item] of value.entries()) warnOfUnknownKeys(schema.element, item, [...path, index], findings);
  } else if (schema instanceof z.ZodObject && isObject(value)) {
    for (const [key, field] of Object.entries(value)) {
      if (Object.hasOwn(schema.shape, key)) {
        if (typeof field === 'object') warnOfUnknownKeys(schema.shape[key], field, [...path, key], findings);
        continue;
      }
      const message = `This has no effect: VROOM has no such key here.${didYouMean(key, Object.keys(schema.shape))}`;
      findings.warn(`key ${key}`, pathOf([...path, key]), message);
    }
  }
}
