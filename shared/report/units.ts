import type { Plan } from '../model/plan.ts';
import type { Problem } from '../model/problem.ts';
import { isOnEarth } from '../model/resolve/locations.ts';
import type { ResolvedProblem } from '../model/resolved.ts';
import { timelineOf } from '../model/timeline.ts';
import { isInKm } from '../travel/road/units.ts';
import type { Clock } from './data.ts';

const EPOCH = '1970-01-01';

/** How the page turns times into clock times; nothing for an abstract problem, whose times are bare numbers. */
export function clockOf(
  problem: Problem,
  { date, timeZone, timeUnit }: ResolvedProblem,
  plan: Plan,
): Clock | undefined {
  if (!speaksOfClocks(problem)) return undefined;
  if (date !== undefined) return { date, timeZone, timeUnit, day: date };

  const clock = { date: EPOCH, timeZone: 'UTC', timeUnit };
  const firstReturn = Math.min(...plan.routes.map(({ stops }) => stops[stops.length - 1].arrival));
  const day = timelineOf(clock).toIso(firstReturn)?.slice(0, 10);
  // No plan lasts a year, so such times are epoch times.
  return day !== undefined && day > '1971' ? { ...clock, day } : clock;
}

function speaksOfClocks({ date, timeUnit, locations, vehicles, orders }: Problem): boolean {
  if (date !== undefined || timeUnit !== undefined || locations.some(isOnEarth)) return true;
  const windows = orders.flatMap(({ pickup, delivery }) => [...(pickup?.windows ?? []), ...(delivery?.windows ?? [])]);
  return [...windows, ...vehicles.map(({ shift }) => shift ?? [])].flat().some((time) => typeof time === 'string');
}

export function distanceUnitOf({ profiles, vehicles, locations }: ResolvedProblem): string {
  const used = new Set(vehicles.map(({ profile }) => profiles[profile]));
  return [...used].every((travel) => isInKm(travel, locations)) ? 'km' : '';
}
