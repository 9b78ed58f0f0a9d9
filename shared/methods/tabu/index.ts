// Malca & Semet, "A Tabu Search Heuristic for the Pickup and Delivery Problem with Time Windows and a Fixed Size Fleet".
// The paper gives no start, constants, rule for its weights or stopping rule. Beyond supplying those, this departs from it:
// - A rejected order's price follows its profit.
// - A delay counts at the stop where it arises, and not again at those that follow.
// - Diversification counts the attribute that a move adds, as a share of all moves. The printed sum over a solution's
//   attributes has no such scale, and would soon outweigh f.
// - Its fleet is fixed. For the objective `vehicles`, it is run again with one vehicle fewer while that serves as much.
import type { Budget } from '../../engine/budget.ts';
import type { Instance } from '../../engine/instance.ts';
import { ordersOf } from '../../engine/nodes.ts';
import type { Random } from '../../engine/random.ts';
import { compareScores, type Score } from '../../engine/score.ts';
import type { Tours } from '../../engine/solution.ts';
import type { TabuParameters } from '../../model/parameters/tabu.ts';
import { Elimination } from './elimination.ts';
import { RelaxedPlan } from './relaxed-plan.ts';
import { type Admissible, type Context, runTabu, snapshotOf } from './run.ts';
import { tabuSettings } from './settings.ts';

/** Of what is left of the budget, for a try with one vehicle fewer. */
const SMALLER_FLEET_SHARE = 0.5;

export function improveByTabu(
  instance: Instance,
  start: Tours,
  parameters: TabuParameters,
  budget: Budget,
  random: Random,
): Tours {
  const settings = tabuSettings(parameters, instance.orders.length);
  const elimination = new Elimination(instance);
  const servable = [...instance.orders.keys()].filter((order) =>
    instance.kinds.some((kind) => elimination.servesAlone(kind, order)),
  );
  const context = { instance, settings, elimination, servable, random };
  if (instance.problem.objective !== 'vehicles') return runTabu(context, start, Infinity, budget).tours;

  const served = new Set(ordersOf(start.flat()));
  const waiting = servable.filter((order) => !served.has(order)).length;
  let best = snapshotOf(new RelaxedPlan(instance, start));
  while (waiting === 0 && !budget.isOver()) {
    const smaller = withOneVehicleFewer(context, best, budget.slice(SMALLER_FLEET_SHARE));
    if (!smaller) break;
    best = smaller;
  }
  return runTabu(context, best.tours, best.vehicles + waiting, budget).tours;
}

/** The shorter of two random routes goes to the fictitious route, and the search must serve as much without it. */
function withOneVehicleFewer(context: Context, best: Admissible, budget: Budget): Admissible | undefined {
  const { instance, random } = context;
  const { tours, vehicles } = best;
  const spare = [...tours.keys()].filter(
    (vehicle) => tours[vehicle].length > 0 && !instance.kindOf[vehicle].spec.underway,
  );
  if (vehicles < 2 || spare.length === 0) return undefined;
  const [first, second] = [random.pick(spare), random.pick(spare)];
  const start = tours.with(tours[first].length < tours[second].length ? first : second, []);
  const isBetter = (score: Score): boolean => compareScores(score, best, 'vehicles') < 0;
  const found = runTabu(context, start, vehicles - 1, budget, isBetter);
  return isBetter(found) ? found : undefined;
}
