// The two places where the console can have a problem planned.
import { glimpses } from '../library/glimpses.ts';
import type { ServiceClient } from '../library/service/client.ts';
import { jsonOf } from '../library/service/http.ts';
import { follow, upload } from '../library/service/job.ts';
import type { Geography } from '../library/sources.ts';
import { withPool } from '../library/threads/pool.ts';
import { runJob } from '../library/threads/run-job.ts';
import type { InputFile } from '../shared/formats/types.ts';
import { parseProblem } from '../shared/model/parse.ts';
import type { Plan } from '../shared/model/plan.ts';
import type { Problem } from '../shared/model/problem.ts';
import type { JobRequest, Progress } from '../shared/pipeline/types.ts';
import { needsSources } from '../shared/travel/sources.ts';

export interface Found {
  plan: Plan;
  /** The places and legs that it was made with. */
  ground: Pick<Problem, 'locations' | 'travel' | 'profiles'>;
}

export interface Watch {
  /** Ends the search, with the best plan so far. */
  signal: AbortSignal;
  onProgress?(progress: Progress): void;
  onFound?(found: Found): Promise<void>;
}

export interface Searcher {
  /** Whether it finds addresses and roads by itself, and has its own number of workers. */
  isRemote: boolean;
  search(
    request: Omit<JobRequest, 'options'> & { options: Partial<JobRequest['options']> },
    watch: Watch,
  ): Promise<Found>;
}

/** What a server plans with. */
export interface Means {
  geography: Geography;
  searcher: Searcher;
}

const groundOf = ({ locations, travel, profiles }: Problem): Found['ground'] => ({ locations, travel, profiles });

export const onThreads: Searcher = {
  isRemote: false,
  search: (request, { signal, onProgress, onFound }) =>
    withPool(async (pool) => {
      const ground = groundOf(request.problem);
      const options = { ...request.options, workers: request.options.workers ?? pool.size };
      const onPlan = onFound && ((plan: Plan) => onFound({ plan, ground }));
      const run = { pool, startedAt: process.uptime(), signal, onProgress, onPlan };
      return { plan: await runJob({ ...request, options }, run), ground };
    }),
};

export function inService(client: ServiceClient): Searcher {
  const fileOf = (name: string, value: unknown): InputFile => ({ name, bytes: Buffer.from(JSON.stringify(value)) });
  return {
    isRemote: true,
    async search({ problem, options, warnings, from, at }, { signal, onProgress, onFound }) {
      const files = { problem: fileOf('problem', problem), plan: from && fileOf('plan', from) };
      const { query, body } = await upload(client, { files, options, at });
      signal.throwIfAborted();
      const id = await client.start(query, body);
      // A service with a map also puts a problem on its roads that names no travel.
      let ground = problem.travel && !needsSources(problem) ? groundOf(problem) : undefined;
      const best = async (): Promise<Found> => {
        const plan = jsonOf(await client.plan(id, 'json')) as Plan;
        ground ??= groundOf(parseProblem(jsonOf(await client.problem(id))));
        return { plan: { ...plan, warnings: [...new Set([...warnings, ...plan.warnings])] }, ground };
      };
      const glimpse = glimpses();
      await follow(client, id, signal, async (progress) => {
        onProgress?.(progress);
        if (onFound && progress.best) await glimpse(progress, async () => onFound(await best()));
      });
      return best();
    },
  };
}
