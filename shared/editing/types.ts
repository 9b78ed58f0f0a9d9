import * as z from 'zod';

const callSchema = z.strictObject({ order: z.string(), type: z.enum(['pickup', 'delivery']) });

/** An order is taken out of its place, and put in another. */
export const moveSchema = z.strictObject({
  /** The stop that is put in place. The order's other stop goes where it does least harm. */
  stop: callSchema,
  /** Null leaves the order out. */
  vehicle: z.string().nullable(),
  /** Without this the order goes to the route's best position. */
  beside: z.strictObject({ side: z.enum(['before', 'after']), stop: callSchema }).optional(),
});

/** What a search must leave as it is in the plan: the order's vehicle, or its times too. */
export const lockSchema = z.strictObject({ order: z.string(), keeps: z.enum(['vehicle', 'time']) });

/** A pickup or a delivery of one order. */
export type Call = z.infer<typeof callSchema>;
export type Move = z.infer<typeof moveSchema>;
export type Lock = z.infer<typeof lockSchema>;

export const isSameCall = (one: { type: string; order?: string }, other: Call): boolean =>
  one.type === other.type && one.order === other.order;
