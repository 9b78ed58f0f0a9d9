import type { Line } from '../table/line.ts';
import type { Amounts } from './amounts.ts';
import type { Calendar } from './calendar.ts';
import type { Places } from './places.ts';
import type { Spellings } from './spellings.ts';

/** What the rows of orders and of vehicles are read against. */
export interface Context {
  places: Places;
  calendar: Calendar;
  amounts: Amounts;
  /** For the stops that state none. */
  serviceTime?: number;
  skills: Spellings;
  vehicles: Spellings;
}

/** An order or a vehicle, with the rows that gave it. */
export interface Sourced<T> {
  value: T;
  lines: Line[];
  /** Of an order's stops. */
  stopLines?: Partial<Record<string, Line>>;
}

/** Stands in for an id or a location that is at fault, so that the rest of its row is still checked. */
export const AT_FAULT = '\0';

/** Without the keys whose values are undefined. */
export function compact<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

export function unlessEmpty<T extends object>(object: T): T | undefined {
  return Object.keys(object).length > 0 ? object : undefined;
}
