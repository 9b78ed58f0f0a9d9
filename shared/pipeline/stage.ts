import type { Budget } from '../engine/budget.ts';
import type { Random } from '../engine/random.ts';
import type { Tours } from '../engine/solution.ts';
import type { Job } from './job.ts';
import type { Fleet, Incumbent } from './state.ts';

/** Where a stage stands. Shares are of the stage's own budget. */
export interface Round<Memory> {
  job: Job;
  /** What the last merge left; absent in the stage's first round. */
  memory: Memory | undefined;
  /** The job's best so far, or else its warm start, or else the plan that serves nothing. */
  best: Incumbent;
  /** What the last stage handed over, or else the best. */
  start: Tours;
  /** The best plan seen of each fleet size. */
  fleets: Fleet[];
  /** The share that is gone, from 0 to 1. */
  progress: number;
  random: Random;
  /** The nearest share to `wanted` that a round can have: not too short for the runner, too long, or past `until`. */
  grant(wanted: number, until?: number): number;
}

export interface Split<Task> {
  /** Shown to users: "cluster", "refine". */
  kind: string;
  /** From `grant`. Each task gets all of it, since they run side by side. */
  share: number;
  /** One to `job.workers` of them. */
  tasks: Task[];
  /** The tasks end when their work is done, and are of little use if they are cut short. */
  isFirstPlan?: boolean;
}

export interface Merged<Memory> {
  memory: Memory;
  /** Valid plans for the whole problem. The pipeline keeps the best. */
  found: Tours[];
  /** A plan that later stages should go on from, although it may not be the best. */
  handOver?: Tours;
  /** The stage ends by itself when its budget is gone; this ends it sooner. */
  finished?: boolean;
  /** Ends the whole job. */
  provenOptimal?: boolean;
}

/**
 * A run of rounds of one sort. Memory, tasks and outcomes are plain JSON, so they hold no typed arrays and no
 * `Infinity`. Every function must be repeatable under a budget of iterations: no clock but `Budget`, no chance but `Random`.
 */
export interface Stage<Memory = unknown, Task = unknown, Outcome = unknown> {
  /** Asked once, when the stage's turn comes. */
  isNeeded?(job: Job, best: Incumbent): boolean;
  split(round: Round<Memory>): Split<Task>;
  solve(job: Job, task: Task, budget: Budget, random: Random): Outcome;
  /** Outcomes come in the order of their tasks. Lost ones are absent, but there is at least one. */
  merge(round: Round<Memory>, outcomes: Outcome[], budgetFor: (share: number) => Budget): Merged<Memory>;
}

/** A stage, and the share of the job's budget at which it must end. */
export interface Step {
  stage: Stage;
  until: number;
}

/** What `--method` chooses. */
export interface Method {
  /** Throws an `InputError` where the method cannot honour a rule of the problem. */
  steps(job: Job): Step[];
}
