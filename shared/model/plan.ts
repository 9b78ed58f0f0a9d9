import * as z from 'zod';
import { totalAmountSchema } from './fields.ts';
import { locationSchema } from './problem.ts';

const meta = z.unknown().optional();

const stopTypeSchema = z.enum(['start', 'pickup', 'delivery', 'break', 'reload', 'end']);

const planStopSchema = z.object({
  type: stopTypeSchema,
  order: z.string().optional(),
  location: z.string().optional().describe('Absent at an open end'),
  arrival: z.number().describe("Like all times, in time units since midnight of the problem's date"),
  start: z.number().describe('Of setup and service, after any waiting'),
  departure: z.number().describe('start + setup + service'),
  arrivalTime: z.string().optional().describe('In ISO 8601, where the problem has a date'),
  startTime: z.string().optional(),
  departureTime: z.string().optional(),
  load: totalAmountSchema.optional().describe('On board after the stop'),
  setup: z.number().optional().describe('The part of the stay that is setup, where there is any'),
  rest: z.boolean().optional().describe("Of a break: it is one of the vehicle's rests"),
  break: z.int().optional().describe("Which of the vehicle's breaks, from 0, where not every one is taken in turn"),
  lateness: z.number().optional().describe('Past the end of a soft window'),
  travelTime: z.number().optional().describe('Of the leg that ends here; a break has none'),
  distance: z.number().optional().describe('Of the leg that ends here; a break has none'),
  meta: meta.describe("The stop's or break's own"),
  orderMeta: meta,
  locationMeta: meta,
});

const totals = {
  cost: z.number(),
  distance: z.number(),
  travelTime: z.number(),
  waiting: z.number().describe('The duration less travel, setup, service and breaks'),
  lateness: z.number(),
  duration: z.number().describe('From departure to return'),
  overtime: z.number().optional().describe('Beyond the regularTime, where that has a price'),
};

const routeSchema = z.object({
  vehicle: z.string(),
  summary: z.object(totals),
  stops: z.array(planStopSchema),
  shape: z.string().optional().describe('Its way by road, as an encoded polyline with five decimals'),
  meta,
});

export const summarySchema = z.object({
  served: z.int(),
  unserved: z.int(),
  profit: z.number(),
  vehicles: z.int(),
  ...totals,
  dropCost: z.number().optional().describe('The part of the cost that is for optional orders left out'),
  balanceCost: z.number().optional().describe('The part of the cost that is for the largest route'),
});

const unservedSchema = z.object({
  order: z.string(),
  reason: z.enum([
    'fleet-full',
    'address',
    'skills',
    'capacity',
    'unreachable',
    'time-window',
    'ride-time',
    'route-limit',
    'linked',
    'not-worth-it',
    'by-hand',
  ]),
  message: z.string(),
  meta,
});

const violationSchema = z.object({
  rule: z.string(),
  vehicle: z.string().optional(),
  order: z.string().optional(),
  amount: z.number().optional().describe("By how much, in the rule's own unit"),
  message: z.string(),
});

const tradeOffSchema = z.object({ vehicles: z.int(), served: z.int(), cost: z.number() });

const searchSchema = z.object({
  method: z.string(),
  seed: z.int(),
  workers: z.int(),
  provenOptimal: z.boolean(),
  unit: z.enum(['seconds', 'iterations']).describe("What each round's `spent` counts"),
  rounds: z.array(tradeOffSchema.extend({ round: z.int(), kind: z.string(), spent: z.number() })),
});

export const planSchema = z.object({
  version: z.literal(1),
  name: z.string().optional(),
  summary: summarySchema,
  routes: z.array(routeSchema).describe('One for each vehicle that is used'),
  unserved: z.array(unservedSchema),
  warnings: z.array(z.string()),
  tradeOff: z.array(tradeOffSchema).describe('The best plan found for each fleet size'),
  changes: z.array(z.object({ order: z.string(), from: z.string().nullable(), to: z.string().nullable() })).optional(),
  violations: z.array(violationSchema).optional().describe('After re-planning: what the committed stops break'),
  addresses: z
    .array(locationSchema.pick({ id: true, address: true, lat: true, lon: true, match: true, unmatched: true }))
    .optional()
    .describe('The locations that were looked up'),
  search: searchSchema.optional(),
  meta,
});

export type Plan = z.infer<typeof planSchema>;
export type PlanRoute = z.infer<typeof routeSchema>;
export type PlanStop = z.infer<typeof planStopSchema>;
export type StopType = z.infer<typeof stopTypeSchema>;
export type Summary = z.infer<typeof summarySchema>;
export type Unserved = z.infer<typeof unservedSchema>;
export type Violation = z.infer<typeof violationSchema>;
export type TradeOff = z.infer<typeof tradeOffSchema>;

/** As much of a plan as any plan file gives: who visits what, and perhaps when. Every `Plan` is one. */
export interface PlanOutline {
  routes: { vehicle: string; stops: OutlineStop[]; summary?: Partial<Summary> }[];
  unserved?: { order: string }[];
  summary?: Partial<Summary>;
}

export type OutlineStop = Pick<PlanStop, 'type'> & Partial<PlanStop>;

/** Without `--trade-off`, `tradeOff` holds only what early rounds passed through, which is no advice. */
export function searchedFleetSizes({ search, tradeOff }: Pick<Plan, 'search' | 'tradeOff'>): TradeOff[] {
  return search?.rounds.some(({ kind }) => kind === 'trade-off') ? tradeOff : [];
}
