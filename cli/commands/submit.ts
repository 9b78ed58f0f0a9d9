import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type RemoteJob, ServiceClient } from '../../library/service/client.ts';
import { inputErrorOf, jsonOf } from '../../library/service/http.ts';
import { FORMAT_NAMES } from '../../shared/formats/catalog.ts';
import type { Plan } from '../../shared/model/plan.ts';
import type { Progress } from '../../shared/pipeline/types.ts';
import { EXIT } from '../exit-status.ts';
import type { Flags } from '../flags.ts';
import { catchInterrupt } from '../io/interrupt.ts';
import { deliverPlan } from '../io/output.ts';
import { withProgress } from '../io/progress.ts';
import { tell, warn } from '../io/terminal.ts';
import { type Invocation, openInvocation } from './invocation.ts';

/** Lambda takes 6 MB, and a body reaches it in base 64. */
const LARGEST_BODY = 4_000_000;
const POLL_MILLISECONDS = { first: 100, longest: 2000 };

export async function submit(path: string, flags: Flags): Promise<number> {
  const invocation = await openInvocation({ problem: path, plan: flags.from }, flags, FORMAT_NAMES);
  const client = await ServiceClient.connect(flags.api as string);
  const { query, body } = await upload(client, invocation);

  const signal = catchInterrupt();
  const id = await client.start(query, body);
  tell(`Job ${id} is submitted.`);
  const { status, summary, error } = await withProgress((report) => follow(client, id, signal, report));
  if (status === 'failed') {
    if (error?.kind === 'input') throw inputErrorOf(error);
    const best = summary ? ` Its best plan can still be fetched from /jobs/${id}/plan.` : '';
    throw new Error(`Job ${id} failed: ${error?.detail ?? 'The service gave no cause.'}${best}`);
  }
  if (status === 'cancelled' && !summary) throw new Error(`Job ${id} was cancelled before it had a plan.`);

  const json = await client.plan(id, 'json');
  warn((jsonOf(json) as Plan | undefined)?.warnings ?? []);
  await deliverPlan(invocation.targets, (format) => (format === 'json' ? json : client.plan(id, format)));
  return EXIT.success;
}

/** Uploads whatever cannot go in the request that starts the job, and gives that request. */
async function upload(
  client: ServiceClient,
  { files: { problem, fleet, plan }, options }: Invocation,
): Promise<{ query: Record<string, string>; body?: Uint8Array }> {
  const { time, iterations, seed, workers, method, objective, tradeOff, ...others } = options;
  const isLarge = problem.bytes.length > LARGEST_BODY;
  const fields = {
    name: basename(problem.name),
    ...{ time, iterations, seed, workers, method, objective, tradeOff },
    problem: isLarge ? await client.upload(problem.bytes) : undefined,
    fleet: fleet && (await client.upload(fleet.bytes)),
    from: plan && (await client.upload(plan.bytes)),
    options: Object.keys(others).length > 0 ? await client.upload(Buffer.from(JSON.stringify(others))) : undefined,
  };
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const query = Object.fromEntries(given.map(([key, value]) => [key, String(value)]));
  return { query, body: isLarge ? undefined : problem.bytes };
}

/** Gives the job once it has ended. The signal cancels it. */
async function follow(
  client: ServiceClient,
  id: string,
  signal: AbortSignal,
  report: (progress: Progress) => void,
): Promise<RemoteJob> {
  let cancelled = false;
  for (let pause = POLL_MILLISECONDS.first; ; pause = Math.min(1.3 * pause, POLL_MILLISECONDS.longest)) {
    if (signal.aborted && !cancelled) {
      await client.cancel(id);
      cancelled = true;
    }
    const job = await client.job(id);
    if (job.status !== 'queued' && job.status !== 'running') return job;
    report({ round: 0, kind: job.status, spent: 0, ...job.progress, best: job.summary ?? undefined });
    // Ctrl-C cuts the pause short, by rejecting it.
    await sleep(pause, undefined, cancelled ? {} : { signal }).catch(() => {});
  }
}
