import type { Job } from './job.ts';
import type { Method, Step } from './stage.ts';
import { annealing } from './stages/annealing.ts';
import { auto } from './stages/auto.ts';
import { dpGa } from './stages/dp-ga.ts';
import { hybrid } from './stages/hybrid.ts';
import { idSwap } from './stages/id-swap.ts';
import { tabu } from './stages/tabu.ts';

const METHODS: Record<Job['method'], Method> = {
  auto,
  hybrid,
  tabu,
  'id-swap': idSwap,
  'dp-ga': dpGa,
  annealing,
};

/** Throws an `InputError` where the job's method cannot honour a rule of the problem. */
export const stepsOf = (job: Job): Step[] => METHODS[job.method].steps(job);
