import type { Writing } from '../../shared/formats/types.ts';
import type { Backdrop } from '../../shared/model/backdrop.ts';
import type { Plan } from '../../shared/model/plan.ts';
import { counted } from '../../shared/model/wording.ts';
import { planOf } from '../../shared/pipeline/index.ts';
import { withAddressesOf } from '../../shared/travel/addresses/locate.ts';
import { needsSources } from '../../shared/travel/sources.ts';
import { canDraw, settings } from '../runtime/settings.ts';
import { currentVersion } from '../store/bucket.ts';
import { findDocument, readDocument } from '../store/documents.ts';
import { keys } from '../store/keys.ts';
import { loadSearch, makeRoom } from './opened.ts';
import type { JobRecord } from './record.ts';
import { findRouted } from './routed.ts';
import type { Submission } from './submission.ts';

/** What the sources add to the plan of a round. */
export interface Drawing {
  round: number;
  shapes: { vehicle: string; shape: string }[];
  warnings: string[];
  backdrop?: Backdrop;
}

/**
 * The final plan or the best so far, ready for any writer. There is none where the input was refused, road travel
 * has yet to be fetched, or the working files of a failed job have expired.
 */
export async function bestPlan(job: JobRecord): Promise<Writing | undefined> {
  makeRoom(job.id);
  const submission = job.error?.kind === 'input' ? undefined : await findDocument<Submission>(keys.submission(job.id));
  if (!submission) return undefined;
  const { tileUrl, columns, request: given } = submission;
  const request = needsSources(given.problem) ? await findRouted(job.id) : given;
  const plan = job.planStored ? await readDocument<Plan>(keys.plan(job.id)) : request && (await planSoFar(job));
  const drawing = canDraw(settings()) ? await findDocument<Drawing>(keys.drawing(job.id)) : undefined;
  const isToDraw = drawing?.round === job.round && !job.planStored;
  return (
    plan && {
      // A final plan outlives bought legs, and needs none to be written.
      problem: request?.problem ?? withAddressesOf(plan, given.problem),
      plan: isToDraw ? drawn(plan, drawing) : plan,
      backdrop: drawing?.backdrop,
      columns,
      tileUrl,
    }
  );
}

function drawn(plan: Plan, { shapes, warnings }: Drawing): Plan {
  const routes = plan.routes.map((route) => ({ ...route, ...shapes.find(({ vehicle }) => vehicle === route.vehicle) }));
  return { ...plan, routes, warnings: [...plan.warnings, ...warnings] };
}

async function planSoFar(record: JobRecord): Promise<Plan | undefined> {
  const { id, round, status } = record;
  if (status === 'failed' && round > 0 && !(await currentVersion(keys.state(id, round)))) return undefined;
  const { job, state } = await loadSearch(id, round);
  const plan = planOf(job, state);
  return { ...plan, warnings: [...plan.warnings, ...caveats(record, state.done)] };
}

function* caveats({ round, done, endedAt, lostParts }: JobRecord, searchedToTheEnd: boolean): Generator<string> {
  if (lostParts > 0) yield `The search lost ${counted(lostParts, 'part')} to failed workers. The plan is valid.`;
  if (searchedToTheEnd) return;
  if (round === 0) yield 'No round has finished, so the search has added nothing to this plan.';
  else if (done) yield 'The search reached the longest time that this service allows, before its iterations were done.';
  else if (endedAt) yield 'The search was stopped early. This is the best plan that it had found.';
}
