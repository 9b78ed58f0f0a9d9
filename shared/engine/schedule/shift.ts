import { breakChoices } from '../../model/break-choices.ts';
import type { ResolvedBreak, ResolvedVehicle, Window } from '../../model/resolved.ts';
import { hardSlot, type Slot } from '../../model/slots.ts';
import { SLACK } from '../bounds.ts';
import type { Loads } from '../loads.ts';

export interface BreakSlot extends Slot {
  maxLoad: Float64Array | undefined;
  /** It cannot be over sooner, or start later. */
  firstEnd: number;
  closes: number;
  ifWorking: Window | undefined;
}

/** A vehicle's own events, as the schedule meets them. */
export interface Shift {
  spec: ResolvedVehicle;
  leaving: Slot;
  returning: Slot;
  /** Those that every route takes. */
  breaks: BreakSlot[];
  breakTime: number;
  allBreaks: BreakSlot[];
  /** A route keeps one of these, each with the breaks that it needs. */
  choices: Shift[];
}

export function shiftOf(vehicle: ResolvedVehicle, loads: Loads): Shift {
  const slots = new Map(vehicle.breaks.map((rest) => [rest, slotOf(rest, loads)]));
  const allBreaks = [...slots.values()];
  const compile = (spec: ResolvedVehicle, taken: ResolvedBreak[]): Shift => ({
    spec,
    leaving: hardSlot([[spec.shift[0], Math.min(spec.shift[1], spec.latestStart)]], 0),
    returning: hardSlot([[-Infinity, spec.shift[1]]], 0),
    breaks: taken.flatMap((rest) => slots.get(rest) ?? []),
    breakTime: taken.reduce((sum, { duration }) => sum + duration, 0),
    allBreaks,
    choices: [],
  });
  const always = vehicle.breaks.filter(({ ifWorking }) => !ifWorking);
  return {
    ...compile(vehicle, always),
    choices: breakChoices(vehicle).map((choice) => compile(choice, choice.breaks)),
  };
}

function slotOf({ windows, duration, maxLoad, ifWorking }: ResolvedBreak, loads: Loads): BreakSlot {
  const slot = hardSlot(windows, duration);
  return {
    ...slot,
    maxLoad: maxLoad && loads.limit(maxLoad),
    firstEnd: (slot.windows[0] ?? Infinity) + duration - SLACK,
    closes: (slot.windows.at(-1) ?? -Infinity) + SLACK,
    ifWorking,
  };
}
