import type { Tours } from '../../engine/solution.ts';
import { enumerate } from '../../methods/exhaustive.ts';
import { needsSimulation } from '../../model/driver-schedule/day.ts';
import type { Stage } from '../stage.ts';

export const exhaustiveStage: Stage<null, null, Tours | null> = {
  split: ({ grant }) => ({ kind: 'exhaustive', share: grant(1), tasks: [null], isFirstPlan: true }),
  solve: (job, _task, budget) => enumerate(job.instance, budget) ?? null,
  // With rests or traffic a route's schedule is good, but not certain to be the best.
  merge: ({ job }, [optimum]) => ({
    memory: null,
    found: optimum ? [optimum] : [],
    finished: true,
    provenOptimal: !!optimum && !job.problem.vehicles.some(needsSimulation),
  }),
};
