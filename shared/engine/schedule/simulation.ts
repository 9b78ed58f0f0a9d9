import type { Day, DaySchedule } from '../../model/driver-schedule/day.ts';
import { scheduleDay, type Wish } from '../../model/driver-schedule/index.ts';
import type { Slot } from '../../model/slots.ts';
import type { Route } from '../route.ts';
import type { Shift } from './shift.ts';
import { eachSpan } from './spans.ts';

/** For a vehicle with rests or traffic. The cost leaves out the driving that the route's legs have paid for. */
export function simulate(route: Route, { spec, breaks }: Shift, slots: Slot[], wish: Wish): DaySchedule | undefined {
  const { instance, kind, size, legTime } = route;
  const day: Day = {
    vehicle: spec,
    slots: slots.slice(0, size + 2),
    legs: [],
    breaks,
    allowsBreak: (index, position) => {
      const { maxLoad } = breaks[index];
      return !maxLoad || instance.loads.isWithin(route, position, maxLoad);
    },
    spans: [],
  };
  let paid = 0;
  for (let position = 0; position <= size; position++) {
    day.legs.push(legTime[position] * kind.freeFlow);
    paid += spec.costs.perTravelTime * legTime[position];
  }
  eachSpan(route, (from, to, limit) => day.spans.push({ from, to, limit: slots[from].busy + limit }));
  const schedule = scheduleDay(day, wish);
  if (schedule) schedule.cost -= paid;
  return schedule;
}
