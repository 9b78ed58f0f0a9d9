import type { Score } from '../engine/score.ts';
import type { Tours } from '../engine/solution.ts';
import type { Standing } from '../engine/standing.ts';
import type { TradeOff } from '../model/plan.ts';

/** The best valid plan that the job has seen. */
export interface Incumbent {
  tours: Tours;
  standing: Standing;
}

/** Its routes are kept only where the job is to search each fleet size. */
export interface Fleet extends Score {
  orders: number;
  tours?: Tours;
}

/** Where a job stands between rounds: all that has to be stored to go on with it. */
export interface JobState {
  /** Rounds that have ended. */
  round: number;
  done: boolean;
  /** The share of the budget that is gone. */
  spent: number;
  /** The share that had gone when a first stage of one round ended. */
  firstPlanAt?: number;
  /** Which step of the method is under way, the share at which it began, and what its stage remembers. */
  step: number;
  stepBegan: number;
  memory?: unknown;
  best?: Incumbent;
  handedOver?: Tours;
  provenOptimal: boolean;
  /** Rounds in a row of which no part came back. */
  roundsLost: number;
  /** The best plan seen of each fleet size. */
  fleets: Fleet[];
  history: (TradeOff & { round: number; kind: string; spent: number })[];
  warnings: string[];
}

export interface Part {
  round: number;
  index: number;
  step: number;
  kind: string;
  /** The budget: one of these two. A runner that starts a part late may shorten its seconds. */
  seconds: number | null;
  iterations: number | null;
  task: unknown;
}

export interface PartResult {
  index: number;
  kind: string;
  iterations: number;
  outcome: unknown;
}

export function firstState(): JobState {
  return {
    round: 0,
    done: false,
    spent: 0,
    step: 0,
    stepBegan: 0,
    provenOptimal: false,
    roundsLost: 0,
    fleets: [],
    history: [],
    warnings: [],
  };
}
