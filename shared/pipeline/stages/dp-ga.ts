import type { Budget } from '../../engine/budget.ts';
import { populationSize } from '../../methods/dp-ga/evolution.ts';
import { type Evolved, evolve, type Seeds } from '../../methods/dp-ga/index.ts';
import { MOST_ORDERS_PROGRAMMED, type Programmed, runProgramme } from '../../methods/dp-ga/programme.ts';
import { DP_GA_DEFAULTS, type DpGaSettings } from '../../methods/dp-ga/settings.ts';
import { hasPlainTimes } from '../../methods/genetic/fitness.ts';
import { counted } from '../../model/wording.ts';
import type { Job } from '../job.ts';
import { refusal } from '../refusals.ts';
import type { Method, Stage, Step } from '../stage.ts';
import { constructStage } from './construct.ts';
import { holdsBetterPlan } from './gain.ts';

const GA_ROUND = 0.2;
/** Runs of the GA in a part, unless the user named a budget; and rounds of whole runs with no gain that end the search. */
const PATIENCE = { runs: 20, rounds: 2 };
/** So that a tiny problem does not spend a long budget on the same few routes. */
const ASKED_RUNS_FOR_EACH_ORDER = 100;
/** `auto` gives the programme this `share` of what is left before `until`. Wide windows soon meet the memory's limit. */
const PROOF = { mostOrders: 60, until: 0.5, share: 0.4, megabytes: 128 };

interface Memory {
  /** The programme's unfinished routes. */
  beginnings: number[][];
  /** By part: where its last run was cut short. */
  carried: number[][];
  fruitless: number;
}

type Task = { programmeFrom: number[] } | Seeds;

const settingsOf = ({ parameters }: Job): DpGaSettings => ({ ...DP_GA_DEFAULTS, ...parameters['dp-ga'] });

function solveByProgramme(job: Job, start: number[], megabytes: number, budget: Budget): Programmed {
  const routesKept = populationSize(settingsOf(job), job.problem.orders.length);
  return runProgramme(job.instance, start, { megabytes, routesKept }, budget);
}

const proofStage: Stage<null, number[], Programmed> = {
  split: ({ best, grant }) => ({ kind: 'programme', share: grant(PROOF.share), tasks: [best.tours[0]] }),
  solve: (job, start, budget) => solveByProgramme(job, start, PROOF.megabytes, budget),
  merge: (_turn, [{ stops, provenOptimal }]) => ({ memory: null, found: [[stops]], finished: true, provenOptimal }),
};

/** For `auto`: the programme alone, where one vehicle has few orders and rules under which labels dominate. */
export function proofSteps(job: Job): Step[] {
  const { vehicles, orders } = job.problem;
  const isSmall = vehicles.length === 1 && orders.length <= PROOF.mostOrders;
  return isSmall && hasPlainTimes(job.instance, job.instance.kindOf[0])
    ? [{ stage: proofStage, until: PROOF.until }]
    : [];
}

/** One stage for both, since the GA begins with what the programme leaves. */
const dpGaStage: Stage<Memory, Task, Programmed | Evolved> = {
  split({ job, memory, best, grant }) {
    const { programmeShare } = settingsOf(job);
    if (!memory && programmeShare > 0 && job.problem.orders.length <= MOST_ORDERS_PROGRAMMED) {
      return { kind: 'programme', share: grant(programmeShare), tasks: [{ programmeFrom: best.tours[0] }] };
    }
    const seeds = { beginnings: memory?.beginnings ?? [], best: best.tours[0] };
    const tasks = Array.from({ length: job.workers }, (_, part) => ({ ...seeds, resumed: memory?.carried[part] }));
    return { kind: 'genetic', share: grant(GA_ROUND), tasks };
  },

  solve(job, task, budget, random) {
    if ('programmeFrom' in task)
      return solveByProgramme(job, task.programmeFrom, settingsOf(job).programmeMegabytes, budget);
    const mostRuns = job.budgetGiven ? ASKED_RUNS_FOR_EACH_ORDER * job.problem.orders.length : PATIENCE.runs;
    return evolve(job.instance, task, mostRuns, settingsOf(job), budget, random);
  },

  merge({ job, memory, best }, outcomes) {
    const found = outcomes.map(({ stops }) => [stops]);
    const [first] = outcomes;
    if ('provenOptimal' in first) {
      const { provenOptimal, unfinished } = first;
      return { memory: { beginnings: unfinished, carried: [], fruitless: 0 }, found, provenOptimal };
    }
    const carried = outcomes.flatMap((outcome) =>
      'cutShort' in outcome && outcome.cutShort ? [outcome.cutShort] : [],
    );
    const gained = holdsBetterPlan(job, found, best);
    const fruitless = gained || carried.length > 0 ? 0 : (memory?.fruitless ?? 0) + 1;
    return {
      memory: { beginnings: memory?.beginnings ?? [], carried, fruitless },
      found,
      finished: fruitless >= PATIENCE.rounds,
    };
  },
};

export const dpGa: Method = {
  steps(job) {
    const fleet = job.problem.vehicles.length;
    if (fleet > 1) throw refusal(job, 'vehicles', `plan for ${counted(fleet, 'vehicle')}, only for one`);
    return [{ stage: fleet === 1 ? dpGaStage : constructStage, until: 1 }];
  },
};
