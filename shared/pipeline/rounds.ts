// The three functions of a round. They know budgets and bookkeeping; the stages know routing.
import { Budget } from '../engine/budget.ts';
import { Random, seedFrom } from '../engine/random.ts';
import { finish } from './finish.ts';
import { incumbentOf, withFound, withRoundNoted } from './incumbent.ts';
import type { Job } from './job.ts';
import { stepsOf } from './methods.ts';
import { Pacing } from './pacing.ts';
import type { Round, Step } from './stage.ts';
import type { JobState, Part, PartResult } from './state.ts';
import type { Interrupted, RunnerClock } from './types.ts';

const MOST_ROUNDS_LOST = 3;
/** The least time for building a first plan: where the runner lets it finish, and within a job's grace where not. */
const FIRST_PLAN_SECONDS = { patient: 30, hurried: 0.25 };
/** Random streams beside those of the parts, which go by their index. */
const STREAM = { split: -1, merge: -2 };

export function split(job: Job, state: JobState, clock: RunnerClock): Part[] {
  const pacing = new Pacing(job, state, clock);
  const { round, step } = state;
  const { stage, until } = scheduleOf(job, state)[step];
  const { kind, share, tasks, isFirstPlan } = stage.split(roundOf(job, state, pacing, STREAM.split));
  const allowance = pacing.allowance(share * (until - state.stepBegan));
  const { patient, hurried } = FIRST_PLAN_SECONDS;
  const least = isFirstPlan && clock.finishFirstRound ? Math.min(patient, clock.longestRound) : hurried;
  const budget =
    'seconds' in allowance
      ? { seconds: Math.max(allowance.seconds, round === 0 ? least : 0), iterations: null }
      : { seconds: null, iterations: allowance.iterations };
  return tasks.map((task, index) => ({ round, index, step, kind, ...budget, task }));
}

export function solvePart(job: Job, part: Part, interrupted?: Interrupted): PartResult {
  const { round, index, step, kind, seconds, iterations, task } = part;
  const budget = new Budget(iterations === null ? { seconds: seconds ?? 0 } : { iterations }, interrupted);
  const outcome = stepsOf(job)[step].stage.solve(job, task, budget, new Random(seedFrom(job.seed, round, index)));
  return { index, kind, iterations: budget.iterations, outcome };
}

export function merge(
  job: Job,
  before: JobState,
  results: PartResult[],
  clock: RunnerClock,
  interrupted?: Interrupted,
): JobState {
  const began = performance.now();
  const now = (): RunnerClock => ({ ...clock, elapsed: clock.elapsed + (performance.now() - began) / 1000 });
  const next = { ...before, round: before.round + 1, roundsLost: results.length > 0 ? 0 : before.roundsLost + 1 };
  const merged =
    results.length > 0 ? mergeOutcomes(job, next, results, clock, interrupted) : { state: next, finished: false };
  const state = withNextStep(job, merged.state, merged.finished, now());
  const isOver =
    state.step === stepsOf(job).length ||
    job.problem.orders.length === 0 ||
    job.problem.vehicles.length === 0 ||
    state.provenOptimal ||
    state.roundsLost >= MOST_ROUNDS_LOST ||
    interrupted?.();
  const after = isOver ? finish(job, state, now(), interrupted) : state;
  return withRoundNoted(job, after, results[0]?.kind ?? 'lost', now().elapsed);
}

function mergeOutcomes(
  job: Job,
  state: JobState,
  results: PartResult[],
  clock: RunnerClock,
  interrupted: Interrupted | undefined,
): { state: JobState; finished: boolean } {
  const solved = withIterations(job, state, Math.max(1, ...results.map(({ iterations }) => iterations)));
  const pacing = new Pacing(job, solved, clock);
  const { stage, until } = scheduleOf(job, state)[state.step];
  const budgets: Budget[] = [];
  const budgetFor = (share: number): Budget => {
    const budget = new Budget(pacing.allowance(pacing.grant(share * (until - state.stepBegan), until)), interrupted);
    budgets.push(budget);
    return budget;
  };
  const outcomes = results.toSorted((first, second) => first.index - second.index).map(({ outcome }) => outcome);
  const merged = stage.merge(roundOf(job, solved, pacing, STREAM.merge), outcomes, budgetFor);
  const { memory, found, handOver = state.handedOver, finished = false, provenOptimal = false } = merged;
  const iterations = budgets.reduce((sum, budget) => sum + budget.iterations, 0);
  const kept = withFound(job, withIterations(job, solved, iterations), found);
  return { state: { ...kept, memory, handedOver: handOver, provenOptimal }, finished };
}

/** Moves on past the steps that are over, or have nothing to do. */
function withNextStep(job: Job, state: JobState, finished: boolean, clock: RunnerClock): JobState {
  const pacing = new Pacing(job, state, clock);
  const { spent } = pacing;
  const firstPlanAt = state.round === 1 && finished ? spent : state.firstPlanAt;
  const steps = scheduleOf(job, { ...state, firstPlanAt });
  if (!finished && !pacing.hasReached(steps[state.step].until)) return { ...state, spent };
  const isDue = ({ stage, until }: Step, step: number): boolean =>
    step > state.step && !pacing.hasReached(until) && (stage.isNeeded?.(job, incumbentOf(job, state)) ?? true);
  const step = steps.findIndex(isDue);
  return { ...state, spent, firstPlanAt, step: step < 0 ? steps.length : step, stepBegan: spent, memory: undefined };
}

/** The steps share what is left after the first plan, which in a short job may be only half of it. */
function scheduleOf(job: Job, { firstPlanAt = 0 }: JobState): Step[] {
  return stepsOf(job).map(({ stage, until }) => ({ stage, until: until + (1 - until) * firstPlanAt }));
}

function withIterations({ iterations }: Job, state: JobState, used: number): JobState {
  return iterations === undefined ? state : { ...state, spent: Math.min(1, state.spent + used / iterations) };
}

function roundOf(job: Job, state: JobState, pacing: Pacing, stream: number): Round<unknown> {
  const { stepBegan, memory, fleets } = state;
  const span = Math.max(scheduleOf(job, state)[state.step].until - stepBegan, 1e-9);
  const best = incumbentOf(job, state);
  return {
    job,
    memory,
    best,
    start: state.handedOver ?? best.tours,
    fleets,
    progress: Math.min(1, Math.max(0, (pacing.spent - stepBegan) / span)),
    random: new Random(seedFrom(job.seed, state.round, stream)),
    grant: (wanted, until = 1) => pacing.grant(wanted * span, stepBegan + until * span) / span,
  };
}
