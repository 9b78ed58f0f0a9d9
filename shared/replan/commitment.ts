import { matchBreaks } from '../model/check/match-breaks.ts';
import { stintsOf } from '../model/check/rules/rests.ts';
import { isOpenAt } from '../model/check/schedule/cheapest.ts';
import {
  arrivalAt,
  breakStep,
  type Itinerary,
  type Reload,
  type Step,
  stepsOf,
  type Visit,
} from '../model/check/steps.ts';
import { exceeds } from '../model/check/tolerance.ts';
import { inTraffic } from '../model/check/traffic.ts';
import { isLoadedAtStart } from '../model/loading.ts';
import type { ResolvedOrder, ResolvedVehicle } from '../model/resolved.ts';
import { detourStep } from './detour.ts';
import { type DrivenRoute, type TimedStop, tripStartOf, visitsByOrder } from './driven.ts';
import type { Today } from './today.ts';

/** The part of a route that no longer changes. It is the whole route where its last step is the `end`. */
export interface Commitment {
  vehicle: ResolvedVehicle;
  /** A further `start` among them is the end of a detour, from which the vehicle sets out afresh. */
  steps: Step[];
  starts: number[];
  /** The orders whose loads it left the start or a reload with, each with the index of that step. */
  loaded: Map<ResolvedOrder, number>;
  /** Names the stop that the vehicle was driving to, where that has been cancelled or moved. */
  lostTarget?: TimedStop;
}

export function isOver({ steps }: Commitment): boolean {
  return steps[steps.length - 1].type === 'end';
}

export type Call = Visit | Reload;

export function callOf({ orders, locations }: Today, stated: TimedStop): Call | undefined {
  const { type } = stated;
  if (type === 'reload') return { type, location: locations.get(stated.location ?? ''), stated };
  const order = orders.get(stated.order ?? '');
  if (type !== 'pickup' && type !== 'delivery') return undefined;
  const stop = order?.[type];
  return order && stop && { type, order, stop, stated };
}

/** For a vehicle that left before `at`: the stops that have begun, and the one that it is driving to. */
export function commitmentOf(today: Today, vehicle: ResolvedVehicle, route: DrivenRoute): Commitment {
  const { at } = today;
  const firstToCome = route.stops.findIndex(({ start }) => start >= at);
  const begun = firstToCome < 0 ? route.stops : route.stops.slice(0, firstToCome);
  const driven = timeOnLeg(begun, at);
  const target = exceeds(driven, 0, at)
    ? route.stops.slice(begun.length).find(({ type }) => type !== 'break')
    : undefined;
  const kept = target && stillStands(today, target);
  const stops = kept ? route.stops.slice(0, route.stops.indexOf(target) + 1) : begun;

  const steps = stepsOf(today.problem, today.tables[vehicle.profile], itineraryOf(today, vehicle, route, stops.length));
  if (stops[stops.length - 1].type !== 'end') steps.pop();
  const starts: number[] = [];
  for (let index = 0; index < steps.length; index++) {
    const { stated, windows } = steps[index];
    const planned = stated?.start ?? at;
    steps[index] = inTraffic(vehicle, steps, starts, index);
    starts.push(planned < at ? planned : nearestStart(planned, Math.max(at, arrivalAt(steps, starts, index)), windows));
    const due = planned < at ? undefined : restDue(vehicle, steps.slice(0, index + 1), starts, at);
    if (due === undefined) continue;
    steps.splice(index, 0, breakStep(undefined, vehicle));
    starts[index] = due;
  }
  const loaded: Commitment['loaded'] = new Map();
  for (const [id, { pickup, delivery }] of visitsByOrder(route)) {
    const order = today.orders.get(id);
    const trip = tripStartOf(route, delivery);
    const step = trip === 0 ? 0 : steps.findIndex(({ stated }) => stated === route.stops[trip]);
    if (order && !pickup && step >= 0 && isLoadedAtStart(order, vehicle)) loaded.set(order, step);
  }
  const commitment = { vehicle, steps, starts, loaded };
  if (!target || kept) return commitment;

  steps.push(detourStep(today, vehicle, steps, target, driven));
  starts.push(Math.max(at, arrivalAt(steps, starts, steps.length - 1)));
  return { ...commitment, lostTarget: target };
}

/** When a change has made a rest due on the way to the last of these steps, unless one has just been put there. */
function restDue(vehicle: ResolvedVehicle, steps: Step[], starts: number[], at: number): number | undefined {
  const last = steps.length - 1;
  if (!vehicle.rests || last === 0 || steps[last].type === 'break') return undefined;
  const { afterDriving, afterWorking } = vehicle.rests;
  const arrival = arrivalAt(steps, starts, last);
  const free = starts[last - 1] + steps[last - 1].stay;
  const times = stintsOf({ vehicle, steps, starts })
    .filter(({ step }) => step === last)
    .flatMap(({ driving, working }, index, stints) => {
      const ends = index === stints.length - 1 ? starts[last] + steps[last].stay : arrival;
      return [
        exceeds(driving, afterDriving, arrival) ? arrival - (driving - afterDriving) : [],
        exceeds(working, afterWorking, arrival) ? Math.min(arrival, ends - (working - afterWorking)) : [],
      ].flat();
    });
  const hasJustRested = steps[last - 1].type === 'break' && !steps[last - 1].stated;
  const due = Math.min(...times.filter((time) => !hasJustRested || exceeds(time, free)));
  return due < Infinity ? Math.max(due, free, at) : undefined;
}

/** For how long the vehicle has been on its way from the last stop that it began, breaks aside. */
function timeOnLeg(begun: TimedStop[], at: number): number {
  const origin = begun.findLastIndex(({ type }) => type !== 'break');
  const rested = begun
    .slice(origin + 1)
    .reduce((sum, { start, departure }) => sum + Math.min(departure, at) - start, 0);
  return at - begun[origin].departure - rested;
}

function stillStands(today: Today, target: TimedStop): boolean {
  if (target.type === 'end') return true;
  const visit = callOf(today, target);
  if (visit?.type === 'reload') return visit.location !== undefined;
  if (!visit) return false;
  return (today.locations.get(target.location ?? '') ?? visit.stop.location) === visit.stop.location;
}

/** Of the route's first `count` stops. */
function itineraryOf(today: Today, vehicle: ResolvedVehicle, { stops }: DrivenRoute, count: number): Itinerary {
  const itinerary: Itinerary = { vehicle, calls: [] };
  const breaks = matchBreaks(vehicle, stops).values();
  for (const stated of stops.slice(0, count)) {
    const rest = stated.type === 'break' ? breaks.next().value : undefined;
    const isPause = stated.type === 'break' && (rest ?? vehicle.rests);
    const call = isPause ? { type: 'break' as const, rest, stated } : callOf(today, stated);
    if (call) itinerary.calls.push(call);
    else if (stated.type === 'start' || stated.type === 'end') itinerary[stated.type] = stated;
  }
  return itinerary;
}

/** A stop that has not begun keeps its time, unless a change to the problem has made that time wrong. */
function nearestStart(planned: number, soonest: number, windows: Step['windows']): number {
  const inside = windows.some(([from, until]) => !exceeds(from, planned) && !exceeds(planned, until));
  if (inside && !exceeds(soonest, planned)) return planned;
  const [from] = windows.find((window) => isOpenAt(window, soonest)) ?? windows[windows.length - 1];
  return Math.max(soonest, from);
}
