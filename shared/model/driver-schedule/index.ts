// Times for a vehicle with rests or traffic, where a leg or a pause depends on the clock. Every schedule found keeps the
// rules, but only some departures are tried, so it is not always the cheapest.
import { HORIZON, SLACK, type Slot } from '../slots.ts';
import { type Day, type DaySchedule, type Pause, REST } from './day.ts';
import { type Label, Labelling } from './labels.ts';
import { arrivalAfter, departureFor } from './traffic.ts';

/** Of delaying the starts of rides that are too long. */
const MOST_PASSES = 8;
/** Between the best departure and a later one that does worse. */
const HALVINGS = 3;
const WAITS_TRIED = 2;

/** What matters beside the cost: nothing; a day without needless waiting; or the shortest day, around the traffic too. */
export type Wish = 'any' | 'compact' | 'shortest';

export function scheduleDay(day: Day, wish: Wish): DaySchedule | undefined {
  const { slots, vehicle } = day;
  const { perWaiting, perTravelTime, perOvertime } = vehicle.costs;
  const [earliest, latest] = slots[0].windows;
  if (earliest === undefined) return undefined;
  const labelling = new Labelling(day);
  const tried = [earliest];
  let best = leavingAt(day, labelling, earliest);
  const isTimePaid = perWaiting + perOvertime + (vehicle.traffic ? perTravelTime : 0) > 0;
  if (earliest >= latest || (best && wish === 'any' && !isTimePaid)) return best;

  const improves = (wanted: number): boolean => {
    const departure = Math.min(wanted, latest);
    if (!(departure > earliest) || tried.some((other) => Math.abs(other - departure) <= SLACK)) return false;
    tried.push(departure);
    const found = leavingAt(day, labelling, departure);
    if (!found) return false;
    if (best && (departure < best.starts[0] ? isBetter(best, found) : !isBetter(found, best))) return false;
    best = found;
    return true;
  };
  const cutWaiting = (): void => {
    if (best && best.waiting <= SLACK) return;
    const basis = best ?? withoutPauses(day, earliest);
    const end = basis.starts[slots.length - 1];
    let late = latestDeparture(day, basis, end, true);
    improves(latestDeparture(day, basis, end, false));
    // The last of these leaves a wait that still counts as a rest.
    if (improves(late) || improves(late - (vehicle.rests?.duration ?? 0)) || best !== basis) return;
    for (let halving = 0, early = basis.starts[0]; halving < HALVINGS && late > early + SLACK; halving++) {
      const middle = (early + late) / 2;
      if (improves(middle)) early = middle;
      else late = middle;
    }
  };

  // A rest may hide a wait that a later departure would save.
  if (vehicle.rests) for (const time of onTheDot(day, earliest)) improves(time);
  cutWaiting();
  if (!best || (vehicle.traffic && (wish === 'shortest' || perTravelTime + perOvertime > 0))) {
    const basis = best ?? withoutPauses(day, earliest);
    const last = latestDeparture(day, basis, HORIZON, true);
    if (last < HORIZON / 2) improves(last);
    for (const { from, until, factor } of vehicle.traffic ?? []) {
      const [clears, returns] = factor > 1 ? [until, from] : [from, until];
      if (clears < last) improves(clears);
      improves(latestDeparture(day, basis, returns, true));
    }
    if (best !== basis) cutWaiting();
  }
  return best;
}

export function isBetter(one: DaySchedule, other: DaySchedule): boolean {
  return one.rank < other.rank - SLACK || (one.rank <= other.rank + SLACK && one.duration < other.duration - SLACK);
}

/** Where a ride or the day is too long, it begins so much later, which shortens it if it holds any waiting. */
function leavingAt(day: Day, labelling: Labelling, departure: number): DaySchedule | undefined {
  const notBefore = day.slots.map(() => departure);
  for (let pass = 0, before = Infinity; pass < MOST_PASSES; pass++) {
    let best: DaySchedule | undefined;
    let closest: { starts: number[]; excess: number } | undefined;
    for (const label of labelling.run(notBefore)) {
      if (label.travelTime > day.vehicle.maxTravelTime + SLACK) continue;
      const schedule = scheduleOf(day, label);
      const { starts } = schedule;
      const excess = day.spans.reduce(
        (sum, span) => sum + Math.max(0, starts[span.to] - starts[span.from] - span.limit),
        0,
      );
      if (excess > SLACK) closest = closest && closest.excess <= excess ? closest : { starts, excess };
      else if (!best || isBetter(schedule, best)) best = schedule;
    }
    if (best || !closest || (pass > 1 && closest.excess >= before - SLACK)) return best;
    before = closest.excess;
    for (const { from, to, limit } of day.spans)
      notBefore[from] = Math.max(notBefore[from], closest.starts[to] - limit);
  }
  return undefined;
}

function scheduleOf({ vehicle, slots, breaks }: Day, end: Label): DaySchedule {
  const { perTravelTime, perWaiting, perOvertime, regularTime } = vehicle.costs;
  const starts: number[] = [];
  const pauses: Pause[] = [];
  for (let label: Label | undefined = end; label; label = label.previous) {
    if (label.pause) pauses.push(label.pause);
    else starts.push(label.start);
  }
  const duration = end.time - starts.reverse()[0];
  const resting = end.rests * (vehicle.rests?.duration ?? 0);
  const waiting = Math.max(0, duration - end.travelTime - busyTime(slots) - busyTime(breaks) - resting);
  const overtime = Math.max(0, duration - regularTime);
  const cost = end.latenessCost + perTravelTime * end.travelTime + perWaiting * waiting + perOvertime * overtime;
  return { starts, pauses: pauses.reverse(), duration, waiting, cost, rank: cost + perWaiting * resting };
}

const busyTime = (slots: Slot[]): number => slots.reduce((sum, { busy }) => sum + busy, 0);

/** Rough times, to choose departures by where the earliest has no schedule. */
function withoutPauses({ vehicle, slots, legs }: Day, departure: number): Pick<DaySchedule, 'starts' | 'pauses'> {
  const starts = [departure];
  for (let position = 1; position < slots.length; position++) {
    const leaves = starts[position - 1] + slots[position - 1].busy;
    starts.push(Math.max(slots[position].windows[0], arrivalAfter(vehicle.traffic ?? [], leaves, legs[position - 1])));
  }
  return { starts, pauses: [] };
}

/** The departures that reach one of the first stops to wait for just as it opens. They leave the most time before a rest. */
function onTheDot(day: Day, earliest: number): number[] {
  const { vehicle, slots, legs } = day;
  const { starts } = withoutPauses(day, earliest);
  const waits = [...starts.keys()].filter(
    (position) => position > 0 && starts[position] === slots[position].windows[0],
  );
  return waits.slice(0, WAITS_TRIED).map((target) => {
    let time = starts[target];
    for (let position = target - 1; position >= 0; position--)
      time = departureFor(vehicle.traffic ?? [], time, legs[position]) - slots[position].busy;
    return time;
  });
}

/** With the same pauses on the same legs, each stop in the same window, and a return by `end`. */
function latestDeparture(
  { vehicle, slots, legs, breaks }: Day,
  { starts, pauses }: Pick<DaySchedule, 'starts' | 'pauses'>,
  end: number,
  mayBeLater: boolean,
): number {
  let time = Math.min(end, closeAfter(slots[slots.length - 1], -Infinity));
  for (let position = slots.length - 2, next = pauses.length - 1; position >= 0; position--) {
    let closes = Infinity;
    for (; next >= 0 && pauses[next].after === position; next--) {
      const { index, start } = pauses[next];
      time -= index === REST ? (vehicle.rests?.duration ?? 0) : breaks[index].busy;
      if (index !== REST) closes = Math.min(closes, closeAfter(breaks[index], start));
    }
    const slot = slots[position];
    const leaves = Math.min(closes, departureFor(vehicle.traffic ?? [], time, legs[position]));
    const due = mayBeLater ? Infinity : Math.max(slot.due, starts[position]);
    time = Math.min(leaves - slot.busy, closeAfter(slot, starts[position]), due);
  }
  return time;
}

function closeAfter({ windows }: Slot, time: number): number {
  let close = 1;
  while (close + 2 < windows.length && windows[close] + SLACK < time) close += 2;
  return windows[close];
}
