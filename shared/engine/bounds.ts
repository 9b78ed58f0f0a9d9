export { HORIZON, SLACK } from '../model/slots.ts';

/** The length of a leg with no way through: finite, because `Infinity` times a rate of 0 is not a number. */
export const NO_WAY = 1e24;

/** A zero that V8 stores as a double. A field that only later becomes one throws away all compiled code that reads it. */
export const ZERO = -0;
