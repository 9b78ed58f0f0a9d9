import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { cityDay } from '../../../bench/generate.ts';
import { Pool } from '../../../library/threads/pool.ts';
import { runJob } from '../../../library/threads/run-job.ts';
import type { Plan } from '../../../shared/model/plan.ts';
import type { JobRequest } from '../../../shared/pipeline/types.ts';
import { aFolder } from '../../cli/tandem.ts';
import { faultsOf } from '../../factories.ts';
import { runJob as runInThisThread } from '../../pipeline-loop.ts';

const problem = cityDay(20);
const options = { iterations: 100, workers: 3 };

function onThreads(crash: object = {}, given: JobRequest['options'] = options): Promise<Plan> {
  const pool = new Pool({ size: 2, script: new URL('crashing-worker.js', import.meta.url) });
  onTestFinished(() => pool.close());
  return runJob({ problem: { ...problem, meta: crash }, options: given, warnings: [] }, { pool, startedAt: 0 });
}

describe('the thread runner', () => {
  it("gives the pipeline's own plan, also with fewer threads than parts", async () => {
    const [plan, expected] = [await onThreads(), runInThisThread(problem, options)];
    expect([plan.routes, plan.search, plan.warnings]).toEqual([expected.routes, expected.search, expected.warnings]);
  });

  it('loses only the part of a worker that crashes', async () => {
    const plan = await onThreads({ name: 'solve', part: 1, once: join(aFolder(), 'crashed') });
    let seen = 0;
    const keep = ({ index }: { index: number }) => index !== 1 || seen++ > 0;

    expect(plan.routes).toEqual(runInThisThread(problem, options, { keep }).routes);
    expect(plan.warnings.at(-1)).toMatch(/A worker failed once.*Out of luck/);
  });

  it.each(['merge', 'plan'])('loses nothing when the first worker crashes once in %s', async (name) => {
    const plan = await onThreads({ name, once: join(aFolder(), 'crashed') });

    expect(plan.routes).toEqual(runInThisThread(problem, options).routes);
    expect(plan.warnings.at(-1)).toMatch(/A worker failed once/);
  });

  it('gives the best plan so far when a later round always fails', async () => {
    const plan = await onThreads({ name: 'split', round: 1 });
    expect([plan.summary.served, plan.warnings.at(-1)]).toEqual([20, expect.stringMatching(/failed 3 times/)]);
  });

  it('fails with the cause when there never is a plan', async () => {
    await expect(onThreads({ name: 'solve' }, { ...options, workers: 1 })).rejects.toThrow('Out of luck');
  });

  it("passes on a worker's refusal of the input", async () => {
    expect(await faultsOf(() => onThreads({}, { ...options, time: 1 }))).toMatchObject([{ where: 'iterations' }]);
  });
});
