import type { Budget } from '../../engine/budget.ts';
import type { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';
import { compareScores, type Score } from '../../engine/score.ts';
import type { Tours } from '../../engine/solution.ts';
import { Attributes } from './attributes.ts';
import type { Elimination } from './elimination.ts';
import { Neighbourhood } from './neighbourhood.ts';
import { Offers } from './offers.ts';
import { Penalties } from './penalties.ts';
import { RelaxedPlan } from './relaxed-plan.ts';
import { Resequencing } from './resequencing.ts';
import type { TabuSettings } from './settings.ts';

/** What all runs on one instance share. */
export interface Context {
  instance: Instance;
  settings: TabuSettings;
  elimination: Elimination;
  /** The orders that some vehicle could serve alone. The others are rejected for good, and no reason to raise μ. */
  servable: number[];
  random: Random;
}

export interface Admissible extends Score {
  tours: Tours;
}

export function snapshotOf(plan: RelaxedPlan): Admissible {
  const { profit, served, vehicles, cost } = plan;
  return { profit, served, vehicles, cost, tours: plan.tours() };
}

/**
 * One tabu search with at most `fleetLimit` vehicles, from admissible tours. It gives the best admissible solution seen,
 * when it stalls or has one that `suffices`.
 */
export function runTabu(
  { instance, settings, elimination, servable, random }: Context,
  start: Tours,
  fleetLimit: number,
  budget: Budget,
  suffices?: (best: Score) => boolean,
): Admissible {
  const plan = new RelaxedPlan(instance, start);
  const penalties = new Penalties(instance, settings);
  const attributes = new Attributes(instance.orders.length, plan.routes.length, settings);
  const offers = new Offers(plan, penalties, elimination, settings.elimination);
  const neighbourhood = new Neighbourhood(plan, offers, penalties, attributes);
  const resequencing = new Resequencing(instance, penalties);
  const unpolished = new Set(plan.routes.keys());
  let best = snapshotOf(plan);
  let stalled = 0;
  let descending = false;

  const keepIfBest = (): void => {
    if (plan.inadmissible > 0 || compareScores(plan, best, instance.problem.objective) >= 0) return;
    best = snapshotOf(plan);
    stalled = 0;
  };
  const intensify = (): boolean => {
    if (!settings.intensification) return false;
    let gained = false;
    for (const vehicle of unpolished) {
      if (vehicle === plan.fictitious || !resequencing.improve(plan.routes[vehicle], budget)) continue;
      plan.noteResequenced(vehicle);
      keepIfBest();
      gained = true;
    }
    unpolished.clear();
    return gained;
  };

  intensify();
  while (stalled++ < settings.stalledMoves && !suffices?.(best) && !budget.isOver()) {
    const move = neighbourhood.bestMove(fleetLimit, budget);
    const improves = move !== undefined && move.change < 0;
    const isLocalOptimum = descending && !improves;
    descending = improves;
    if (isLocalOptimum && intensify()) continue;
    if (move) {
      const { order, to } = move;
      const from = plan.routeOf[order];
      plan.move(order, to, move.pickupAfter, move.deliveryAfter);
      attributes.noteMove(order, from, to);
      if (plan.inadmissible === 0) attributes.noteAdmissible(to, order, plan.worth, plan.cost);
      unpolished.add(from).add(to);
      keepIfBest();
    } else attributes.moves++;
    const rejecting = servable.some((order) => plan.routeOf[order] === plan.fictitious);
    penalties.adjust(plan.overloaded > 0, plan.late > 0, rejecting, random);
  }
  return best;
}
