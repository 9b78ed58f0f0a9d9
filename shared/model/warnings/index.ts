import type { Findings } from '../findings.ts';
import type { Problem } from '../problem.ts';
import { quote } from '../quoting.ts';
import { isLost, whyLost } from '../resolve/locations.ts';
import type { ResolvedProblem } from '../resolved.ts';
import { isClock } from '../timeline.ts';
import { warnOfCoordinates } from './coordinates.ts';
import { warnOfTimeUnit } from './time-unit.ts';

type Resolved = Omit<ResolvedProblem, 'warnings'>;

/** Warns of what is legal but probably wrong, and only shows in the problem as a whole. */
export function addWarnings(problem: Problem, resolved: Resolved, findings: Findings): void {
  warnOfCoordinates(problem, findings);
  doubtAddresses(problem, findings);
  warnOfTimeUnit(problem, resolved, findings);
  doubtNightWindows(problem, resolved, findings);
  if (!resolved.date && resolved.timeZone !== 'UTC') {
    findings.warn('zone', 'timeZone', 'This has no effect without a date. Add one to get ISO times in the plan.');
  }
}

function doubtAddresses({ locations }: Problem, findings: Findings): void {
  for (const location of locations) {
    const { address = '', match } = location;
    if (isLost(location)) findings.warn('lost', '', `Orders are left out where ${whyLost(location)}.`);
    if (match?.level !== 'street') continue;
    const cause = `Of the address ${quote(address)} only the street is known, so it was put in ${quote(match.text)}.`;
    findings.warn('street', '', `${cause} For the house itself, give its place under "pins" in the options.`);
  }
}

/** In a shift from "22:00" to "06:00", a window that closes at "02:00" is twenty hours in the past. */
function doubtNightWindows(problem: Problem, { vehicles, orders, timeUnit }: Resolved, findings: Findings): void {
  const day = timeUnit === 'seconds' ? 86_400 : 1440;
  if (!vehicles.some(({ shift }) => shift[1] > day && shift[1] < Infinity)) return;
  const firstStart = vehicles.reduce((first, { shift }) => Math.min(first, shift[0]), Infinity);
  orders.forEach((order, index) => {
    for (const type of ['pickup', 'delivery'] as const) {
      const written = problem.orders[index][type]?.windows?.at(-1)?.[1];
      if (!isClock(written) || !order[type]?.windows.every(([, until]) => until < firstStart)) continue;
      const cure = 'For a time after midnight, count the hours on: "26:00" is 2:00 on the next day.';
      findings.warn(
        'night',
        `orders[${index}].${type}.windows`,
        `${quote(written)} is before any shift starts. ${cure}`,
      );
    }
  });
}
