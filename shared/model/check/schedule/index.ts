import { breakChoices } from '../../break-choices.ts';
import { needsSimulation } from '../../driver-schedule/day.ts';
import { departureFor } from '../../driver-schedule/traffic.ts';
import type { Balance } from '../../problem.ts';
import type { ResolvedVehicle } from '../../resolved.ts';
import { allowsBreak, cargoAlong } from '../cargo.ts';
import { takesBreaksInTurn } from '../match-breaks.ts';
import { spansOf } from '../spans.ts';
import { arrivalAt, type Step } from '../steps.ts';
import { inTraffic } from '../traffic.ts';
import { cheapestSchedule, compareSchedules, startsWithoutWaiting } from './cheapest.ts';
import { leastBadStarts } from './least-bad.ts';
import { placeBreaks } from './place-breaks.ts';
import { simulated, simulatedAnyway, type Timed } from './simulated.ts';

/** A route with the time at which each step starts. */
export interface TimedRoute {
  vehicle: ResolvedVehicle;
  steps: Step[];
  starts: number[];
  /** Whether the times are the plan's own, or the checker's. */
  timesStated: boolean;
}

/** The plan's own times where it gives one for every stop; otherwise the best that this sequence allows. */
export function timeRoute(vehicle: ResolvedVehicle, given: Step[], balance?: Balance): TimedRoute {
  const stated = statedStarts(vehicle, given);
  const { steps, starts } = stated ? { steps: given, starts: stated } : scheduled(vehicle, given, balance);
  const driven = steps.map((_, index) => inTraffic(vehicle, steps, starts, index));
  return { vehicle, steps: driven, starts, timesStated: stated !== undefined };
}

/** Breaks stay where the plan has them, unless it depends on the times which of them there are. */
function scheduled(vehicle: ResolvedVehicle, given: Step[], balance?: Balance): Pick<Timed, 'steps' | 'starts'> {
  const isSimulated = needsSimulation(vehicle);
  const wantsShortest = balance?.by === 'duration';
  const stops = isSimulated || !takesBreaksInTurn(vehicle) ? given.filter(({ type }) => type !== 'break') : given;
  const withBreaks = (choice: ResolvedVehicle, steps: Step[]): Step[] =>
    choice.breaks.length > 0 && !steps.some(({ type }) => type === 'break')
      ? placeBreaks(steps, choice, wantsShortest)
      : steps;
  const choices = breakChoices(vehicle).map((choice) => ({ choice, steps: withinShift(choice, stops) }));

  let best: Timed | undefined;
  for (const option of choices) {
    const { choice } = option;
    if (!isSimulated) option.steps = withBreaks(choice, option.steps);
    const found = isSimulated
      ? simulated(choice, option.steps, wantsShortest ? 'shortest' : 'compact')
      : cheapest(choice, option.steps);
    if (found && (!best || compareSchedules(found, best) < 0)) best = found;
  }
  if (best) return best;
  const { choice, steps } = choices.find(({ choice }) => String(choice.shift) === String(vehicle.shift)) ?? choices[0];
  if (isSimulated) return simulatedAnyway(choice, steps);
  return { steps, starts: leastBadStarts(steps, spansOf(steps, choice), choice.costs) };
}

function cheapest(vehicle: ResolvedVehicle, steps: Step[]): Timed | undefined {
  const cargo = steps.some(({ rest }) => rest?.maxLoad) ? cargoAlong(steps, vehicle) : [];
  if (cargo.some((load, index) => steps[index].rest && !allowsBreak(load, steps[index].rest))) return undefined;
  const schedule = cheapestSchedule(steps, spansOf(steps, vehicle), vehicle.costs);
  return schedule && { ...schedule, steps };
}

function withinShift({ shift: [from, until], latestStart }: ResolvedVehicle, steps: Step[]): Step[] {
  return steps
    .with(0, { ...steps[0], windows: [[from, latestStart]] })
    .with(-1, { ...steps[steps.length - 1], windows: [[-Infinity, until]] });
}

/** A route that leaves out only its two ends departs just in time, and returns at once. */
function statedStarts(vehicle: ResolvedVehicle, steps: Step[]): number[] | undefined {
  const end = steps.length - 1;
  const between: number[] = [];
  for (const { stated } of steps.slice(1, end)) {
    if (stated?.start === undefined) return undefined;
    between.push(stated.start);
  }
  const departure = steps[0].stated?.departure ?? steps[0].stated?.start ?? justInTime(vehicle, steps, between);
  if (departure === undefined) return undefined;
  const starts = [departure, ...between];
  starts.push(
    steps[end].stated?.start ??
      steps[end].stated?.arrival ??
      arrivalAt(steps.with(end, inTraffic(vehicle, steps, starts, end)), starts, end),
  );
  return starts;
}

function justInTime(vehicle: ResolvedVehicle, steps: Step[], between: number[]): number | undefined {
  if (between.length === 0) return undefined;
  const offsets = startsWithoutWaiting(steps);
  const first = steps.findIndex(({ type }, index) => index > 0 && type !== 'break');
  const slowed = departureFor(vehicle.traffic ?? [], between[first - 1] ?? Infinity, offsets[first]);
  const latest = between.reduce((time, start, index) => Math.min(time, start - offsets[index + 1]), slowed);
  return Math.max(vehicle.shift[0], Math.min(vehicle.latestStart, latest));
}
