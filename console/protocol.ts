// What the page and the server say to each other. Unlike the stored days, it may change from release to release.
import * as z from 'zod';
import type { Lock, Move } from '../shared/editing/types.ts';
import type { TypedTable } from '../shared/formats/sheets/book.ts';
import { type Candidate, type Position, positionSchema } from '../shared/model/address.ts';
import type { Fault } from '../shared/model/errors.ts';
import { LIMITS } from '../shared/model/limits.ts';
import type { Violation } from '../shared/model/plan.ts';
import type { SheetColumn } from '../shared/model/sheet-columns.ts';
import type { Progress } from '../shared/pipeline/types.ts';
import type { ReportData } from '../shared/report/data.ts';
import { SETTING_NAMES, type SettingName } from './settings.ts';

const text = z.string().max(10_000);
const stopFormSchema = z.strictObject({ place: text, from: text, until: text, service: text });

/** As it was typed. `load` is by dimension. */
const orderFormSchema = z.strictObject({
  id: text,
  load: z.array(text),
  pickup: stopFormSchema,
  delivery: stopFormSchema,
  skills: text,
  name: text,
  phone: text,
  notes: text,
});

const inputChangeSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('column'),
    holds: z.enum(['orders', 'fleet']),
    header: text,
    field: text.nullable(),
  }),
  z.strictObject({ kind: z.literal('setting'), name: z.enum(SETTING_NAMES), value: text }),
  z.strictObject({
    kind: z.literal('fleet'),
    headers: z.array(text),
    rows: z.array(z.array(text)).max(LIMITS.vehicles),
  }),
  /** A text is coordinates as they were typed, and null takes the pin away. */
  z.strictObject({ kind: z.literal('pin'), address: text, position: z.union([positionSchema, text]).nullable() }),
  z.strictObject({ kind: z.literal('add'), order: orderFormSchema }),
  z.strictObject({ kind: z.literal('cancel'), order: text }),
  z.strictObject({ kind: z.literal('restore'), order: text }),
]);

const callSchema = z.strictObject({ order: text, type: z.enum(['pickup', 'delivery']) });

export const moveSchema: z.ZodType<Move> = z.strictObject({
  stop: callSchema,
  vehicle: text.nullable(),
  beside: z.strictObject({ side: z.enum(['before', 'after']), stop: callSchema }).optional(),
});

export const changeSchema = z.discriminatedUnion('kind', [
  ...inputChangeSchema.options,
  z.strictObject({ kind: z.literal('move'), move: moveSchema }),
  z.strictObject({ kind: z.literal('lock'), orders: z.array(text), keeps: z.enum(['vehicle', 'time']).nullable() }),
  z.strictObject({ kind: z.literal('undo') }),
  z.strictObject({
    kind: z.literal('search'),
    seconds: z.number().positive().max(3600).optional(),
    /** The time now, where vehicles are on the road. */
    at: text.optional(),
    /** Without regard to the plan that there is. */
    afresh: z.boolean().optional(),
  }),
]);

export type Change = z.infer<typeof changeSchema>;
export type InputChange = z.infer<typeof inputChangeSchema>;
export type SearchWish = Extract<Change, { kind: 'search' }>;
export type OrderForm = z.infer<typeof orderFormSchema>;
export type StopForm = z.infer<typeof stopFormSchema>;
export type Role = 'orders' | 'fleet';

export interface DaySummary {
  id: string;
  name: string;
  changedAt: string;
  orders: number;
  /** Of its plan. */
  vehicles?: number;
}

export interface DayView {
  id: string;
  name: string;
  /** Rises with every change. A change that was made on an older one is refused. */
  stamp: number;
  /** What undoing would take back. */
  lastAction?: string;
  setup: Setup;
  planned?: PlannedView;
  search?: { progress?: Progress; seconds: number; elapsed: number; isStopping: boolean };
  /** Why the last search ended without a plan. */
  failure?: Fault[];
  /** Names the drawing, which is left out where the page says that it has it. */
  drawingKey?: string;
  /** The plan, or before there is one the places alone. */
  drawing?: ReportData;
  /** Changes with the places, where there is a map to draw behind them. */
  backdropKey?: string;
}

export interface Setup {
  files: Partial<Record<Role, string>>;
  isSheet: boolean;
  orders: number;
  dimensions: string[];
  timeUnit: string;
  columns: SheetColumn[];
  /** What a column of each sheet can be taken for. */
  fields: Record<Role, string[]>;
  fleet?: TypedTable;
  settings: Record<SettingName, string>;
  addresses: DoubtfulAddress[];
  faults: Fault[];
  warnings: string[];
  added: string[];
  cancelled: string[];
  defaultSeconds: number;
}

/** An address that a person should look at, or has. */
export interface DoubtfulAddress {
  address: string;
  state: 'lost' | 'street' | 'pinned';
  message: string;
  candidates: Candidate[];
  position?: Position;
  /** The orders and vehicles that use it. */
  users: string[];
}

export interface PlannedView {
  /** The orders, the fleet or the settings have changed since. */
  isOutdated: boolean;
  /** Moves by hand have broken a rule. */
  isBroken: boolean;
  /** The time up to which it counts as driven. */
  at?: number;
  vehicles: string[];
  locks: Lock[];
}

/** What a move costs or breaks. */
export interface Outcome {
  cost: number;
  distance: number;
  broken: Violation[];
  /** How many violations it ends. */
  mended: number;
}

export interface Answer {
  day: DayView;
  outcome?: Outcome;
}

/** The body of every refusal. */
export interface Refusal {
  errors: Fault[];
}
