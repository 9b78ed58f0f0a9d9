import * as z from 'zod';
import { latitude, longitude, matchSchema, unmatchedSchema } from './address.ts';
import {
  amountSchema,
  capacitySchema,
  id,
  limit,
  matrix,
  meta,
  named,
  quantity,
  timeSchema,
  window,
  windows,
} from './fields.ts';
import { LIMITS } from './limits.ts';

export const objectiveSchema = z.enum(['cost', 'vehicles']);

const edgeSchema = z.strictObject({
  from: id,
  to: id,
  duration: quantity,
  distance: quantity.optional().describe('Default: the duration'),
  oneWay: z.boolean().optional().describe('Default: false'),
  meta,
});

const traffic = z
  .array(
    z.strictObject({
      from: timeSchema,
      until: timeSchema,
      factor: z.number().min(0.1).max(100).describe('What is driven in this period takes so many times as long'),
    }),
  )
  .max(LIMITS.windows)
  .optional()
  .describe('Periods that do not overlap');

const straightLineSchema = z.strictObject({
  type: z.literal('straight-line').optional(),
  speed: z.number().min(0.1).max(10_000).optional().describe('In km/h, with lat and lon. Default: 40'),
  detour: z.number().positive().max(10).optional().describe('Road over straight line, with lat and lon. Default: 1.3'),
  traffic,
  meta,
});

const matrixSchema = z.strictObject({
  type: z.literal('matrix'),
  durations: matrix.describe('A row from and a column to each location, in their order; null is no way through'),
  distances: matrix.optional().describe('Default: the durations'),
  offRoad: named(z.string()).optional().describe('By location: why no leg leads there. It goes on from the name.'),
  traffic,
  meta,
});

export const roadModeSchema = z.enum(['car', 'truck', 'bicycle', 'foot']);

const roadSchema = z.strictObject({
  type: z.literal('road'),
  mode: roadModeSchema.optional().describe("Default: what the profile's name says, or else car"),
  height: z.number().positive().max(10).optional().describe('In metres'),
  width: z.number().positive().max(10).optional().describe('In metres'),
  length: z.number().positive().max(50).optional().describe('In metres'),
  weight: z.number().positive().max(100).optional().describe('In tonnes, when fully loaded'),
  traffic,
  meta,
});

const travelSchema = z.discriminatedUnion('type', [
  straightLineSchema,
  matrixSchema,
  z.strictObject({ type: z.literal('graph'), edges: z.array(edgeSchema).max(LIMITS.edges), traffic, meta }),
  roadSchema,
]);

const coordinate = z.number().min(-LIMITS.coordinate).max(LIMITS.coordinate);

export const locationSchema = z.strictObject({
  id,
  x: coordinate.optional(),
  y: coordinate.optional(),
  lat: latitude.optional(),
  lon: longitude.optional(),
  address: z.string().min(1).max(LIMITS.idLength).optional().describe('Looked up where there are no coordinates'),
  match: matchSchema.optional().describe('What the address was taken for'),
  unmatched: unmatchedSchema.optional().describe('Why the address has no coordinates'),
  meta,
});

const breakSchema = z.strictObject({
  windows: windows.describe('The break starts inside one of these'),
  duration: quantity,
  maxLoad: capacitySchema.optional().describe('The most that may be on board during it'),
  ifWorking: z.boolean().optional().describe('Needed only by a route that is out for all of its windows'),
  meta,
});

const restsSchema = z.strictObject({
  duration: quantity.positive().describe('A break or a wait this long counts as a rest too'),
  afterDriving: limit.positive().optional().describe('The most driving without a rest'),
  afterWorking: limit.positive().optional().describe('The most time of any kind without a rest'),
});

const reloadsSchema = z.strictObject({
  locations: z.array(id).min(1).max(LIMITS.reloadLocations).optional().describe('Default: the start'),
  duration: quantity.optional().describe('Default: 0'),
  max: z.int().nonnegative().optional().describe('Default: no limit'),
});

const costsSchema = z.strictObject({
  fixed: quantity.optional().describe('If the vehicle is used. Default: 0'),
  perDistance: quantity.optional().describe('Default: 1'),
  perTravelTime: quantity.optional().describe('Default: 0'),
  perServiceTime: quantity.optional().describe('Setup included. Default: 0'),
  perWaiting: quantity.optional().describe('Default: 0'),
  regularTime: quantity.optional().describe('The duration after which overtime begins'),
  perOvertime: quantity.optional().describe('On top of the other rates. Default: 0'),
  meta,
});

const vehicleSchema = z.strictObject({
  id,
  count: z.int().positive().optional().describe('Above 1, the vehicles are named id#1, id#2 and so on'),
  start: id.nullable().optional().describe("A location's id; null begins at the first stop"),
  end: id.nullable().optional().describe('null ends at the last stop. Default: the start'),
  shift: window.optional().describe('Earliest departure and latest return. Default: from 0'),
  latestStart: timeSchema.optional().describe('Latest departure'),
  capacity: capacitySchema.optional().describe('A dimension that is not named is unlimited'),
  profile: id.optional().describe("Its entry in profiles. Default: the problem's travel"),
  type: id.optional().describe('Its name in serviceByType and setupByType'),
  speedFactor: z.number().min(0.01).max(100).optional().describe('Travel times are divided by it'),
  skills: z.array(z.string()).optional(),
  maxDuration: limit.optional().describe('From departure to return'),
  maxTravelTime: limit.optional(),
  maxDistance: limit.optional(),
  maxStops: z.int().nonnegative().optional().describe('Pickups and deliveries'),
  breaks: z.array(breakSchema).max(LIMITS.breaks).optional().describe('A used vehicle takes all, in order'),
  rests: restsSchema.optional().describe('Breaks by the time driven or worked'),
  reloads: reloadsSchema.optional().describe('Lets it go back for a further trip'),
  lastInFirstOut: z.boolean().optional().describe('Only the load that came on last can be delivered'),
  costs: costsSchema.optional(),
  meta,
});

const stopSchema = z.strictObject({
  location: id.describe("A location's id"),
  windows: windows.optional().describe('The stop starts inside one of these. Default: any time'),
  service: quantity.optional().describe('How long it takes'),
  setup: quantity.optional().describe('Before the service, unless the vehicle was last here'),
  serviceByType: named(quantity).optional().describe('Overrides service, by vehicle type'),
  setupByType: named(quantity).optional().describe('Overrides setup, by vehicle type'),
  latenessCost: quantity.optional().describe('Per time unit; makes the end of the last window soft'),
  meta,
});

const orderSchema = z.strictObject({
  id,
  pickup: stopSchema.optional().describe('Without one, the load is on board from the start'),
  delivery: stopSchema.optional().describe('Without one, the load stays on board to the end'),
  load: amountSchema.optional(),
  returnLoad: amountSchema.optional().describe('Taken on at the delivery of an order with no pickup'),
  profit: quantity.optional().describe('Its worth when not all can be served. Default: 1'),
  skills: z.array(z.string()).optional().describe('The vehicle needs all of these'),
  vehicles: z.array(id).optional().describe('The only vehicles that may serve it'),
  exclusive: z.boolean().optional().describe('Nothing else is on board while it is'),
  maxRideTime: limit.optional().describe('From leaving the pickup to the start at the delivery'),
  dropCost: quantity.optional().describe('Makes it optional: leaving it out costs this much'),
  after: z.array(id).optional().describe('Orders that the same vehicle must have ended before this one begins'),
  group: id.optional().describe('The orders of one group go on one vehicle, all or none'),
  goods: id.optional().describe('Its name in incompatible'),
  meta,
});

const balanceSchema = z.strictObject({
  by: z.enum(['stops', 'duration']),
  cost: quantity.describe('For each stop, or time unit, of the largest route'),
});

export const problemSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional(),
  name: z.string().optional(),
  date: z.iso.date().optional().describe('Times count from its midnight'),
  timeZone: z.string().optional().describe('An IANA name. Default: UTC'),
  timeUnit: z.enum(['minutes', 'seconds']).optional().describe('Default: minutes'),
  objective: objectiveSchema.optional().describe('What is least, once the most is served. Default: cost'),
  ties: z
    .enum(['duration', 'vehicles'])
    .optional()
    .describe('What is least first among plans of equal cost. Default: duration'),
  countServed: z.enum(['orders', 'stops']).optional().describe("What 'the most served' counts. Default: orders"),
  windowEnd: z.enum(['start', 'finish']).optional().describe('What a stop must do inside its window. Default: start'),
  travel: travelSchema.optional().describe('Default: roads with a map, and otherwise straight lines'),
  profiles: named(travelSchema).optional().describe('Further ways to travel, by name'),
  incompatible: z
    .array(z.tuple([id, id]))
    .optional()
    .describe('Pairs of goods that are never on board together'),
  balance: balanceSchema.optional().describe('A price on the largest route, which shares the work out'),
  locations: z.array(locationSchema),
  vehicles: z.array(vehicleSchema),
  orders: z.array(orderSchema),
  meta,
});

/** A problem as users write it. Every reader gives one, and `resolveProblem` makes it ready for arithmetic. */
export type Problem = z.infer<typeof problemSchema>;
export type Location = z.infer<typeof locationSchema>;
export type Vehicle = z.infer<typeof vehicleSchema>;
export type Order = z.infer<typeof orderSchema>;
export type Stop = z.infer<typeof stopSchema>;
export type Travel = z.infer<typeof travelSchema>;
export type Balance = z.infer<typeof balanceSchema>;
export type Time = z.infer<typeof timeSchema>;
export type Amount = z.infer<typeof amountSchema>;
export type Objective = z.infer<typeof objectiveSchema>;
export type TravelOf<Type extends Travel['type']> = Extract<Travel, { type?: Type }>;
export type RoadMode = z.infer<typeof roadModeSchema>;
export type TimeWindow = z.infer<typeof window>;
export type Matrix = z.infer<typeof matrix>;
