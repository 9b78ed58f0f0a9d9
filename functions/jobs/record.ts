import * as z from 'zod';
import { summarySchema } from '../../shared/model/plan.ts';

export const faultSchema = z.object({
  where: z.string().describe('The field, line or row'),
  message: z.string(),
});

const errorSchema = z.object({
  kind: z.enum(['input', 'internal']).describe('Whether the input is at fault, or the service'),
  detail: z.string(),
  errors: z.array(faultSchema),
});

/** A job as the API, `job.json` and the event show it. */
export const jobSchema = z.object({
  id: z.string(),
  status: z.enum(['queued', 'running', 'succeeded', 'failed', 'cancelled']),
  source: z.enum(['api', 'inbox', 'nightly']),
  createdAt: z.string(),
  startedAt: z.string().optional(),
  endedAt: z.string().optional(),
  files: z.array(z.object({ key: z.string(), version: z.string() })).describe('The first 100 that it used'),
  results: z.string().optional().describe('Its folder in the bucket'),
  replanOf: z.string().optional(),
  progress: z
    .object({
      round: z.int(),
      kind: z.string(),
      spent: z.number().describe('The share of the budget that is gone, from 0 to 1'),
      time: z.number().optional().describe('The budget in seconds'),
    })
    .optional(),
  summary: summarySchema
    .partial()
    .required({ served: true, unserved: true, vehicles: true, cost: true })
    .optional()
    .describe('Of the best plan so far; whole once the job has ended'),
  usage: z.object({
    parts: z.int(),
    lostParts: z.int(),
    lambdaSeconds: z.number(),
    billedLegs: z.int().optional().describe('Bought from Amazon Location'),
    estimatedUsd: z.number(),
  }),
  error: errorSchema.optional(),
});

export type JobView = z.infer<typeof jobSchema>;
export type JobStatus = JobView['status'];
export type JobError = z.infer<typeof errorSchema>;

/** A job as the table keeps it. */
export interface JobRecord extends Omit<JobView, 'usage'>, Omit<JobView['usage'], 'estimatedUsd'> {
  workers: number;
  /** What its legs and addresses from Amazon Location cost. */
  locationUsd?: number;
  /** Rounds merged so far. The state after them is in the bucket. */
  round: number;
  /** Whether the search is over. */
  done: boolean;
  planStored?: boolean;
  /** The number of its current execution. */
  run: number;
  /** The last of them that is known to have been started. */
  startedRun?: number;
  /** Executions that have died since it last finished a round. */
  deadRuns: number;
  /** Present until its end has been announced. */
  open?: string;
}

export type NewJob = Pick<JobRecord, 'id' | 'source' | 'files' | 'workers' | 'results' | 'replanOf' | 'error'>;
