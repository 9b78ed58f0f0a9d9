import { type Step, setupOf, stepAt } from '../model/check/steps.ts';
import { exceeds } from '../model/check/tolerance.ts';
import { OPEN, type ResolvedVehicle } from '../model/resolved.ts';
import type { TimedStop } from './driven.ts';
import type { Today } from './today.ts';

/**
 * Where a vehicle sets out afresh when the stop that it has been driving to, for the time `driven`, is gone.
 * The plan cannot show a stop without an order, so its times must also hold for the direct leg that it does show.
 * The vehicle carries on to the old place where that is certain; otherwise it turns back.
 */
export function detourStep(
  today: Today,
  vehicle: ResolvedVehicle,
  steps: Step[],
  target: TimedStop,
  driven: number,
): Step {
  const origin = steps.findLast(({ type }) => type !== 'break')?.location ?? OPEN;
  const via = today.locations.get(target.location ?? '');
  const table = today.tables[vehicle.profile];
  const turnBack = { ...stepAt('start', origin, []), travelTime: origin === OPEN ? 0 : 2 * driven };
  if (via === undefined || origin === OPEN) return turnBack;

  const isNoShortcut = (next: number): boolean =>
    next === OPEN ||
    (['duration', 'distance'] as const).every((measure) => {
      const roundabout = table[measure](origin, via) + table[measure](via, next);
      const direct = table[measure](origin, next);
      return direct === roundabout || (Number.isFinite(direct + roundabout) && !exceeds(direct, roundabout));
    });
  const hidesNothing = today.problem.orders.every(({ pickup, delivery }) =>
    [pickup, delivery].every((stop) => {
      if (!stop) return true;
      const setupDiffers = [origin, via].includes(stop.location) && origin !== via && setupOf(stop, vehicle) > 0;
      return !setupDiffers && isNoShortcut(stop.location);
    }),
  );
  const [duration, distance] = [table.duration(origin, via), table.distance(origin, via)];
  if (!hidesNothing || !isNoShortcut(vehicle.end) || !Number.isFinite(duration + distance)) return turnBack;
  return { ...stepAt('start', via, []), travelTime: duration / vehicle.speedFactor, distance };
}
