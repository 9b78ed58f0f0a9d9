import { REST } from '../../model/driver-schedule/day.ts';
import type { Route } from '../route.ts';
import { Stowage } from '../stowage.ts';
import { waitEmpty } from './wait-empty.ts';

/** A position of the route, or a break after it, and when it starts. */
export interface Visit {
  position: number;
  pause?: { duration: number; isRest: boolean };
  start: number;
}

/** A feasible route's final times: cheapest, then shortest, then with its waiting done empty. */
export function visitsOf(route: Route): Visit[] {
  const { scheduler } = route.instance;
  scheduler.schedule(route);
  const { simulated, bestShift, breakAfter, timetable } = scheduler;
  const pauses =
    simulated?.pauses ?? bestShift.breaks.map((_, index) => ({ index, after: breakAfter[index], start: 0 }));
  const visits: Visit[] = [];
  for (let position = 0; position <= route.size + 1; position++) {
    visits.push({ position, start: simulated?.starts[position] ?? 0 });
    for (const { index, start } of pauses.filter(({ after }) => after === position)) {
      const duration = index === REST ? (bestShift.spec.rests?.duration ?? 0) : bestShift.breaks[index].busy;
      visits.push({ position, pause: { duration, isRest: index === REST }, start });
    }
  }
  if (simulated) return visits;

  scheduler.layOutBest();
  const onBoard = loadsOnBoard(route);
  waitEmpty(
    timetable,
    visits.map(({ position }) => onBoard[position] === 0),
  );
  return visits.map((visit, event) => ({ ...visit, start: timetable.start[event] }));
}

/** By position, on leaving it. Loads count and not amounts, since a passenger may have none. */
function loadsOnBoard(route: Route): Int32Array {
  const stowage = new Stowage(route);
  const counts = new Int32Array(route.size + 2);
  stowage.layOut();
  for (let load = 0; load < stowage.count; load++) {
    counts[stowage.on[load]]++;
    if (stowage.off[load] <= route.size) counts[stowage.off[load]]--;
  }
  for (let position = 1; position < counts.length; position++) counts[position] += counts[position - 1];
  return counts;
}
