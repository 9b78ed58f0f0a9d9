// What is kept under --data. Every later release opens it.
import * as z from 'zod';
import type { TypedTable } from '../../shared/formats/sheets/book.ts';
import type { Fault } from '../../shared/model/errors.ts';
import type { Options } from '../../shared/model/options.ts';
import type { PlanOutline } from '../../shared/model/plan.ts';
import type { Location, Order } from '../../shared/model/problem.ts';
import type { SheetColumn } from '../../shared/model/sheet-columns.ts';

export const FORMAT_VERSION = 1;

/** A file in the day's folder. It is named after its content, and so never changes. */
export const FILE_NAME = /^[0-9a-f]{24}\.(upload|(inputs|findings|problem|plan)\.json)$/;
const file = z.string().regex(FILE_NAME);

const revisionSchema = z.object({
  /** What led to it, such as `moving "A-17"`. */
  action: z.string(),
  inputs: file,
  /** Those that `inputs` names. */
  uploads: z.array(file),
  findings: file,
  /** Problem JSON, with its addresses looked up. Absent where the inputs could not be read. */
  problem: file.optional(),
  planned: z
    .object({
      /** The `problem` that was planned. */
      basis: file,
      /** The same with matrices for its roads. */
      routed: file,
      roadWarnings: z.array(z.string()),
      plan: file,
      /** The plan that `changes` counts from. */
      earlier: file.optional(),
      at: z.number().optional(),
      /** Keys of the violations that the search could not avoid, since they were already committed. */
      unavoidable: z.array(z.string()),
    })
    .optional(),
  locks: z.array(z.object({ order: z.string(), keeps: z.enum(['vehicle', 'time']) })),
});

/** `day.json`: the only file of a day that is ever replaced, so a kill leaves either the old day or the new. */
export const manifestSchema = z.object({
  version: z.literal(FORMAT_VERSION),
  stamp: z.int(),
  name: z.string(),
  changedAt: z.string(),
  orders: z.int(),
  vehicles: z.int().optional(),
  isExample: z.boolean(),
  /** The last is the current one, and the others are for undoing. */
  revisions: z.array(revisionSchema).min(1),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Revision = z.infer<typeof revisionSchema>;
export type Planned = NonNullable<Revision['planned']>;

export interface Upload {
  name: string;
  file: string;
  /** It came from an earlier day, and gives way to a workbook's own fleet. */
  isRemembered?: boolean;
}

/** All that the dispatcher has given. */
export interface Inputs {
  orders?: Upload;
  fleet?: Upload;
  options: Options;
  added: { order: Order; locations: Location[] }[];
  cancelled: string[];
  /** Orders that had begun when they were cancelled, or left out of a newer sheet. */
  kept: { order: Order; locations: Location[]; warning: string }[];
}

/** What reading the inputs showed. */
export interface Findings {
  isSheet: boolean;
  columns: SheetColumn[];
  fleet?: TypedTable & { delimiter?: string };
  faults: Fault[];
  warnings: string[];
  /** A warm start that came in the orders' file. */
  from?: PlanOutline;
}

export function filesOf({ inputs, uploads, findings, problem, planned }: Revision): (string | undefined)[] {
  return [inputs, ...uploads, findings, problem, planned?.basis, planned?.routed, planned?.plan, planned?.earlier];
}
