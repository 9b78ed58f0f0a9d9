import { compareScores } from '../../engine/score.ts';
import type { Tours } from '../../engine/solution.ts';
import { runCycle } from '../../methods/refine/cycle.ts';
import { openSearch } from '../../methods/refine/search.ts';
import type { Round, Stage } from '../stage.ts';
import type { Fleet } from '../state.ts';

/** The share for finding the cheapest fleet, before the sizes below it are searched. */
const CHEAPEST_SHARE = 0.15;
/** How far below the smallest fleet that serves all the sizes go. */
const TOO_FEW = { least: 2, share: 0.1 };
/** With more sizes than this, each would get too little search, so they are spread over the range. */
const MOST_SIZES = 24;
const PASSES = 2;
/** Ruins for each pair of orders, beyond which a longer search of one size finds no more. */
const LONGEST_CYCLE = 100;

interface Task {
  start: Tours;
  /** `null` is no limit. */
  size: number | null;
}

export const cheapestOf = (fleets: Fleet[]): Fleet =>
  fleets.reduce((cheapest, fleet) => (compareScores(fleet, cheapest, 'cost') < 0 ? fleet : cheapest));

/** Searches each fleet size, downwards and then upwards, so that each starts from a good plan of a size beside it. */
export const tradeOffStage: Stage<number[], Task, { size: number | null; tours: Tours }> = {
  split({ job, memory, fleets, progress, grant }) {
    const sizes = memory ?? [null];
    const tasks = Array.from({ length: job.workers }, (_, worker) => {
      const size = sizes[worker % sizes.length];
      return { size, start: startFor(size ?? Infinity, fleets) };
    });
    const share = memory ? (1 - progress) / Math.ceil(sizes.length / job.workers) : CHEAPEST_SHARE;
    return { kind: 'trade-off', share: grant(share), tasks };
  },

  solve({ instance }, { start, size }, budget, random) {
    const aim = { fleetLimit: size ?? Infinity, shrinks: false, reopens: true };
    const own = budget.limitedTo(1000 + LONGEST_CYCLE * instance.orders.length ** 2);
    return { size, tours: runCycle(openSearch(instance, start, random), aim, own).tours };
  },

  merge(round, outcomes) {
    const found = outcomes.map(({ tours }) => tours);
    const memory = [...(round.memory ?? sizesToSearch(round, found))];
    for (const size of new Set(outcomes.map((outcome) => outcome.size))) {
      if (size !== null) memory.splice(memory.indexOf(size), 1);
    }
    return { memory, found, finished: memory.length === 0 };
  },
};

/** The best plan that is within the size, unless one just above it serves more. */
function startFor(size: number, fleets: Fleet[]): Tours {
  const within = fleets.filter(({ vehicles }) => vehicles <= size);
  const above = fleets
    .filter(({ vehicles }) => vehicles > size)
    .sort((first, second) => first.vehicles - second.vehicles)[0];
  const own = within.length > 0 ? cheapestOf(within) : undefined;
  return (own && (own.vehicles === size || !above || own.profit >= above.profit) ? own : above).tours ?? [];
}

function sizesToSearch({ best, fleets }: Round<number[]>, cheapest: Tours[]): number[] {
  const largest = Math.max(
    cheapestOf(fleets).vehicles,
    ...cheapest.map((tours) => tours.filter(({ length }) => length > 0).length),
  );
  const enough = Math.min(
    ...fleets.filter(({ served }) => served >= best.standing.served).map(({ vehicles }) => vehicles),
  );
  const smallest = Math.max(1, enough - Math.max(TOO_FEW.least, Math.round(TOO_FEW.share * enough)));
  const count = Math.min(MOST_SIZES, largest - smallest + 1);
  const downwards = Array.from(
    { length: count },
    (_, index) => largest - Math.round((index * (largest - smallest)) / Math.max(1, count - 1)),
  );
  return Array.from({ length: PASSES }, (_, pass) => (pass % 2 === 0 ? downwards : downwards.toReversed())).flat();
}
