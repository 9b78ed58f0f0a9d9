import type { Vehicle } from '../problem.ts';
import { OPEN, type ResolvedBreak, type ResolvedVehicle, TOLERANCE, type Window } from '../resolved.ts';
import { resolveAmount } from './amounts.ts';
import type { Context } from './context.ts';
import { Names } from './names.ts';
import { cite } from './times.ts';

export interface Fleet {
  vehicles: ResolvedVehicle[];
  /** The indexes that each id stands for: `van` for all the vans, `van#2` for one. */
  names: Names<number[]>;
}

/** The ids that plans give to the vehicles of one entry. */
export function vehicleIds({ id, count = 1 }: Vehicle): string[] {
  return count === 1 ? [id] : Array.from({ length: count }, (_, k) => `${id}#${k + 1}`);
}

export function resolveFleet(context: Context): Fleet {
  const { problem, findings } = context;
  const vehicles: ResolvedVehicle[] = [];
  const names = new Names<number[]>('vehicle', findings);
  if (!problem.vehicles.length) findings.fault('vehicles', 'There is no vehicle. List at least one.');

  problem.vehicles.forEach((vehicle, index) => {
    const where = `vehicles[${index}]`;
    const resolved = resolveVehicle(vehicle, where, context);
    const ids = vehicleIds(vehicle);
    const indexes = ids.map((id) => vehicles.push({ ...resolved, id }) - 1);
    if (!names.add(vehicle.id, indexes, where) || ids.length === 1) return;
    for (const [k, id] of ids.entries()) names.add(id, [indexes[k]], where);
  });
  return { vehicles, names };
}

function resolveVehicle(vehicle: Vehicle, where: string, context: Context): ResolvedVehicle {
  const { findings, dimensions, locations, profiles } = context;
  const place = (id: string | null | undefined, key: string): number =>
    id == null ? OPEN : (locations.find(id, `${where}.${key}`) ?? OPEN);
  if (vehicle.start === undefined) {
    const cause = 'It has no start, so its route begins at its first stop.';
    findings.warn('no start', where, `${cause} Name a location, or write "start": null to say so.`);
  }
  const start = place(vehicle.start, 'start');
  const shift = resolveShift(vehicle, where, context);
  const profile = vehicle.profile === undefined ? 0 : (profiles.find(vehicle.profile, `${where}.profile`) ?? 0);
  return {
    id: vehicle.id,
    start,
    end: vehicle.end === undefined ? start : place(vehicle.end, 'end'),
    shift,
    latestStart: resolveLatestStart(vehicle, shift, `${where}.latestStart`, context),
    capacity: resolveAmount(vehicle.capacity, dimensions, Infinity),
    profile,
    type: vehicle.type,
    speedFactor: vehicle.speedFactor ?? 1,
    skills: vehicle.skills ?? [],
    maxDuration: vehicle.maxDuration ?? Infinity,
    maxTravelTime: vehicle.maxTravelTime ?? Infinity,
    maxDistance: vehicle.maxDistance ?? Infinity,
    maxStops: vehicle.maxStops ?? Infinity,
    breaks: resolveBreaks(vehicle, shift, `${where}.breaks`, context),
    rests: resolveRests(vehicle, `${where}.rests`, context),
    reloads: resolveReloads(vehicle, start, `${where}.reloads`, context),
    lastInFirstOut: vehicle.lastInFirstOut ?? false,
    traffic: context.traffic[profile],
    costs: resolveCosts(vehicle, `${where}.costs`, context),
    meta: vehicle.meta,
  };
}

function resolveCosts({ costs = {} }: Vehicle, where: string, { findings }: Context): ResolvedVehicle['costs'] {
  const { fixed = 0, perDistance = 1, perTravelTime = 0, perServiceTime = 0, perWaiting = 0 } = costs;
  const { regularTime, perOvertime } = costs;
  if (perOvertime !== undefined && regularTime === undefined)
    findings.fault(`${where}.perOvertime`, 'Overtime needs a regularTime, after which it begins. Give one.');
  if (regularTime !== undefined && perOvertime === undefined)
    findings.warn('regular time', `${where}.regularTime`, 'This has no effect without a perOvertime.');
  const rates = { perDistance, perTravelTime, perServiceTime, perWaiting, perOvertime: perOvertime ?? 0 };
  return { fixed, ...rates, regularTime: regularTime ?? 0 };
}

function resolveRests({ rests }: Vehicle, where: string, { findings }: Context): ResolvedVehicle['rests'] {
  if (!rests) return undefined;
  const { duration, afterDriving = Infinity, afterWorking = Infinity } = rests;
  if (Math.min(afterDriving, afterWorking) === Infinity)
    findings.fault(where, 'No rest would ever be due. Give afterDriving, afterWorking or both.');
  return { duration, afterDriving, afterWorking };
}

function resolveReloads(vehicle: Vehicle, start: number, where: string, context: Context): ResolvedVehicle['reloads'] {
  if (!vehicle.reloads) return undefined;
  const { locations: ids, duration = 0, max = Infinity } = vehicle.reloads;
  if (!ids && vehicle.start == null)
    context.findings.fault(where, 'The vehicle has no start to reload at. Name its depots under locations.');
  const locations = ids?.map((id, index) => context.locations.find(id, `${where}.locations[${index}]`) ?? OPEN);
  return max === 0 ? undefined : { locations: [...new Set(locations ?? [start])], duration, max };
}

function resolveShift({ shift }: Vehicle, where: string, { times }: Context): Window {
  return shift ? times.window([shift[0] ?? 0, shift[1]], `${where}.shift`) : [0, Infinity];
}

function resolveLatestStart(vehicle: Vehicle, shift: Window, where: string, { times, findings }: Context): number {
  if (vehicle.latestStart === undefined) return Infinity;
  const latestStart = times.time(vehicle.latestStart, where);
  if (latestStart < shift[0]) {
    const cause = `${cite(vehicle.latestStart)} is before the shift starts at ${cite(vehicle.shift?.[0] ?? 0)}.`;
    findings.fault(where, `${cause} Make it later; hours count on past midnight, like "25:00".`);
  }
  return latestStart;
}

function resolveBreaks(vehicle: Vehicle, shift: Window, where: string, context: Context): ResolvedBreak[] {
  const { times, findings, dimensions } = context;
  let free = shift[0];
  return (vehicle.breaks ?? []).map(({ windows: written, duration, maxLoad, ifWorking, meta }, index) => {
    const windows = times.windows(written, `${where}[${index}].windows`, 'join');
    const span: Window = [windows[0][0], windows[windows.length - 1][1]];
    if (ifWorking && (span[0] <= shift[0] || span[1] >= shift[1])) {
      const cause = 'No route within the shift leaves before this break opens and returns after it closes';
      findings.warn('never needed', `${where}[${index}].ifWorking`, `${cause}, so it is never taken.`);
    }
    const couldWork = !ifWorking && Number.isFinite(free);
    const opens = windows.find(([, until]) => until + TOLERANCE >= free)?.[0] ?? Infinity;
    if (!ifWorking) free = Math.max(free, opens) + duration;
    if (couldWork && (free === Infinity || free > shift[1] + TOLERANCE)) {
      const cause =
        'This break does not fit in the shift after the breaks before it. A used vehicle takes every break,';
      findings.warn('break', `${where}[${index}]`, `${cause} in order, so this one cannot be used.`);
      free = Infinity;
    }
    return {
      windows,
      duration,
      maxLoad: maxLoad === undefined ? undefined : resolveAmount(maxLoad, dimensions, Infinity),
      ifWorking: ifWorking ? span : undefined,
      meta,
    };
  });
}
