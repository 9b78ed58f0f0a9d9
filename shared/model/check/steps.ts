import type { OutlineStop, StopType, Summary } from '../plan.ts';
import {
  OPEN,
  type ResolvedBreak,
  type ResolvedOrder,
  type ResolvedProblem,
  type ResolvedStop,
  type ResolvedVehicle,
  type TravelTable,
  type Window,
} from '../resolved.ts';

/** A stop of a route, with all that follows from the sequence alone. The departure is a step that takes no time. */
export interface Step {
  type: StopType;
  order?: ResolvedOrder;
  /** Of a break; one of the vehicle's rests has none. */
  rest?: ResolvedBreak;
  /** `OPEN` for an open end and for a break. */
  location: number;
  /** Of the leg that ends here. Where there is no way through, both are 0 and `unreachable` is set. */
  travelTime: number;
  /** In traffic, once the leg has been timed: what it would take on empty roads. */
  freeFlow?: number;
  distance: number;
  unreachable?: boolean;
  setup: number;
  /** From start to departure. */
  stay: number;
  /** In which it may start, by opening time. One that is too short for the stay ends before it opens. */
  windows: Window[];
  /** A start after this costs `latenessCost`; `Infinity` unless the last window is soft. */
  due: number;
  latenessCost: number;
  /** What the plan says of it. */
  stated?: OutlineStop;
}

/** A pickup or a delivery that the problem knows. */
export interface Visit {
  type: 'pickup' | 'delivery';
  order: ResolvedOrder;
  stop: ResolvedStop;
  stated?: OutlineStop;
}

/** One of the vehicle's breaks or, with none, a rest. */
export interface Rest {
  type: 'break';
  rest?: ResolvedBreak;
  stated?: OutlineStop;
}

export interface Reload {
  type: 'reload';
  /** By default the nearest of the vehicle's. */
  location?: number;
  order?: undefined;
  stated?: OutlineStop;
}

/** Who drives what, in order. */
export interface Itinerary {
  vehicle: ResolvedVehicle;
  start?: OutlineStop;
  calls: (Visit | Rest | Reload)[];
  end?: OutlineStop;
  summary?: Partial<Summary>;
}

export function stepsOf(problem: ResolvedProblem, table: TravelTable, itinerary: Itinerary): Step[] {
  const { vehicle } = itinerary;
  const start = stepAt('start', vehicle.start, [[vehicle.shift[0], vehicle.latestStart]], itinerary.start);
  const steps = [start];
  let place = vehicle.start;
  const driveTo = (step: Step): void => {
    if (place !== OPEN && step.location !== OPEN) {
      const [duration, distance] = [table.duration(place, step.location), table.distance(place, step.location)];
      if (Number.isFinite(duration + distance)) {
        step.travelTime = duration / vehicle.speedFactor;
        step.distance = distance;
      } else step.unreachable = true;
    }
    place = step.location;
    steps.push(step);
  };
  for (const call of itinerary.calls) {
    if (call.type === 'break') steps.push(breakStep(call.rest, vehicle, call.stated));
    else if (call.type === 'reload') driveTo(reloadStep(table, vehicle, call, place));
    else driveTo(visitStep(problem, vehicle, call, place));
  }
  driveTo(stepAt('end', vehicle.end, [[-Infinity, vehicle.shift[1]]], itinerary.end));
  return steps;
}

export function breakStep(rest: ResolvedBreak | undefined, { rests }: ResolvedVehicle, stated?: OutlineStop): Step {
  const step = stepAt('break', OPEN, rest?.windows ?? [[-Infinity, Infinity]], stated);
  step.rest = rest;
  step.stay = rest?.duration ?? rests?.duration ?? 0;
  return step;
}

function reloadStep(table: TravelTable, { reloads, start }: ResolvedVehicle, call: Reload, from: number): Step {
  const away = (location: number): number => (from === OPEN ? 0 : table.duration(from, location));
  const nearest = reloads?.locations.reduce((one, other) => (away(other) < away(one) ? other : one));
  const step = stepAt('reload', call.location ?? nearest ?? start, [[-Infinity, Infinity]], call.stated);
  step.stay = reloads?.duration ?? 0;
  return step;
}

/** The soonest that step `index` can start, given the starts before it. Breaks may interrupt the leg that leads to it. */
export function arrivalAt(steps: Step[], starts: number[], index: number): number {
  const free = starts[index - 1] + steps[index - 1].stay;
  if (steps[index].type === 'break') return free;
  let origin = index - 1;
  let rested = 0;
  while (steps[origin].type === 'break') rested += steps[origin--].stay;
  return Math.max(free, starts[origin] + steps[origin].stay + steps[index].travelTime + rested);
}

export function setupOf(stop: ResolvedStop, vehicle: ResolvedVehicle): number {
  return forType(stop.setupByType, vehicle) ?? stop.setup;
}

export function serviceOf(stop: ResolvedStop, vehicle: ResolvedVehicle): number {
  return forType(stop.serviceByType, vehicle) ?? stop.service;
}

function forType(byType: Map<string, number> | undefined, { type }: ResolvedVehicle): number | undefined {
  return type === undefined ? undefined : byType?.get(type);
}

function visitStep(problem: ResolvedProblem, vehicle: ResolvedVehicle, visit: Visit, previousPlace: number): Step {
  const { stop } = visit;
  const setup = stop.location === previousPlace ? 0 : setupOf(stop, vehicle);
  const stay = setup + serviceOf(stop, vehicle);
  const margin = problem.windowEnd === 'finish' ? stay : 0;
  const windows = stop.windows.map(([from, until]): Window => [from, until - margin]);
  const step = stepAt(visit.type, stop.location, windows, visit.stated);
  step.order = visit.order;
  step.setup = setup;
  step.stay = stay;
  if (stop.latenessCost !== undefined) {
    const last = windows[windows.length - 1];
    step.due = last[1];
    step.latenessCost = stop.latenessCost;
    last[1] = Infinity;
  }
  return step;
}

export function stepAt(type: StopType, location: number, windows: Window[], stated?: OutlineStop): Step {
  return {
    type,
    location,
    windows,
    stated,
    travelTime: 0,
    distance: 0,
    setup: 0,
    stay: 0,
    due: Infinity,
    latenessCost: 0,
  };
}
