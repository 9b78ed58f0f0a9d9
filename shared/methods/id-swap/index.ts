// Tam & Kwan, "Improving the Initialization and Repair Heuristics to Effectively Solve the Pickup and Delivery Problems
// with Time Windows". It departs from the paper in these ways:
// - The fleet is finite, so orders can be unserved. A few of them join each pool.
// - Under the objective `cost` the number of vehicles is not bounded, and an idle one competes for every order.
// - The paper makes one run. Here runs repeat while the budget lasts, and a run that gains nothing is followed by one
//   from the start heuristic's plan.
import type { Budget } from '../../engine/budget.ts';
import type { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';
import type { Tours } from '../../engine/solution.ts';
import { compareStandings, standingOf } from '../../engine/standing.ts';
import { adaptedPool, diminishedPool } from './pool-size.ts';
import { RouteBuilder } from './route-builder.ts';
import type { IdSwapSettings } from './settings.ts';
import { buildStart } from './starts.ts';
import { Swap } from './swap.ts';

/** Runs in a row with no better plan, after which the search has stalled. */
const MOST_FRUITLESS_RUNS = 4;

export function improveBySwaps(
  instance: Instance,
  start: Tours,
  settings: IdSwapSettings,
  budget: Budget,
  random: Random,
): Tours {
  const builder = new RouteBuilder(instance, start, random);
  const { solution } = builder;
  let best = { tours: start, standing: standingOf(solution) };
  let fresh: Tours | undefined;
  for (let fruitless = 0; fruitless < MOST_FRUITLESS_RUNS && !budget.isOver(); fruitless++) {
    if (fruitless > 0) {
      fresh ??= buildStart(instance, [], settings.start, budget, random);
      solution.load(fresh);
    }
    run(builder, settings, budget.slice(1));
    const standing = standingOf(solution);
    if (compareStandings(standing, best.standing, instance.problem) >= 0) continue;
    best = { tours: solution.tours(), standing };
    fruitless = -1;
  }
  return best.tours;
}

/** One run of the paper. */
function run(builder: RouteBuilder, settings: IdSwapSettings, budget: Budget): void {
  const { repair, runIterations, stalledIterations, swapsPerIteration } = settings;
  const isOriginal = repair === 'swap';
  const swap = new Swap(builder, !isOriginal);
  let size = settings.pool;
  let swaps = 0;
  for (let iteration = 0, stalled = 0; iteration < runIterations && stalled++ < stalledIterations; iteration++) {
    if (repair === 'id-swap') size = diminishedPool(settings, iteration, budget.used);
    for (let left = swapsPerIteration; left > 0; left--) {
      if (budget.isOver()) return;
      const result = swap.apply(size, isOriginal || swaps++ % 2 === 0, budget);
      if (result === 'better') stalled = 0;
      if (repair === 'ad-swap') size = adaptedPool(settings, size, result);
    }
  }
}
