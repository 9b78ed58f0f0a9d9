import type { Findings } from '../findings.ts';
import type { Problem, Time } from '../problem.ts';
import { isGeographic } from '../resolve/locations.ts';
import { travelsOf } from '../resolve/profiles.ts';
import type { ResolvedProblem } from '../resolved.ts';
import { median } from '../values.ts';
import { counted } from '../wording.ts';

const MINUTES_A_DAY = 1440;
/** In seconds, September 2001. */
const EPOCH = 1e9;
const LEGS_SAMPLED = 30;

/** The bounds of the shifts and the stops' windows, as they are written. */
function writtenTimes({ vehicles, orders }: Problem): Time[] {
  const windows = orders.flatMap(({ pickup, delivery }) => [...(pickup?.windows ?? []), ...(delivery?.windows ?? [])]);
  return [...vehicles.flatMap(({ shift }) => shift ?? []), ...windows.flat()].filter((time) => time !== null);
}

/** Times are shown the way that the problem writes them. */
export function usesClock(problem: Problem): boolean {
  return problem.date !== undefined || writtenTimes(problem).some((time) => typeof time === 'string');
}

export function warnOfTimeUnit(
  problem: Problem,
  resolved: Omit<ResolvedProblem, 'warnings'>,
  findings: Findings,
): void {
  const { timeUnit, vehicles, orders } = resolved;
  const times = writtenTimes(problem);
  const numbers = times.filter((time) => typeof time === 'number');
  // Otherwise the units may be abstract ones, in which any number is as likely as another.
  const isRealDay = numbers.length < times.length || problem.locations.some(isGeographic);
  const services = orders.flatMap(({ pickup, delivery }) => [pickup?.service ?? 0, delivery?.service ?? 0]);
  const doubt =
    doubtOfTimes(numbers, problem, isRealDay) ??
    (isRealDay && doubtOfService(median(services.filter(Boolean)), timeUnit));
  if (doubt) findings.warn('time unit', 'timeUnit', doubt);

  const longestShift = vehicles.reduce((longest, { shift }) => Math.max(longest, shift[1] - shift[0]), 0);
  for (const [where, travel] of travelsOf(problem)) {
    if (travel.type !== 'matrix') continue;
    const corner = travel.durations.slice(0, LEGS_SAMPLED).flatMap((row) => row.slice(0, LEGS_SAMPLED));
    const leg = median(corner.map(Number).filter(Boolean));
    if (!(2 * leg > longestShift)) continue;
    const [typical, shift] = [leg, longestShift].map((duration) => counted(duration, timeUnit.slice(0, -1)));
    const cause = `A typical leg takes ${typical}, and the longest shift is ${shift}.`;
    findings.warn(
      'long legs',
      `${where}.durations`,
      `${cause} Check that both are in the problem's timeUnit, ${timeUnit}.`,
    );
  }
}

function doubtOfTimes(
  times: number[],
  { timeUnit = 'minutes', date }: Problem,
  isRealDay: boolean,
): string | undefined {
  const latest = times.reduce((most, time) => Math.max(most, time), 0);
  const reach = `Times are in ${timeUnit} and go up to ${latest}, which looks like`;
  const useSeconds = 'If so, write "timeUnit": "seconds".';
  if (latest > EPOCH && timeUnit === 'minutes') return `${reach} epoch seconds. ${useSeconds}`;
  if (latest > EPOCH && date && date !== '1970-01-01')
    return `${reach} epoch seconds, but they count from ${date}. Leave the date out.`;
  if (latest > 14 * MINUTES_A_DAY && timeUnit === 'minutes') return `${reach} seconds. ${useSeconds}`;
  if (!isRealDay || !latest) return undefined;
  if (latest <= 24) return `${reach} hours. If so, write them like "08:30".`;
  if (latest <= MINUTES_A_DAY)
    return timeUnit === 'seconds' ? `${reach} minutes. If so, write "timeUnit": "minutes".` : undefined;
  const lackColons = latest <= 2400 && times.every((time) => [0, 15, 30, 45].includes(time % 100));
  return lackColons ? `${reach} clock times without their colon. If so, write them like "08:30".` : undefined;
}

function doubtOfService(service: number, timeUnit: ResolvedProblem['timeUnit']): string | undefined {
  const isOdd = timeUnit === 'minutes' ? service >= 300 : service <= 15;
  if (!isOdd) return undefined;
  const otherUnit = timeUnit === 'minutes' ? 'seconds' : 'minutes';
  return `A typical service takes ${counted(service, timeUnit.slice(0, -1))}. If ${otherUnit} are meant, write "timeUnit": "${otherUnit}".`;
}
