import { checkPlan, type Verdict } from '../model/check/index.ts';
import { type TimedRoute, timeRoute } from '../model/check/schedule/index.ts';
import { stepsOf } from '../model/check/steps.ts';
import { exceeds } from '../model/check/tolerance.ts';
import { isLoadedAtStart } from '../model/loading.ts';
import type { OutlineStop } from '../model/plan.ts';
import { OPEN, type ResolvedOrder, type ResolvedProblem, type ResolvedVehicle, TOLERANCE } from '../model/resolved.ts';
import { type Call, type Commitment, isOver } from './commitment.ts';
import { NO_WAY_THROUGH, promisingSequences } from './least-harm.ts';
import { admits, type Remainder, remainderOf } from './remainder.ts';
import type { Today } from './today.ts';

/** A vehicle on the road, and a way to finish its day that keeps every rule from the end of its commitment on. */
export interface Completion {
  commitment: Commitment;
  /** Absent where the commitment is the whole route. */
  remainder?: Remainder;
  visits: Call[];
}

/**
 * Keeps as many of the `planned` visits as the rules allow. Where even the loads on board cannot be delivered within
 * the rules, they are put in the order that does least harm, and the commitment grows past the last broken rule.
 * What is left is then an ordinary problem, and the search cannot add to the harm.
 */
export function complete(today: Today, commitment: Commitment, planned: Call[]): Completion {
  if (isOver(commitment)) return { commitment, visits: [] };
  const remainder = remainderOf(commitment, today);
  const wished = forRemainder(remainder, planned);
  const judge = (visits: Call[]): Verdict => verdictOn(today, remainder, visits);
  if (judge(wished).valid) return { commitment, remainder, visits: wished };

  const kept = new Set(remainder.onBoard);
  const keeping = (): Call[] => withoutIdleReloads(wished.filter(({ order }) => !order || kept.has(order)));
  const needed = keeping();
  const optional = ordersOf(wished).filter((order) => !kept.has(order));
  if (judge(needed).valid) {
    for (const order of optional) {
      kept.add(order);
      if (!judge(keeping()).valid) kept.delete(order);
    }
    return { commitment, remainder, visits: keeping() };
  }

  const candidates = [needed, ...promisingSequences(today, remainder.vehicle, needed)];
  // Where a detour can be quicker than the direct leg, a stop that is not needed may be what keeps a rule.
  if (!today.tables[commitment.vehicle.profile].metric) candidates.push(thinnedOut(wished, optional, judge));
  const best = leastHarmful(candidates, judge);
  return judge(best).valid ? { commitment, remainder, visits: best } : pastTheHarm(today, commitment, remainder, best);
}

export function toOutline({ locations }: ResolvedProblem, visits: Call[]): OutlineStop[] {
  return visits.map((call) =>
    call.order
      ? { type: call.type, order: call.order.id }
      : { type: call.type, location: locations[call.location ?? OPEN]?.id },
  );
}

const ordersOf = (visits: Call[]): ResolvedOrder[] => [...new Set(visits.flatMap(({ order }) => order ?? []))];

/** Keeps a reload only where some stop follows it. */
const withoutIdleReloads = (visits: Call[]): Call[] =>
  visits.filter(({ order }, index) => order ?? visits[index + 1]?.order);

/** The visits in the remainder's terms: every delivery of a load on board, and the other orders that it admits. */
function forRemainder(remainder: Remainder, visits: Call[]): Call[] {
  const onBoard = new Map(remainder.onBoard.map((order) => [order.id, order]));
  const deliveryOf = (order: ResolvedOrder): Call[] =>
    order.delivery ? [{ type: 'delivery', order, stop: order.delivery }] : [];
  const pickedUp = new Set<string>();
  const known = visits.flatMap((visit): Call[] => {
    if (!visit.order) return remainder.vehicle.reloads ? [visit] : [];
    const { id } = visit.order;
    const order = onBoard.get(id);
    if (order) return visit.type === 'delivery' && onBoard.delete(id) ? deliveryOf(order) : [];
    if (visit.type === 'pickup') pickedUp.add(id);
    return (pickedUp.has(id) || !visit.order.pickup) && admits(remainder, visit.order) ? [visit] : [];
  });
  const delivered = new Set(known.filter(({ type }) => type === 'delivery').map(({ order }) => order));
  const whole = known.filter(({ order }) => !order?.delivery || delivered.has(order));
  return [...whole, ...[...onBoard.values()].reverse().flatMap(deliveryOf)];
}

function verdictOn({ problem, tables }: Today, { vehicle }: Remainder, visits: Call[]): Verdict {
  const alone = ordersOf(visits).map((order) => ({
    ...order,
    // Links to other orders are left to the search. Those of a load on board say what lies on top of it.
    ...(!order.aboard && { after: undefined, group: undefined }),
    vehicles: order.vehicles && (order.vehicles.some((index) => problem.vehicles[index].id === vehicle.id) ? [0] : []),
  }));
  const routes = [{ vehicle: vehicle.id, stops: toOutline(problem, visits) }];
  return checkPlan({ ...problem, vehicles: [vehicle], orders: alone }, tables, { routes });
}

function leastHarmful(candidates: Call[][], judge: (visits: Call[]) => Verdict): Call[] {
  const judged = candidates.map((visits) => {
    const { violations, summary } = judge(visits);
    return {
      visits,
      cost: summary.cost,
      harm: violations.reduce((sum, { amount }) => sum + (amount ?? NO_WAY_THROUGH), 0),
    };
  });
  return judged.reduce((best, next) => {
    const tied = Math.abs(next.harm - best.harm) <= TOLERANCE;
    return (tied ? next.cost < best.cost - TOLERANCE : next.harm < best.harm) ? next : best;
  }).visits;
}

/** Leaves out the optional orders one by one, wherever the route is no worse without. */
function thinnedOut(visits: Call[], optional: ResolvedOrder[], judge: (visits: Call[]) => Verdict): Call[] {
  return optional.reduce(
    (kept, order) => leastHarmful([kept.filter((visit) => visit.order !== order), kept], judge),
    visits,
  );
}

/** A vehicle that is over its hours goes home: it does not stay out for a break that only opens once it could be there. */
function timeHarmful(today: Today, vehicle: ResolvedVehicle, calls: Call[]): TimedRoute {
  const route = timeRoute(vehicle, stepsOf(today.problem, today.tables[vehicle.profile], { vehicle, calls }));
  const lastBreak = vehicle.breaks.at(-1);
  if (!lastBreak || !exceeds(route.starts[route.starts.length - 1], vehicle.shift[1])) return route;
  const sooner = timeHarmful(today, { ...vehicle, breaks: vehicle.breaks.slice(0, -1) }, calls);
  return sooner.starts[sooner.starts.length - 1] <= lastBreak.windows[0][0] ? sooner : route;
}

/** Commits to the steps of a harmful route, stop by stop, until what follows them keeps the rules. */
function pastTheHarm(
  today: Today,
  { steps: past, starts: began, ...fixed }: Commitment,
  { vehicle }: Remainder,
  visits: Call[],
): Completion {
  const { steps, starts } = timeHarmful(today, vehicle, visits);
  const commitment = { ...fixed, loaded: new Map(fixed.loaded), steps: [...past], starts: [...began] };
  let ahead = visits;
  let standing = true;
  for (let index = 1; index < steps.length - 1; index++) {
    const step = steps[index];
    commitment.steps.push({ ...step, order: step.order && today.orders.get(step.order.id) });
    commitment.starts.push(starts[index]);
    if (step.type !== 'break') ahead = ahead.slice(1);
    const tripEnds = ahead.findIndex(({ order }) => !order);
    for (const { order } of step.type === 'reload' ? ahead.slice(0, tripEnds < 0 ? undefined : tripEnds) : []) {
      const whole = today.orders.get(order?.id ?? '');
      if (whole && !order?.aboard && isLoadedAtStart(whole, vehicle))
        commitment.loaded.set(whole, commitment.steps.length - 1);
    }
    // A break on the road commits the vehicle to the stop at the end of that leg too.
    standing = step.type !== 'break' || (standing && starts[index] <= starts[index - 1] + steps[index - 1].stay);
    if (!standing) continue;
    const remainder = remainderOf(commitment, today);
    const left = forRemainder(remainder, ahead);
    if (left.length === ahead.length && verdictOn(today, remainder, left).valid)
      return { commitment, remainder, visits: left };
  }
  commitment.steps.push(steps[steps.length - 1]);
  commitment.starts.push(starts[steps.length - 1]);
  return { commitment, visits: [] };
}
