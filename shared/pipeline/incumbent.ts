// What a job keeps of the plans that it sees: the best, the best of each fleet size, and how the best moved.
import { ordersOf } from '../engine/nodes.ts';
import { compareScores } from '../engine/score.ts';
import { Solution, type Tours } from '../engine/solution.ts';
import { compareStandings, standingOf } from '../engine/standing.ts';
import type { TradeOff } from '../model/plan.ts';
import type { Job } from './job.ts';
import { cheapestOf } from './stages/trade-off.ts';
import type { Fleet, Incumbent, JobState } from './state.ts';

/** Beyond this, only rounds that changed the plan are noted. */
const MOST_ROUNDS_NOTED = 200;

/** The best plan so far. Before the first round that is the warm start. */
export const incumbentOf = (job: Job, state: JobState): Incumbent => state.best ?? job.warmStart.incumbent;

/** The state takes the warm start's warnings over with its first plan, so later rounds need not prepare it again. */
export const warningsOf = (job: Job, state: JobState): string[] =>
  state.best ? state.warnings : [...job.warmStart.warnings, ...state.warnings];

export function withFound(job: Job, state: JobState, plans: Tours[]): JobState {
  let best = incumbentOf(job, state);
  let { fleets } = state;
  for (const tours of plans) {
    const solution = new Solution(job.instance, tours);
    const broken = solution.routes.findIndex(({ feasible }) => !feasible);
    if (broken >= 0) throw new Error(`${job.method} found a route that vehicle ${broken} cannot drive.`);
    const standing = standingOf(solution);
    const rank = compareStandings(standing, best.standing, job.problem);
    if (rank < 0 || (rank === 0 && reloadsIn(tours) < reloadsIn(best.tours)))
      best = { tours: solution.tours(), standing };

    const entry = { ...solution.score(), orders: ordersServed(tours), ...(job.tradeOff && { tours }) };
    const held = fleets.find((fleet) => fleet.vehicles === entry.vehicles);
    if (!held || compareScores(entry, held, 'cost') < 0) fleets = [...fleets.filter((fleet) => fleet !== held), entry];
  }
  return { ...state, best, fleets, warnings: warningsOf(job, state) };
}

export function withRoundNoted(job: Job, state: JobState, kind: string, elapsed: number): JobState {
  const { tours, standing } = incumbentOf(job, state);
  const { vehicles, cost } = standing;
  const spent = job.time === undefined ? Math.round(state.spent * (job.iterations ?? 0)) : elapsed;
  const entry = { round: state.round, kind, spent, vehicles, served: ordersServed(tours), cost };
  const isDull = state.history.length >= MOST_ROUNDS_NOTED && state.history.at(-2)?.cost === cost;
  return { ...state, history: [...(isDull ? state.history.slice(0, -1) : state.history), entry] };
}

/** A larger fleet that serves less than a smaller one was only passed on the way, as were any beyond the sizes searched. */
export function tradeOffOf(job: Job, state: JobState): TradeOff[] {
  const fleets = state.fleets.toSorted((first, second) => first.vehicles - second.vehicles);
  const largest = job.tradeOff && fleets.length > 0 ? cheapestOf(fleets).vehicles : Infinity;
  const servesLess = (fleet: Fleet, other: Fleet): boolean =>
    compareScores({ ...other, cost: fleet.cost }, fleet, 'cost') < 0;
  return fleets
    .filter(
      (fleet, index) =>
        fleet.vehicles <= largest && !fleets.slice(0, index).some((smaller) => servesLess(fleet, smaller)),
    )
    .map(({ vehicles, orders, cost }) => ({ vehicles, served: orders, cost }));
}

const ordersServed = (tours: Tours): number => ordersOf(tours.flat()).length;

const reloadsIn = (tours: Tours): number => tours.flat().filter((stop) => stop < 0).length;
