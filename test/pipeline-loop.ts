import { firstState, merge, openJob, planOf, progressOf, solvePart, split } from '../shared/pipeline/index.ts';

const CLOCK = { elapsed: 0, shortestRound: 0, longestRound: 60, finishFirstRound: true };

/** As a runner would send it: anything that JSON loses is lost here too. */
const sent = (value) => JSON.parse(JSON.stringify(value));

/** Runs a job to its end in this thread, on a budget of iterations. `keep` may lose parts, and `isEnough` end it early. */
export function runJob(
  problem,
  options = {},
  { keep = (_part) => true, isEnough = (_best) => false, ...request } = {},
) {
  const job = openJob({ problem, options: { iterations: 300, workers: 1, ...options }, warnings: [], ...request });
  let state = firstState();
  while (!state.done && !isEnough(progressOf(job, state).best)) {
    const parts = sent(split(job, state, CLOCK)).filter(keep);
    const results = parts.map((part) => solvePart(job, part));
    state = sent(merge(job, state, sent(results), CLOCK));
  }
  return planOf(job, state);
}

/** A problem made ready, for the tests that need its `instance`. */
export const aJob = (problem) => openJob({ problem, options: { workers: 1 }, warnings: [] });
