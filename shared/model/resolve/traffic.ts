import type { Findings } from '../findings.ts';
import type { Problem, Travel } from '../problem.ts';
import type { Period } from '../resolved.ts';
import { travelsOf } from './profiles.ts';
import { cite, type Times } from './times.ts';

/** For each of the problem's `travels`, the periods that change anything. */
export function resolveTraffic(
  problem: Problem,
  travels: Travel[],
  times: Times,
  findings: Findings,
): (Period[] | undefined)[] {
  const resolved = new Map(
    travelsOf(problem).map(([where, travel]) => [travel, periodsOf(travel, `${where}.traffic`, times, findings)]),
  );
  return travels.map((travel) => resolved.get(travel));
}

function periodsOf({ traffic = [] }: Travel, where: string, times: Times, findings: Findings): Period[] | undefined {
  const periods = traffic
    .map(({ from, until, factor }, index) => ({
      index,
      factor,
      span: times.window([from, until], `${where}[${index}]`),
    }))
    .sort((one, other) => one.span[0] - other.span[0] || one.span[1] - other.span[1]);
  for (const [rank, { index, span }] of periods.entries()) {
    const before = periods[rank - 1];
    if (!(span[0] < before?.span[1])) continue;
    const { from, until } = traffic[before.index];
    const cause = `It overlaps the period from ${cite(from)} to ${cite(until)}.`;
    findings.fault(`${where}[${index}]`, `${cause} Give each time one factor.`);
  }
  const slowed = periods.flatMap(({ factor, span: [from, until] }) =>
    factor === 1 || from === until ? [] : { from, until, factor },
  );
  return slowed.length > 0 ? slowed : undefined;
}
