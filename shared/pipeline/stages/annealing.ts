import type { Tours } from '../../engine/solution.ts';
import { type Annealed, anneal, beginRun, type Run } from '../../methods/annealing/index.ts';
import { ANNEALING_DEFAULTS } from '../../methods/annealing/settings.ts';
import type { Method, Stage } from '../stage.ts';
import { constructStage } from './construct.ts';
import { holdsBetterPlan } from './gain.ts';

const ROUND = 0.2;
/** Runs that end with no better plan before the search gives up: where the user named a budget, and where not. */
const PATIENCE = { asked: 200, unasked: 10 };

interface Memory {
  /** Each part goes on with a run of its own. */
  runs: Run[];
  fruitless: number;
}

type Task = { start: Tours } | { run: Run; mostRuns: number };

const patience = (budgetGiven: boolean): number => (budgetGiven ? PATIENCE.asked : PATIENCE.unasked);

/** One stage for both, since the annealing begins with routes that the first plan had to drop. */
const annealingStage: Stage<Memory, Task, Annealed> = {
  split({ job, memory, best, grant }) {
    if (!memory) return { kind: 'construct', share: grant(1), tasks: [{ start: best.tours }] };
    const tasks = Array.from({ length: job.workers }, (_, part) => ({
      run: memory.runs[part % memory.runs.length],
      mostRuns: patience(job.budgetGiven),
    }));
    return { kind: 'anneal', share: grant(ROUND), tasks };
  },

  solve({ instance, parameters }, task, budget, random) {
    const context = { instance, settings: { ...ANNEALING_DEFAULTS, ...parameters.annealing }, random };
    return 'start' in task ? beginRun(context, task.start, budget) : anneal(context, task.run, task.mostRuns, budget);
  },

  merge({ job, memory, best }, outcomes) {
    const found = outcomes.map(({ plan }) => plan);
    const gained = holdsBetterPlan(job, found, best);
    const fruitless = gained ? 0 : outcomes.reduce((sum, { runsEnded }) => sum + runsEnded, memory?.fruitless ?? 0);
    const runs = outcomes.map(({ run }) => run);
    return { memory: { runs, fruitless }, found, finished: fruitless >= patience(job.budgetGiven) };
  },
};

export const annealing: Method = {
  steps: ({ problem }) => [{ stage: problem.vehicles.length > 0 ? annealingStage : constructStage, until: 1 }],
};
