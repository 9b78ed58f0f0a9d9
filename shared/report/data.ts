import type { Match } from '../model/address.ts';
import type { Backdrop } from '../model/backdrop.ts';
import type { Plan, PlanRoute, StopType, Unserved } from '../model/plan.ts';
import type { Window } from '../model/resolved.ts';
import type { SheetColumn } from '../model/sheet-columns.ts';

/** All that the page is told, as JSON. Places and orders are referred to by index. */
export interface ReportData extends Pick<Plan, 'summary' | 'warnings' | 'tradeOff' | 'search' | 'violations'> {
  title: string;
  /** Absent where times are bare numbers, as in benchmark files. */
  clock?: Clock;
  /** Empty where the problem does not tell. */
  distanceUnit: string;
  dimensions: string[];
  fleetSize: number;
  surface: 'earth' | 'plane' | 'none';
  baseMap?: { url: string; credit: string };
  columns?: SheetColumn[];
  backdrop?: Backdrop;
  places: Place[];
  orders: OrderData[];
  routes: RouteData[];
  unserved: { order: number; reason: Unserved['reason']; message: string }[];
  changes?: { order: number; from: string | null; to: string | null }[];
}

export interface Clock {
  /** Times count from this day's midnight. */
  date: string;
  timeZone: string;
  timeUnit: 'minutes' | 'seconds';
  /** The day on which the plan is driven, as YYYY-MM-DD, where that is known. */
  day?: string;
}

/** JSON has no infinity, so the open end of a window lies this far away. */
export const UNBOUNDED = 1e300;

/** Latitude and longitude, or y and x. */
export type Point = [north: number, east: number];

/** One entry of a user's `meta`. */
export type Detail = [label: string, text: string];

export interface Place {
  id: string;
  point?: Point;
  /** As it was typed, and what it was taken for where it was looked up. */
  address?: string;
  match?: Match;
  details?: Detail[];
}

export interface OrderData {
  id: string;
  load: number[];
  returnLoad?: number[];
  dropCost?: number;
  pickup?: Task;
  delivery?: Task;
  details?: Detail[];
}

/** A pickup or delivery as it was asked for. */
export interface Task {
  place: number;
  /** Absent for any time. */
  windows?: Window[];
  details?: Detail[];
}

export interface RouteData {
  vehicle: string;
  summary: PlanRoute['summary'];
  stops: StopData[];
  shape?: string;
  details?: Detail[];
}

export interface StopData {
  type: StopType;
  order?: number;
  place?: number;
  arrival: number;
  start: number;
  departure: number;
  travelTime?: number;
  lateness?: number;
  load: number[];
  /** The share of the capacity in use after the stop, in the tightest dimension. */
  fullness: number;
  /** A break's own; those of other stops are with their task. */
  windows?: Window[];
  details?: Detail[];
}
