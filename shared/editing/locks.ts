// A lock is said in the problem's own rules, so the search, a re-plan and the service need know nothing of it.
import type { Plan, PlanStop } from '../model/plan.ts';
import type { Order, Problem, Stop } from '../model/problem.ts';
import type { ResolvedProblem, ResolvedStop } from '../model/resolved.ts';
import { listed, quote } from '../model/wording.ts';
import type { Lock } from './types.ts';

/** How far a stop that is locked in time may still move. Without any play it would force waiting on all around it. */
export const PLAY_MINUTES = 10;

/** The problem in which each locked order has only its vehicle in the plan, and is worth more than all the others. */
export function withLocks(problem: Problem, resolved: ResolvedProblem, plan: Plan, locks: Lock[]): Problem {
  const kinds = new Map(locks.map(({ order, keeps }) => [order, keeps]));
  const placings = placingsIn(plan);
  const profit = Math.ceil(resolved.orders.reduce((sum, order) => sum + order.profit, 1));
  const orders = problem.orders.map((order, index): Order => {
    const placing = kinds.has(order.id) && placings.get(order.id);
    if (!placing) return order;
    const own = resolved.orders[index];
    const vehicle = resolved.vehicles.findIndex(({ id }) => id === placing.vehicle);
    // A lock narrows the rules, and never widens them.
    if (vehicle < 0 || own.vehicles?.includes(vehicle) === false) return order;
    const { dropCost: _mayNotBeDropped, ...locked } = { ...order, profit, vehicles: [placing.vehicle] };
    for (const planned of kinds.get(order.id) === 'time' ? placing.stops : []) {
      const type = planned.type as 'pickup' | 'delivery';
      const [stop, ownStop] = [order[type], own[type]];
      if (stop && ownStop) locked[type] = nearItsTime(stop, ownStop, planned, resolved);
    }
    return locked;
  });
  return { ...problem, orders };
}

/** Of the locks that a new plan does not keep. */
export function lockWarnings(
  earlier: Plan,
  later: Plan,
  locks: Lock[],
  { timeUnit }: Pick<Problem, 'timeUnit'>,
): string[] {
  const [before, after] = [placingsIn(earlier), placingsIn(later)];
  const lost = locks.filter(({ order, keeps }) => {
    const [was, is] = [before.get(order), after.get(order)];
    // Rounding aside.
    const hasMoved = ({ start }: PlanStop, index: number): boolean =>
      Math.abs(start - (was?.stops[index]?.start ?? start)) > 1.001 * playIn(timeUnit);
    return was && (is?.vehicle !== was.vehicle || (keeps === 'time' && is.stops.some(hasMoved)));
  });
  const names = listed(lost.map(({ order }) => quote(order)));
  return lost.length > 0 ? [`The lock on ${names} could not be kept without breaking a rule.`] : [];
}

const playIn = (timeUnit: Problem['timeUnit']): number => PLAY_MINUTES * (timeUnit === 'seconds' ? 60 : 1);

function placingsIn({ routes }: Plan): Map<string, { vehicle: string; stops: PlanStop[] }> {
  const placings = new Map<string, { vehicle: string; stops: PlanStop[] }>();
  for (const { vehicle, stops } of routes) {
    for (const stop of stops) {
      if (stop.order === undefined) continue;
      placings.set(stop.order, { vehicle, stops: [...(placings.get(stop.order)?.stops ?? []), stop] });
    }
  }
  return placings;
}

/** A stop that is planned outside its hard windows keeps those. One that is late in a soft window gets no later. */
function nearItsTime(stop: Stop, { windows }: ResolvedStop, planned: PlanStop, problem: ResolvedProblem): Stop {
  const { start, departure, lateness } = planned;
  const play = playIn(problem.timeUnit);
  const end = problem.windowEnd === 'finish' ? departure : start;
  const near = windows.flatMap(([from, until], index): [number, number][] => {
    const latest = lateness && index === windows.length - 1 ? end : Math.min(until, end + play);
    const earliest = Math.max(from, start - play);
    return earliest + (end - start) <= latest ? [[earliest, latest]] : [];
  });
  const { latenessCost: _nowHard, ...hard } = stop;
  return near.length > 0 ? { ...hard, windows: near } : stop;
}
