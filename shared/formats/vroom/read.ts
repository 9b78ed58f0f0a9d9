import { Findings } from '../../model/findings.ts';
import type { Problem } from '../../model/problem.ts';
import { pathOf } from '../../model/quoting.ts';
import type { Reading } from '../types.ts';
import type { Context } from './context.ts';
import { Places } from './places.ts';
import { DEFAULT_PROFILE, Profiles } from './profiles.ts';
import { readOrders } from './read-orders.ts';
import { readSteps } from './read-steps.ts';
import { readVehicles } from './read-vehicles.ts';
import { parseRequest, type Request } from './request.ts';

const REFUSED_FLAGS = new Map([
  ['c', 'Tandem has no plan mode. Leave this out to optimise, or use "tandem check" to judge given routes.'],
]);

/** A VROOM request as a problem. Faults are named by their place in the request. */
export function readVroom(value: unknown): Reading {
  const findings = new Findings();
  const request = parseRequest(value, findings);
  checkFlags(request, findings);
  const profiles = new Profiles(request, findings);
  const places = new Places(profiles, findings);
  const context: Context = { findings, profiles, places, amountSize: request.vehicles[0].capacity?.length ?? 0 };
  const vehicles = readVehicles(request.vehicles, context);
  const [orders, tasks] = readOrders(request, context);
  const from = readSteps(request.vehicles, tasks, findings);
  findings.throwFaults();

  const problem: Problem = {
    version: 1,
    timeUnit: 'seconds',
    countServed: 'stops',
    ...travelOf(context),
    locations: places.locations(),
    vehicles,
    orders,
    ...(request.options?.g ? { meta: { vroomGeometry: true } } : {}),
  };
  return { problem, warnings: findings.warnings(), from };
}

function checkFlags({ options = {} }: Request, findings: Findings): void {
  for (const [flag, setting] of Object.entries(options)) {
    const where = pathOf(['options', flag]);
    const refusal = REFUSED_FLAGS.get(flag);
    if (flag === 'g') continue;
    if (!refusal) findings.warn(where, where, 'This has no effect: Tandem has options of its own, such as "time".');
    else if (setting) findings.fault(where, refusal);
  }
}

function travelOf({ profiles, places }: Context): Pick<Problem, 'travel' | 'profiles'> {
  const indexes = places.indexes();
  const travels = new Map(profiles.names.map((name) => [name, profiles.travelOf(name, indexes)]));
  const travel = travels.get(DEFAULT_PROFILE);
  travels.delete(DEFAULT_PROFILE);
  return { travel, profiles: travels.size > 0 ? Object.fromEntries(travels) : undefined };
}
