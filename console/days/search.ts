import { lockWarnings, withLocks } from '../../shared/editing/locks.ts';
import { InputError } from '../../shared/model/errors.ts';
import { defaultTime, overridden, searchOptionsOf } from '../../shared/model/options.ts';
import type { Plan, PlanOutline } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { timelineOf } from '../../shared/model/timeline.ts';
import { restate } from '../../shared/plan/restate.ts';
import { changesBetween } from '../../shared/replan/index.ts';
import type { SearchWish } from '../protocol.ts';
import type { Found, Means, Watch } from '../searchers.ts';
import type { Day } from './day.ts';
import type { Inputs, Planned } from './format.ts';
import { timeIn } from './order-form.ts';
import { compile, isBroken, keyOf, withAllShapes, withKnownShapes } from './plans.ts';
import { ordersToKeep } from './under-way.ts';

/** It must call `store` while nothing else writes to the day. */
type Keep = (store: () => Promise<Planned>) => Promise<void>;

export interface Search {
  seconds: number;
  /** Hands the best plan to `keep` now and then, and at the end. */
  run(watch: Omit<Watch, 'onFound'>, keep: Keep): Promise<void>;
}

/** The page marks the changes, which says the same more plainly. */
const NOT_KEPT = /^[\d,]+ orders? of the starting plan could not be kept/;

/** What must be settled before a search: its time, and other inputs where that calls for them. Refuses what is plainly wrong. */
export async function settleSearch(day: Day, wish: SearchWish): Promise<{ at?: number; inputs?: Inputs }> {
  const [inputs, { problem, findings }] = [await day.inputs(), await day.read()];
  if (!problem || findings.faults.length > 0)
    throw InputError.at('', 'Mend the faults in the orders and the fleet first.');
  if (wish.afresh) return { inputs: inputs.kept.length > 0 ? { ...inputs, kept: [] } : undefined };
  const { planned } = day.current;
  const at = timeNow(wish, problem, planned);
  if (!planned || at === undefined) return {};
  const plan = await day.files.get<Plan>(planned.plan);
  if (at !== planned.at && isBroken(plan, planned))
    throw InputError.at(
      '',
      'This plan breaks a rule, so no driver has it. Undo the move or optimise, and then re-plan.',
    );
  const kept = ordersToKeep(plan, await day.files.get(planned.basis), problem, at, inputs.cancelled);
  const others = inputs.kept.filter(({ order }) => !kept.some((own) => own.order.id === order.id));
  return { at, inputs: kept.length > 0 ? { ...inputs, kept: [...others, ...kept] } : undefined };
}

export async function prepareSearch(
  day: Day,
  wish: SearchWish,
  at: number | undefined,
  { geography, searcher }: Means,
): Promise<Search> {
  const { files, current } = day;
  const { problem: basis, locks } = current;
  const { problem: located, findings } = await day.read();
  if (!located || !basis || findings.faults.length > 0) throw new InputError(findings.faults);
  const planned = wish.afresh ? undefined : current.planned;
  const earlier = planned && (await files.get<Plan>(planned.plan));
  const isLocked = earlier !== undefined && locks.length > 0;
  const options = searchOptionsOf(overridden((await day.inputs()).options, wish.seconds ? { time: wish.seconds } : {}));

  const withRoads = async (signal: AbortSignal): Promise<{ problem: Problem; warnings: string[] }> => {
    if (searcher.isRemote && !geography.hasSources) return { problem: located, warnings: [] };
    if (planned?.basis === basis) return { problem: await files.get(planned.routed), warnings: planned.roadWarnings };
    return geography.ground(located, { plan: earlier, signal });
  };

  const finished = async (found: Plan, routed: Problem): Promise<Plan> => {
    const stated = isLocked ? restate(...compile(routed), found) : found;
    const plan = await withAllShapes(withKnownShapes(stated, earlier), located, geography);
    if (!earlier) return plan;
    const warnings = [
      ...plan.warnings.filter((warning) => !NOT_KEPT.test(warning)),
      ...lockWarnings(earlier, plan, locks, located),
    ];
    return { ...plan, warnings, changes: changesBetween(earlier.routes, plan.routes) };
  };

  const run: Search['run'] = async (watch, keep) => {
    const { problem, warnings: roadWarnings } = await withRoads(watch.signal);
    let routed = searcher.isRemote ? undefined : problem;
    let routedFile: string | undefined;
    const onFound = async (found: Found): Promise<void> => {
      const whole = routed ?? { ...problem, ...found.ground };
      routed = whole;
      const plan = await finished(found.plan, whole);
      await keep(async () => {
        routedFile ??= await files.put('problem', whole);
        const unavoidable = plan.violations?.map(keyOf) ?? [];
        return {
          basis,
          routed: routedFile,
          roadWarnings,
          plan: await files.put('plan', plan),
          earlier: planned?.plan,
          at,
          unavoidable,
        };
      });
    };
    const request = {
      problem: isLocked ? withLocks(problem, resolveProblem(problem), earlier, locks) : problem,
      options,
      warnings: [...findings.warnings, ...roadWarnings],
      from: earlier ? outlineOf(earlier, at !== undefined) : findings.from,
      at,
    };
    await onFound(await searcher.search(request, { ...watch, onFound }));
  };
  return { seconds: options.time ?? defaultTime(located), run };
}

/** Before the day has begun, the earlier times do not count, and the date may have changed. */
function outlineOf(plan: Plan, isDriven: boolean): PlanOutline {
  if (isDriven) return plan;
  return {
    routes: plan.routes.map(({ vehicle, stops }) => ({
      vehicle,
      stops: stops.map(({ type, order, location }) => ({ type, order, location })),
    })),
  };
}

function timeNow({ at: typed }: SearchWish, problem: Problem, planned: Planned | undefined): number | undefined {
  if (typed === undefined) return planned?.at;
  if (!planned) throw InputError.at('', 'There is no plan yet that could be under way.');
  const timeline = timelineOf(problem);
  const at = timeline.toNumber(timeIn(typed, 'Time now', problem), 'Time now');
  if (at >= (planned.at ?? -Infinity)) return at;
  const last = timeline.toClock(planned.at ?? 0);
  throw InputError.at('Time now', `The day was already re-planned at ${last}. Give a later time, or undo that.`);
}
