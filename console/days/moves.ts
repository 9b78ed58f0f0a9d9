import { setTimeout as sleep } from 'node:timers/promises';
import type { Geography } from '../../library/sources.ts';
import { Editor } from '../../shared/editing/editor.ts';
import type { Move } from '../../shared/editing/types.ts';
import { InputError } from '../../shared/model/errors.ts';
import type { Plan, Violation } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { changesBetween } from '../../shared/replan/index.ts';
import type { Outcome } from '../protocol.ts';
import type { Day } from './day.ts';
import type { Planned } from './format.ts';
import { compile, keyOf, withAllShapes, withKnownShapes } from './plans.ts';

/** A drag tries many moves on one plan. */
const editors = new WeakMap<Plan, Editor>();

export async function editorOf({ files, current: { planned } }: Day): Promise<Editor> {
  if (!planned) throw InputError.at('', 'There is no plan yet.');
  const [problem, plan] = await Promise.all([files.get<Problem>(planned.routed), files.get<Plan>(planned.plan)]);
  const editor = editors.get(plan) ?? new Editor(...compile(problem), plan, planned.at);
  editors.set(plan, editor);
  return editor;
}

export async function tryMove(day: Day, move: Move): Promise<{ before: Plan; after: Plan; outcome: Outcome }> {
  const editor = await editorOf(day);
  const [before, after] = [editor.plan, editor.move(move)];
  const { violations: old = [] } = before;
  const { violations = [] } = after;
  const isNews = (violation: Violation): boolean =>
    !old.some((other) => keyOf(other) === keyOf(violation) && (other.amount ?? 0) >= (violation.amount ?? 0));
  const outcome = {
    cost: after.summary.cost - before.summary.cost,
    distance: after.summary.distance - before.summary.distance,
    broken: violations.filter(isNews),
    mended: old.filter((violation) => !violations.some((other) => keyOf(other) === keyOf(violation))).length,
  };
  return { before, after, outcome };
}

export async function makeMove(day: Day, move: Move): Promise<{ planned: Planned; outcome: Outcome }> {
  const { before, after, outcome } = await tryMove(day, move);
  const { files } = day;
  const planned = day.current.planned as Planned;
  const plan = withKnownShapes(after, before);
  if (planned.earlier) plan.changes = changesBetween((await files.get<Plan>(planned.earlier)).routes, plan.routes);
  return { planned: { ...planned, plan: await files.put('plan', plan) }, outcome };
}

/** Finding the changed routes' way by road takes longer than the move itself, so it comes after the answer. */
export async function drawMove(day: Day, geography: Geography, delay: number): Promise<void> {
  if (!(await geography.sourcesFor()).roads) return;
  await sleep(delay);
  const { files, current } = day;
  const planned = current.planned as Planned;
  const plan = await files.get<Plan>(planned.plan);
  const drawn = await withAllShapes(plan, await files.get<Problem>(planned.basis), geography);
  if (drawn !== plan) await day.amend({ ...current, planned: { ...planned, plan: await files.put('plan', drawn) } });
}
