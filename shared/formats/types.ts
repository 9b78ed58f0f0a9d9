import type { Backdrop } from '../model/backdrop.ts';
import type { Plan, PlanOutline } from '../model/plan.ts';
import type { Problem } from '../model/problem.ts';
import type { SheetColumn } from '../model/sheet-columns.ts';

export interface InputFile {
  /** Only for messages: formats are recognised by content. */
  name: string;
  bytes: Uint8Array;
}

/** What a reader makes of a problem file. */
export interface Reading {
  problem: Problem;
  warnings: string[];
  /** A warm start that came in the same file. */
  from?: PlanOutline;
  /** The longest that the file itself allows the search, in seconds. */
  timeLimit?: number;
  /** How each column of a sheet was read. */
  columns?: SheetColumn[];
}

/** What a writer is given. */
export interface Writing {
  problem: Problem;
  plan: Plan;
  columns?: SheetColumn[];
  backdrop?: Backdrop;
  tileUrl?: string;
}
