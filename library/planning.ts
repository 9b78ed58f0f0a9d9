// What the commands and the library have in common.
import { availableParallelism } from 'node:os';
import type { Reading } from '../shared/formats/types.ts';
import type { Verdict } from '../shared/model/check/index.ts';
import { type Options, searchOptionsOf, withinLimit } from '../shared/model/options.ts';
import type { Plan, PlanOutline } from '../shared/model/plan.ts';
import type { Problem, Time } from '../shared/model/problem.ts';
import { resolveProblem } from '../shared/model/resolve/index.ts';
import type { JobRequest } from '../shared/pipeline/types.ts';
import type { Sources } from '../shared/travel/sources.ts';
import type { Circumstances, Geography } from './sources.ts';

export interface Prepared {
  request: JobRequest;
  /** With its addresses looked up, and its road travel still named. */
  located: Problem;
  sources: Sources;
  /** How long the addresses and roads took. */
  seconds: number;
}

export async function prepare(
  reading: Reading,
  options: Options,
  geography: Geography,
  { at, plan, ...circumstances }: Circumstances & { at?: Time },
): Promise<Prepared> {
  const from = plan ?? reading.from;
  const began = process.uptime();
  const { problem, located, sources, warnings } = await geography.ground(reading.problem, {
    pins: options.pins,
    plan: from,
    ...circumstances,
  });
  if (plan && reading.from)
    warnings.push("The routes in the problem's own file were not used, since a plan was given.");
  const request = {
    problem,
    options: { ...searchOptionsOf(withinLimit(options, reading)), workers: options.workers ?? availableParallelism() },
    warnings: [...reading.warnings, ...warnings],
    from,
    at,
  };
  return { request, located, sources, seconds: process.uptime() - began };
}

/**
 * How many of the seconds that addresses and roads took do not count against the job's time: all of them where no time was
 * named, and otherwise those beyond half of it. A plan that is late is of more use than one that serves nothing.
 */
export function secondsExcused({ request, seconds }: Prepared): number {
  return Math.max(0, seconds - (request.options.time ?? 0) / 2);
}

export async function withShapes(plan: Plan, { located, sources }: Prepared): Promise<Plan> {
  return (await import('../shared/travel/drawing.ts')).drawRoutes(located, plan, sources);
}

export async function verdictOf(
  reading: Reading,
  geography: Geography,
  circumstances: Circumstances & { plan: PlanOutline },
): Promise<Verdict & { warnings: string[] }> {
  const [{ checkPlan }, { travelTables }] = await Promise.all([
    import('../shared/model/check/index.ts'),
    import('../shared/travel/index.ts'),
  ]);
  const { problem, warnings } = await geography.ground(reading.problem, circumstances);
  const resolved = resolveProblem(problem);
  return {
    ...checkPlan(resolved, travelTables(resolved), circumstances.plan),
    warnings: [...reading.warnings, ...warnings, ...resolved.warnings],
  };
}
