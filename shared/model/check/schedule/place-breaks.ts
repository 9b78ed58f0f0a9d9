import { type ResolvedBreak, type ResolvedVehicle, TOLERANCE } from '../../resolved.ts';
import { allowsBreak, cargoAlong } from '../cargo.ts';
import { spansOf } from '../spans.ts';
import { breakStep, type Step } from '../steps.ts';
import { cheapestSchedule, compareSchedules, type Schedule } from './cheapest.ts';
import { timeShort } from './least-bad.ts';

/** Steps scheduled for one route before the search settles for what it has. Only many breaks in wide windows get there. */
const MOST_WORK = 5_000_000;

/** The steps with the vehicle's breaks on the legs where they cost least or, failing that, do least harm. */
export function placeBreaks(steps: Step[], vehicle: ResolvedVehicle, wantsShortest: boolean): Step[] {
  const { breaks, costs } = vehicle;
  const cargo = cargoAlong(steps, vehicle);
  const legs = steps.slice(1).map((_, leg) => leg);
  const lightEnough = (rest: ResolvedBreak, leg: number): boolean => allowsBreak(cargo[leg], rest);
  let work = 0;
  const scheduleOf = (candidate: Step[]): Schedule | undefined => {
    work += candidate.length;
    return cheapestSchedule(candidate, spansOf(candidate, vehicle), costs);
  };

  // A further break only ever tightens a route, so a leg that fails one break alone fails it among others too.
  const possible = breaks.map((rest) =>
    legs.filter((leg) => lightEnough(rest, leg) && scheduleOf(steps.toSpliced(leg + 1, 0, breakStep(rest, vehicle)))),
  );
  for (let index = breaks.length - 2; index >= 0; index--) {
    possible[index] = possible[index].filter((leg) => leg <= (possible[index + 1].at(-1) ?? -1));
  }

  let best: (Schedule & { steps: Step[] }) | undefined;
  const search = (placed: Step[], index: number, firstLeg: number): void => {
    const options = possible[index].flatMap((leg) => {
      if (leg < firstLeg) return [];
      const candidate = placed.toSpliced(leg + index + 1, 0, breakStep(breaks[index], vehicle));
      const schedule = scheduleOf(candidate);
      return schedule ? [{ leg, candidate, schedule }] : [];
    });
    // The breaks still to come can save no more than the waiting that they replace.
    const saving = breaks.slice(index + 1).reduce((sum, { duration }) => sum + costs.perWaiting * duration, 0);
    for (const { leg, candidate, schedule } of options.sort((a, b) => compareSchedules(a.schedule, b.schedule))) {
      if (best && Math.max(0, schedule.cost - saving) >= best.cost + (wantsShortest ? TOLERANCE : -TOLERANCE)) return;
      if (index < breaks.length - 1) {
        if (work < MOST_WORK) search(candidate, index + 1, leg);
      } else if (!best || compareSchedules(schedule, best) < 0) best = { ...schedule, steps: candidate };
    }
  };
  work = 0;
  search(steps, 0, 0);
  if (best) return best.steps;

  let placed = steps;
  let firstLeg = 0;
  breaks.forEach((rest, index) => {
    const withBreakOn = (leg: number): Step[] => placed.toSpliced(leg + index + 1, 0, breakStep(rest, vehicle));
    const later = legs.slice(firstLeg);
    const light = later.filter((leg) => lightEnough(rest, leg));
    const harms = (light.length > 0 ? light : later).map((leg) => {
      const candidate = withBreakOn(leg);
      return { leg, harm: timeShort(candidate, spansOf(candidate, vehicle)) };
    });
    firstLeg = harms.reduce((least, next) => (next.harm < least.harm - TOLERANCE ? next : least)).leg;
    placed = withBreakOn(firstLeg);
  });
  return placed;
}
