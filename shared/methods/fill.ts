import type { Budget } from '../engine/budget.ts';
import { NOWHERE, Placer } from '../engine/placer.ts';
import { Random } from '../engine/random.ts';
import { type Solution, UNSERVED } from '../engine/solution.ts';
import { byUrgency } from './urgency.ts';

/**
 * Serves unserved orders, the most profitable first, until none fits anywhere. False if time ran out before that was
 * certain.
 */
export function fill(solution: Solution, budget: Budget): boolean {
  const { instance, routes } = solution;
  const placer = new Placer(solution, new Random(0));
  placer.insertion.thorough = true;
  const frugal = instance.problem.objective === 'vehicles';
  const find = (order: number, limit: number): number => {
    placer.fleetLimit = limit;
    return placer.find(order);
  };
  let waiting = byUrgency(instance, solution.unserved());
  for (let before = Infinity; waiting.length < before && routes.length > 0; ) {
    before = waiting.length;
    const left: number[] = [];
    for (const order of waiting) {
      if (budget.isOutOfTime()) return false;
      if (solution.vehicleOf[order] !== UNSERVED) continue;
      let vehicle = frugal ? find(order, 0) : NOWHERE;
      if (vehicle === NOWHERE && !(frugal && instance.isOptional(order))) vehicle = find(order, Infinity);
      if (!placer.put(order, vehicle)) left.push(order);
      solution.commit();
    }
    waiting = left;
    // A fuller route has room for something new only by a short cut, or by a setup or a break's load that it changes.
    // But it may make an optional order worth its detour, bring a reload, or let a linked order follow.
    if (instance.metric && !instance.needsSchedule && !instance.hasOptional && !instance.hasReloads && !instance.links)
      break;
  }
  return true;
}
