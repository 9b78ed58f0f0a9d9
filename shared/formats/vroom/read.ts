import { Findings } from '../../model/findings.ts';
import { defaultTime } from '../../model/options.ts';
import type { Problem } from '../../model/problem.ts';
import { pathOf } from '../../model/quoting.ts';
import { mismatch } from '../../model/schema-faults.ts';
import { withShapesAsked } from '../../travel/road/index.ts';
import type { Reading } from '../types.ts';
import type { Context } from './context.ts';
import { Places } from './places.ts';
import { DEFAULT_PROFILE, Profiles } from './profiles.ts';
import { readOrders } from './read-orders.ts';
import { readSteps } from './read-steps.ts';
import { readVehicles } from './read-vehicles.ts';
import { parseRequest, type Request } from './request.ts';

const DEEPEST_EXPLORATION = 5;

/** A VROOM request as a problem. Faults are named by their place in the request. */
export function readVroom(value: unknown): Reading {
  const findings = new Findings();
  const request = parseRequest(value, findings);
  const { geometry, limit, explore } = readFlags(request, findings);
  const profiles = new Profiles(request, findings);
  const places = new Places(profiles, findings);
  const context: Context = { findings, profiles, places, amountSize: request.vehicles[0].capacity?.length ?? 0 };
  const vehicles = readVehicles(request.vehicles, context);
  const [orders, tasks] = readOrders(request, context);
  const from = readSteps(
    request.vehicles,
    vehicles.map(({ id }) => id),
    tasks,
    findings,
  );
  findings.throwFaults();

  const problem: Problem = {
    version: 1,
    timeUnit: 'seconds',
    countServed: 'stops',
    ties: 'vehicles',
    ...travelOf(context),
    locations: places.locations(),
    vehicles,
    orders,
  };
  const timeLimit = explore === undefined ? limit : Math.min(limit ?? Infinity, timeToExplore(problem, explore));
  return { problem: geometry ? withShapesAsked(problem) : problem, warnings: findings.warnings(), from, timeLimit };
}

/** VROOM's command-line flags, as its HTTP server takes them. */
function readFlags(
  { options: { g, l, x, c, ...others } = {} }: Request,
  findings: Findings,
): { geometry: boolean; limit?: number; explore?: number } {
  if (c)
    findings.fault(
      'options.c',
      'Tandem has no plan mode. Leave this out to optimise, or use "tandem check" to judge given routes.',
    );
  for (const where of Object.keys(others).map((flag) => pathOf(['options', flag])))
    findings.warn(where, where, 'This has no effect: Tandem has options of its own, such as "time".');
  const numberAt = (flag: string, value: unknown, expected: string): number | undefined => {
    const number = typeof value === 'number' || (typeof value === 'string' && value.trim()) ? Number(value) : undefined;
    if (value !== undefined && !(Number(number) >= 0)) findings.fault(`options.${flag}`, mismatch(expected, value));
    return number;
  };
  return {
    geometry: Boolean(g) && g !== 'false',
    limit: numberAt('l', l, 'a number of seconds'),
    explore: numberAt('x', x, `a level from 0 to ${DEEPEST_EXPLORATION}`),
  };
}

/** In seconds. The deepest level gets all of the default time. */
export function timeToExplore(problem: Problem, level: number): number {
  return (defaultTime(problem) * (1 + Math.max(0, level))) / (1 + DEEPEST_EXPLORATION);
}

function travelOf({ profiles, places }: Context): Pick<Problem, 'travel' | 'profiles'> {
  const indexes = places.indexes();
  const travels = new Map(profiles.names.map((name) => [name, profiles.travelOf(name, indexes)]));
  const travel = travels.get(DEFAULT_PROFILE);
  travels.delete(DEFAULT_PROFILE);
  return { travel, profiles: travels.size > 0 ? Object.fromEntries(travels) : undefined };
}
