import type { ResolvedVehicle } from '../resolved.ts';
import type { Slot } from '../slots.ts';

export const REST = -1;

/** A sequence of stops to find times for. Position 0 is the departure, and the last one the return. */
export interface Day {
  vehicle: ResolvedVehicle;
  slots: Slot[];
  /** By the position that it leaves: each leg's time on empty roads. */
  legs: number[];
  /** All must be taken, in order. */
  breaks: Slot[];
  /** Whether the load on leaving a position allows a break. */
  allowsBreak(index: number, position: number): boolean;
  /** Each holds the start at one position to at most `limit` after that at another. */
  spans: { from: number; to: number; limit: number }[];
}

/** A break, by its index in the day's, or a `REST`. */
export interface Pause {
  index: number;
  after: number;
  start: number;
}

export interface DaySchedule {
  /** By position. */
  starts: number[];
  pauses: Pause[];
  duration: number;
  waiting: number;
  /** Of travel time, waiting, lateness and overtime. */
  cost: number;
  /** The same with rests paid as waiting, so that none is taken only because it is unpaid. */
  rank: number;
}

/** Whether a vehicle's legs or pauses depend on the clock, which makes this the way to schedule it. */
export const needsSimulation = ({ rests, traffic }: ResolvedVehicle): boolean => !!(rests ?? traffic);
