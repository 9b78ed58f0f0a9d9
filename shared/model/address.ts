// What a location says about its address, once that has been looked up.
import * as z from 'zod';
import { mismatch } from './schema-faults.ts';

const swapHint = {
  error: ({ input }: { input?: unknown }) => `${mismatch('from -90 to 90', input)} Are lat and lon swapped?`,
};

export const latitude = z.number().min(-90, swapHint).max(90, swapHint);
export const longitude = z.number().min(-180).max(180);

export const positionSchema = z.strictObject({ lat: latitude, lon: longitude });

export const matchSchema = z.strictObject({
  level: z.enum(['house', 'street', 'pin']).describe('street: the house itself is not known'),
  text: z.string().describe('The address as the map has it'),
});

export const unmatchedSchema = z.strictObject({
  message: z.string().describe('Goes on from "The address"'),
  candidates: z.array(positionSchema.extend({ text: z.string() })).describe('The closest to what was typed'),
});

export type Position = z.infer<typeof positionSchema>;
export type Match = z.infer<typeof matchSchema>;
export type Unmatched = z.infer<typeof unmatchedSchema>;
export type Candidate = Unmatched['candidates'][number];
