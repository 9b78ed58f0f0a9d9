// Only the search for times is shared with the engine. The rules judge what it finds as they would any plan's times.
import { type Day, type DaySchedule, REST } from '../../driver-schedule/day.ts';
import { scheduleDay, type Wish } from '../../driver-schedule/index.ts';
import type { ResolvedVehicle } from '../../resolved.ts';
import { HORIZON, hardSlot, type Slot } from '../../slots.ts';
import { allowsBreak, cargoAlong } from '../cargo.ts';
import { spansOf } from '../spans.ts';
import { breakStep, type Step } from '../steps.ts';
import type { Schedule } from './cheapest.ts';

export type Timed = Schedule & { steps: Step[] };

/** `steps` have no breaks yet. */
export function simulated(vehicle: ResolvedVehicle, steps: Step[], wish: Wish): Timed | undefined {
  const schedule = scheduleDay(dayOf(vehicle, steps), wish);
  return schedule && withPauses(vehicle, steps, schedule);
}

/** For steps that cannot keep every rule: the rests are kept if they can be, and windows are missed by little. */
export function simulatedAnyway(vehicle: ResolvedVehicle, steps: Step[]): Timed {
  const day = dayOf(vehicle, steps);
  const eased = ({ windows, busy }: Slot): Slot => {
    const open = windows.length > 0 ? windows : [vehicle.shift[0], vehicle.shift[0]];
    return { windows: open.with(-1, HORIZON), busy, due: open[open.length - 1], latenessCost: 1 };
  };
  const slots = [hardSlot([[vehicle.shift[0], vehicle.shift[0]]], 0), ...day.slots.slice(1).map(eased)];
  const lenient = { ...day, slots, spans: [], vehicle: { ...vehicle, maxTravelTime: Infinity } };
  const anyBreaks = { ...lenient, breaks: day.breaks.map(eased), allowsBreak: () => true };
  const schedule =
    scheduleDay(lenient, 'any') ??
    scheduleDay(anyBreaks, 'any') ??
    scheduleDay({ ...anyBreaks, vehicle: { ...lenient.vehicle, rests: undefined } }, 'any');
  if (!schedule) throw new Error(`${vehicle.id} has no schedule, even without its rules.`);
  return withPauses(vehicle, steps, schedule);
}

function dayOf(vehicle: ResolvedVehicle, steps: Step[]): Day {
  const cargo = cargoAlong(steps, vehicle);
  return {
    vehicle,
    slots: steps.map(({ windows, stay, due, latenessCost }) => ({ ...hardSlot(windows, stay), due, latenessCost })),
    legs: steps.slice(1).map(({ travelTime }) => travelTime),
    breaks: vehicle.breaks.map(({ windows, duration }) => hardSlot(windows, duration)),
    allowsBreak: (index, position) => allowsBreak(cargo[position], vehicle.breaks[index]),
    spans: spansOf(steps, vehicle).map(({ from, to, limit }) => ({ from, to, limit: limit + steps[from].stay })),
  };
}

function withPauses(vehicle: ResolvedVehicle, stops: Step[], { starts, pauses, rank, duration }: DaySchedule): Timed {
  const timed = stops.flatMap((step, position) => [
    { step, start: starts[position] },
    ...pauses
      .filter(({ after }) => after === position)
      .map(({ index, start }) => ({
        step: breakStep(index === REST ? undefined : vehicle.breaks[index], vehicle),
        start,
      })),
  ]);
  return { steps: timed.map(({ step }) => step), starts: timed.map(({ start }) => start), cost: rank, duration };
}
