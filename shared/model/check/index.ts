// The plan checker. It reads the rules afresh and shares no evaluation code with the engine, so that a fault in
// either shows up as a disagreement.
import type { PlanOutline, PlanRoute, Summary, Violation } from '../plan.ts';
import { wordingOf } from '../quantities.ts';
import type { ResolvedProblem, TravelTable } from '../resolved.ts';
import { timelineOf } from '../timeline.ts';
import { cargoAlong } from './cargo.ts';
import type { Finding, Inspection } from './inspection.ts';
import { readAssignment } from './itineraries.ts';
import { recomputeRoute, recomputeSummary } from './recompute.ts';
import { checkExclusive, checkLoads } from './rules/loads.ts';
import { checkRests } from './rules/rests.ts';
import { checkIsoTimes, checkStatements, checkTotals } from './rules/statements.ts';
import { checkGoods, checkLastInFirstOut, checkReloads } from './rules/stowage.ts';
import { checkShift, checkSpans, checkTravel, checkWindows } from './rules/times.ts';
import { checkBreaksTaken, checkEligibility, checkLimits } from './rules/vehicle.ts';
import { timeRoute } from './schedule/index.ts';
import { stepsOf } from './steps.ts';

export interface Verdict {
  valid: boolean;
  /** Recomputed, like `routes`. */
  summary: Summary;
  violations: Violation[];
  routes: PlanRoute[];
  /** The vehicles whose routes came without times, and were scheduled by the checker. */
  scheduled: string[];
  /** For a plan that was edited and lost its times: the totals that it still states, from before the edit. */
  before?: Partial<Summary>;
}

const RULES: ((route: Inspection, recomputed: PlanRoute) => Iterable<Finding>)[] = [
  checkEligibility,
  checkLoads,
  checkExclusive,
  checkGoods,
  checkLastInFirstOut,
  checkReloads,
  checkTravel,
  checkWindows,
  checkSpans,
  checkBreaksTaken,
  checkRests,
  checkShift,
  checkLimits,
  checkStatements,
  checkIsoTimes,
];

/** Recomputes a plan and lists all that it breaks. A route is judged on its own times, or else on its best schedule. */
export function checkPlan(problem: ResolvedProblem, tables: TravelTable[], plan: PlanOutline): Verdict {
  const timeline = timelineOf(problem);
  const words = wordingOf(problem);
  const { itineraries, served, violations } = readAssignment(problem, plan);
  const scheduled: string[] = [];
  const routes = itineraries.map((itinerary) => {
    const { vehicle } = itinerary;
    const timed = timeRoute(vehicle, stepsOf(problem, tables[vehicle.profile], itinerary), problem.balance);
    const cargo = cargoAlong(timed.steps, vehicle);
    const recomputed = recomputeRoute(problem, timed, cargo);
    const inspection = { ...timed, problem, cargo, timeline, words };
    for (const rule of RULES) {
      for (const finding of rule(inspection, recomputed)) violations.push(toViolation(finding, vehicle.id));
    }
    if (timed.timesStated) violations.push(...checkTotals(itinerary.summary ?? {}, recomputed.summary, vehicle.id));
    else scheduled.push(vehicle.id);
    return recomputed;
  });

  const summary = recomputeSummary(
    problem,
    served,
    routes,
    itineraries.map(({ vehicle }) => vehicle),
  );
  const before = scheduled.length > 0 ? plan.summary : undefined;
  if (plan.summary && !before) violations.push(...checkTotals(plan.summary, summary));
  return { valid: violations.length === 0, summary, violations, routes, scheduled, ...(before && { before }) };
}

function toViolation({ rule, order, amount, message }: Finding, vehicle: string): Violation {
  return { rule, vehicle, ...(order && { order: order.id }), ...(amount !== undefined && { amount }), message };
}
