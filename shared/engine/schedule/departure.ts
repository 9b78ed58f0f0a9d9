import type { ResolvedVehicle } from '../../model/resolved.ts';
import { SLACK, ZERO } from '../bounds.ts';
import type { Timetable } from './timetable.ts';

/**
 * Chooses when to leave: at the least cost of waiting, lateness and overtime, then for the shortest day, then as early as that
 * allows. While no event leaves its window, leaving at d starts each event at max(its earliest, d + its offset), so the
 * cost is convex in d. Each time that an event is pushed into its next window, a new such stretch begins.
 */
export class DepartureChoice {
  departure = ZERO;
  duration = ZERO;
  waiting = ZERO;
  /** Of waiting, lateness and overtime. */
  cost = ZERO;

  /** From a settled timetable, whose times are of no use afterwards. */
  choose(timetable: Timetable, { perWaiting, perOvertime, regularTime }: ResolvedVehicle['costs']): void {
    const { start, offset, slots, window } = timetable;
    const end = timetable.count - 1;
    this.cost = this.duration = Infinity;
    for (;;) {
      let latest = Infinity;
      let tightest = 0;
      for (let event = 0; event <= end; event++) {
        const closes = slots[event].windows[window[event] + 1] - offset[event];
        if (closes < latest) {
          latest = closes;
          tightest = event;
        }
      }
      const neverWaiting = start[end] - offset[end];
      const limit = Math.max(start[0], Math.min(latest, neverWaiting));
      let departure = cheapestUpTo(timetable, limit, perWaiting);
      if (perOvertime > 0) {
        const inOvertime = cheapestUpTo(timetable, Math.min(limit, start[end] - regularTime), perWaiting + perOvertime);
        departure = Math.max(departure, inOvertime);
      }
      const waiting = Math.max(0, neverWaiting - departure);
      const overtime = Math.max(0, offset[end] + waiting - regularTime);
      const cost = perWaiting * waiting + perOvertime * overtime + latenessCost(timetable, departure);
      if (this.isBeatenBy(cost, offset[end] + waiting)) {
        this.cost = cost;
        this.duration = offset[end] + waiting;
        this.waiting = waiting;
        this.departure = departure;
      }
      const reopens = slots[tightest].windows[window[tightest] + 2];
      if (waiting === 0 || reopens === undefined) return;
      const moved = timetable.delay(0, Math.max(start[0], latest)) && timetable.delay(tightest, reopens);
      if (!moved || !timetable.settle(0)) return;
    }
  }

  isBeatenBy(cost: number, duration: number): boolean {
    return cost < this.cost - SLACK || (cost <= this.cost + SLACK && duration < this.duration - SLACK);
  }
}

/** Leaves later and later, up to `limit`, while the waiting saved is worth the lateness added. */
function cheapestUpTo({ count, slots, start, offset }: Timetable, limit: number, perWaiting: number): number {
  let departure = start[0];
  while (departure < limit) {
    let slope = 0;
    let nextBend = limit;
    for (let event = 1; event < count; event++) {
      const { due, latenessCost } = slots[event];
      if (latenessCost === 0) continue;
      const bend = Math.max(due, start[event]) - offset[event];
      if (bend <= departure) slope += latenessCost;
      else if (bend < nextBend) nextBend = bend;
    }
    if (slope > perWaiting) break;
    departure = nextBend;
  }
  return departure;
}

export function latenessCost({ count, slots, start, offset }: Timetable, departure: number): number {
  let cost = 0;
  for (let event = 1; event < count; event++) {
    const slot = slots[event];
    if (slot.latenessCost === 0) continue;
    const late = Math.max(start[event], departure + offset[event]) - slot.due;
    if (late > 0) cost += slot.latenessCost * late;
  }
  return cost;
}
