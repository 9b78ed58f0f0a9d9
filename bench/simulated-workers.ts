// What more workers would give, on a machine that lacks the cores: a round's parts run in turn, each with its whole
// budget, and the clock advances only by the longest of them. Threads' start-up and messages are not simulated.
import { readFileSync } from 'node:fs';
import { THREAD_ROUNDS } from '../library/threads/operations.ts';
import { readProblem } from '../shared/formats/index.ts';
import type { Summary } from '../shared/model/plan.ts';
import { firstState, merge, openJob, planOf, solvePart, split } from '../shared/pipeline/index.ts';
import type { JobRequest, RunnerClock } from '../shared/pipeline/types.ts';

export async function simulate(file: string, options: JobRequest['options']): Promise<Summary> {
  const { problem, warnings } = await readProblem({ name: file, bytes: readFileSync(file) });
  const [job, opening] = timed(() => openJob({ problem, options, warnings }));
  let elapsed = opening;
  const clock = (): RunnerClock => ({ ...THREAD_ROUNDS, elapsed });
  let state = firstState();
  while (!state.done) {
    const [parts, splitting] = timed(() => split(job, state, clock()));
    const solved = parts.map((part) => timed(() => solvePart(job, part)));
    elapsed += splitting + Math.max(0, ...solved.map(([, seconds]) => seconds));
    const [merged, merging] = timed(() =>
      merge(
        job,
        state,
        solved.map(([result]) => result),
        clock(),
      ),
    );
    elapsed += merging;
    state = merged;
  }
  return planOf(job, state).summary;
}

function timed<Value>(work: () => Value): [value: Value, seconds: number] {
  const began = performance.now();
  return [work(), (performance.now() - began) / 1000];
}
