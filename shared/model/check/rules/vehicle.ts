import { lostPlaceOf, whyLost } from '../../resolve/locations.ts';
import { formatNumber, listed } from '../../wording.ts';
import type { Finding, Inspection } from '../inspection.ts';
import { isNeeded } from '../match-breaks.ts';
import { exceeds } from '../tolerance.ts';

export function* checkEligibility({ problem, vehicle, steps }: Inspection): Generator<Finding> {
  for (const order of new Set(steps.flatMap((step) => step.order ?? []))) {
    const lacking = order.skills.filter((skill) => !vehicle.skills.includes(skill));
    if (lacking.length > 0) {
      const message = `${order.id} needs ${listed(lacking)}, which ${vehicle.id} lacks.`;
      yield { rule: 'skills', order, amount: lacking.length, message };
    }
    const lost = lostPlaceOf(order, problem.locations);
    if (lost) yield { rule: 'address', order, message: `${order.id} has no place: ${whyLost(lost)}.` };
    else if (order.vehicles && !order.vehicles.some((index) => problem.vehicles[index] === vehicle)) {
      yield { rule: 'vehicles', order, message: `${vehicle.id} is not among the vehicles that may serve ${order.id}.` };
    }
  }
}

export function* checkLimits({ vehicle, steps, words }: Inspection): Generator<Finding> {
  const travelTime = steps.reduce((sum, step) => sum + step.travelTime, 0);
  const distance = steps.reduce((sum, step) => sum + step.distance, 0);
  const stops = steps.filter(({ order }) => order).length;
  const limits: [rule: string, used: number, limit: number, deed: () => string][] = [
    ['max-travel-time', travelTime, vehicle.maxTravelTime, () => `drives for ${words.duration(travelTime)}`],
    ['max-distance', distance, vehicle.maxDistance, () => `drives a distance of ${formatNumber(distance)}`],
    ['max-stops', stops, vehicle.maxStops, () => `makes ${stops} stops`],
  ];
  for (const [rule, used, limit, deed] of limits) {
    if (!exceeds(used, limit)) continue;
    const amount = used - limit;
    const message = `${vehicle.id} ${deed()}, ${formatNumber(amount)} more than its limit of ${formatNumber(limit)}.`;
    yield { rule, amount, message };
  }
}

export function* checkBreaksTaken({ vehicle, steps, starts }: Inspection): Generator<Finding> {
  const { id } = vehicle;
  const breaks = vehicle.breaks.filter((rest) => isNeeded(rest, starts[0], starts[starts.length - 1]));
  const taken = steps.filter(({ rest }) => rest && breaks.includes(rest)).length;
  if (taken === breaks.length) return;
  const message =
    breaks.length === 1 ? `${id} misses its break.` : `${id} takes ${taken} of its ${breaks.length} breaks.`;
  yield { rule: 'missing-break', amount: breaks.length - taken, message };
}
