// A job in the service, from its files to its end.
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { InputFile } from '../../shared/formats/types.ts';
import type { Options } from '../../shared/model/options.ts';
import type { Time } from '../../shared/model/problem.ts';
import type { Progress } from '../../shared/pipeline/types.ts';
import type { RemoteJob, ServiceClient } from './client.ts';
import { inputErrorOf } from './http.ts';

/** Lambda takes 6 MB, and a body reaches it in base 64. */
const LARGEST_BODY = 4_000_000;
const POLL_MILLISECONDS = { first: 100, longest: 2000 };

export interface Submission {
  files: { problem: InputFile; fleet?: InputFile; plan?: InputFile };
  options: Options;
  /** With this, `files.plan` is being driven. */
  at?: Time;
}

/** Uploads whatever cannot go in the request that starts the job, and gives that request. */
export async function upload(
  client: ServiceClient,
  { files: { problem, fleet, plan }, options, at }: Submission,
): Promise<{ query: Record<string, string>; body?: Uint8Array }> {
  const { time, iterations, seed, workers, method, objective, tradeOff, ...others } = options;
  const isLarge = problem.bytes.length > LARGEST_BODY;
  const fields = {
    name: basename(problem.name),
    ...{ time, iterations, seed, workers, method, objective, tradeOff, at },
    problem: isLarge ? await client.upload(problem.bytes) : undefined,
    fleet: fleet && (await client.upload(fleet.bytes)),
    from: plan && (await client.upload(plan.bytes)),
    options: Object.keys(others).length > 0 ? await client.upload(Buffer.from(JSON.stringify(others))) : undefined,
  };
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const query = Object.fromEntries(given.map(([key, value]) => [key, String(value)]));
  return { query, body: isLarge ? undefined : problem.bytes };
}

/** Waits until the job has ended with a plan, or throws why it has none. The signal cancels it. */
export async function follow(
  client: ServiceClient,
  id: string,
  signal: AbortSignal,
  report: (progress: Progress) => unknown,
): Promise<void> {
  let cancelled = false;
  for (let pause = POLL_MILLISECONDS.first; ; pause = Math.min(1.3 * pause, POLL_MILLISECONDS.longest)) {
    if (signal.aborted && !cancelled) {
      await client.cancel(id);
      cancelled = true;
    }
    const job = await client.job(id);
    if (job.status !== 'queued' && job.status !== 'running') return refuseFailure(id, job);
    await report({ round: 0, kind: job.status, spent: 0, ...job.progress, best: job.summary ?? undefined });
    // Ctrl-C cuts the pause short, by rejecting it.
    await sleep(pause, undefined, cancelled ? {} : { signal }).catch(() => {});
  }
}

function refuseFailure(id: string, { status, summary, error }: RemoteJob): void {
  if (status === 'failed') {
    if (error?.kind === 'input') throw inputErrorOf(error);
    const best = summary ? ` Its best plan can still be fetched from /jobs/${id}/plan.` : '';
    throw new Error(`Job ${id} failed: ${error?.detail ?? 'The service gave no cause.'}${best}`);
  }
  if (status === 'cancelled' && !summary) throw new Error(`Job ${id} was cancelled before it had a plan.`);
}
