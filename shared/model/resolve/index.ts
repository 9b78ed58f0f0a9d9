import { Findings } from '../findings.ts';
import { byOwner } from '../owner.ts';
import type { Problem } from '../problem.ts';
import type { ResolvedProblem } from '../resolved.ts';
import { addWarnings } from '../warnings/index.ts';
import { usesClock } from '../warnings/time-unit.ts';
import { dimensionsOf } from './amounts.ts';
import type { Context } from './context.ts';
import { indexLocations, refuseLostDepots } from './locations.ts';
import { resolveOrders } from './orders.ts';
import { resolveProfiles } from './profiles.ts';
import { checkSize } from './size.ts';
import { Times } from './times.ts';
import { resolveTraffic } from './traffic.ts';
import { resolveFleet } from './vehicles.ts';

/** Makes a problem that has passed its schema ready for arithmetic. Throws all the faults between its fields at once. */
export function resolveProblem(problem: Problem): ResolvedProblem {
  checkSize(problem);
  const findings = new Findings();
  const times = new Times(problem, findings);
  const locations = indexLocations(problem.locations, findings);
  const profiles = resolveProfiles(problem, locations, findings);
  const dimensions = dimensionsOf(problem, findings);
  const traffic = resolveTraffic(problem, profiles.travels, times, findings);
  const context: Context = { problem, findings, times, dimensions, locations, traffic, profiles: profiles.names };
  const fleet = resolveFleet(context);
  const orders = resolveOrders(context, fleet);
  refuseLostDepots(problem, findings);
  findings.throwFaults();

  const resolved: Omit<ResolvedProblem, 'warnings'> = {
    name: problem.name,
    date: problem.date,
    timeZone: problem.timeZone ?? 'UTC',
    timeUnit: problem.timeUnit ?? 'minutes',
    usesClock: usesClock(problem),
    objective: problem.objective ?? 'cost',
    ties: problem.ties ?? 'duration',
    countServed: problem.countServed ?? 'orders',
    windowEnd: problem.windowEnd ?? 'start',
    dimensions,
    profiles: profiles.travels,
    locations: problem.locations,
    vehicles: fleet.vehicles,
    orders,
    incompatible: problem.incompatible ?? [],
    balance: problem.balance?.cost ? problem.balance : undefined,
    meta: problem.meta,
  };
  addWarnings(problem, resolved, findings);
  return { ...resolved, warnings: findings.warnings((where) => byOwner(where, problem)) };
}
