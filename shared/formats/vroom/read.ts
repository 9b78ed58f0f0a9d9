import { Findings } from '../../model/findings.ts';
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

/** A VROOM request as a problem. Faults are named by their place in the request. */
export function readVroom(value: unknown): Reading {
  const findings = new Findings();
  const request = parseRequest(value, findings);
  const { geometry, timeLimit } = readFlags(request, findings);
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
  return { problem: geometry ? withShapesAsked(problem) : problem, warnings: findings.warnings(), from, timeLimit };
}

/** VROOM's command-line flags, as its HTTP server takes them. */
function readFlags(
  { options: { g, l, c, ...others } = {} }: Request,
  findings: Findings,
): { geometry: boolean; timeLimit?: number } {
  if (c)
    findings.fault(
      'options.c',
      'Tandem has no plan mode. Leave this out to optimise, or use "tandem check" to judge given routes.',
    );
  for (const where of Object.keys(others).map((flag) => pathOf(['options', flag])))
    findings.warn(where, where, 'This has no effect: Tandem has options of its own, such as "time".');
  const timeLimit = typeof l === 'number' || (typeof l === 'string' && l.trim()) ? Number(l) : undefined;
  if (l !== undefined && !(Number(timeLimit) >= 0)) findings.fault('options.l', mismatch('a number of seconds', l));
  return { geometry: Boolean(g) && g !== 'false', timeLimit };
}

function travelOf({ profiles, places }: Context): Pick<Problem, 'travel' | 'profiles'> {
  const indexes = places.indexes();
  const travels = new Map(profiles.names.map((name) => [name, profiles.travelOf(name, indexes)]));
  const travel = travels.get(DEFAULT_PROFILE);
  travels.delete(DEFAULT_PROFILE);
  return { travel, profiles: travels.size > 0 ? Object.fromEntries(travels) : undefined };
}
