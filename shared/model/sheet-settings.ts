import * as z from 'zod';
import { named, quantity } from './fields.ts';
import { problemSchema } from './problem.ts';

/** The fields of a problem that belong to no order or vehicle, and so have no column. */
const problemFieldsSchema = problemSchema
  .pick({
    name: true,
    date: true,
    timeZone: true,
    timeUnit: true,
    countServed: true,
    windowEnd: true,
    travel: true,
    profiles: true,
    incompatible: true,
    balance: true,
    locations: true,
  })
  .partial();

/** What a sheet cannot say for itself. */
export const sheetSettingsSchema = problemFieldsSchema.extend({
  columns: named(z.string().nullable())
    .optional()
    .describe("From a sheet's header to the column that it stands for, or to null to carry it through unread"),
  fleetColumns: named(z.string().nullable())
    .optional()
    .describe('The same for the fleet. With this, columns is for the orders alone.'),
  serviceTime: quantity.optional().describe('Of each stop that states none, in time units'),
  timeTolerance: z.number().min(0).max(720).optional().describe('In minutes, around a single time. Default: 15'),
  dateOrder: z.enum(['day-first', 'month-first']).optional().describe('How to read 03/04/2027'),
  decimalMark: z.enum(['.', ',']).optional().describe('How to read 1.250 and 1,250'),
  timeNumbers: z.enum(['clock', 'elapsed']).optional().describe('Whether 900 is 9:00, or 900 time units past midnight'),
  encoding: z.string().optional().describe('The code page of a CSV that is not Unicode, such as windows-1250'),
  ordersSheet: z.string().optional().describe('Which sheet of a workbook holds the orders'),
  fleetSheet: z.string().optional().describe('Which sheet of a workbook holds the vehicles'),
});

export type SheetSettings = z.infer<typeof sheetSettingsSchema>;
