import * as z from 'zod';
import { FORMAT_NAMES } from '../../shared/formats/catalog.ts';
import { timeSchema } from '../../shared/model/fields.ts';
import { solveOptionsSchema } from '../../shared/model/options.ts';
import { faultSchema, jobSchema } from '../jobs/record.ts';
import { ID_PATTERN } from '../runtime/digest.ts';

const upload = (what: string): z.ZodOptional<z.ZodString> =>
  z.string().regex(ID_PATTERN, 'Give the id that POST /uploads answered.').optional().describe(`An upload: ${what}`);

export const submitQuerySchema = solveOptionsSchema.omit({ parameters: true }).extend({
  name: z.string().min(1).max(200).optional().describe('What messages call the problem file'),
  problem: upload('the problem, instead of a body'),
  fleet: upload('the vehicles, where the problem is a sheet of orders'),
  options: upload("options as JSON, which the query's own override"),
  from: upload('a plan to start from'),
  at: timeSchema.optional().describe('The time now, where the plan in "from" is being driven'),
});

export const replanQuerySchema = submitQuerySchema.omit({ from: true }).extend({
  at: timeSchema.describe('The time now, written as in the problem'),
});

export const columnsQuerySchema = submitQuerySchema.pick({ name: true, problem: true, fleet: true, options: true });

export const listQuerySchema = z.strictObject({
  limit: z.int().min(1).max(100).default(20),
  next: z
    .string()
    .regex(/^[\dT:.-]{23}Z_[0-9a-f]{32}$/, 'Give the "next" of the page before, unchanged.')
    .optional()
    .describe('From the page before'),
});

export const planQuerySchema = z.strictObject({
  format: z.enum(FORMAT_NAMES).default('json'),
});

export const noQuerySchema = z.strictObject({});

export const acceptedSchema = z.object({ id: z.string() });

export const uploadSchema = z.object({ id: z.string(), url: z.string().describe('Takes a PUT for 15 minutes') });

export const pageSchema = z.object({
  jobs: z.array(jobSchema),
  next: z.string().optional().describe('Absent on the last page'),
});

/** RFC 9457. */
export const problemDetailsSchema = z.object({
  type: z.literal('about:blank'),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  errors: z.array(faultSchema).optional(),
});
