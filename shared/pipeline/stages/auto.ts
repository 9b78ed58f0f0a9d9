import { MOST_ORDERS_ENUMERATED } from '../../methods/exhaustive.ts';
import type { Job } from '../job.ts';
import type { Method, Step } from '../stage.ts';
import { constructStage } from './construct.ts';
import { proofSteps } from './dp-ga.ts';
import { exhaustiveStage } from './exhaustive.ts';
import { clusterSteps } from './hybrid.ts';
import { reheatStage } from './reheat.ts';
import { repairStage } from './repair.ts';
import { MOST_ORDERS_RESTARTED, restartsStage } from './restarts.ts';
import { shortenStage } from './shorten.ts';
import { removeStage, serveStage } from './shrink.ts';
import { tiesStage } from './ties.ts';
import { tradeOffStage } from './trade-off.ts';

/** The share of the budget after which only ties are broken. */
const TIES_FROM = { small: 0.94, large: 0.985 };

export const auto: Method = {
  steps(job) {
    const first: Step = { stage: constructStage, until: 1 };
    if (job.tradeOff)
      return [
        first,
        { stage: serveStage, until: 0.07 },
        { stage: repairStage, until: 0.12 },
        { stage: removeStage(0), until: 0.2 },
        { stage: tradeOffStage, until: 1 },
      ];
    const exact: Step[] =
      job.problem.orders.length <= MOST_ORDERS_ENUMERATED ? [{ stage: exhaustiveStage, until: 0.7 }] : [];
    return [...exact, first, ...proofSteps(job), ...clusterSteps(job), ...refineSteps(job)];
  },
};

function refineSteps({ problem, workers }: Job): Step[] {
  if (problem.orders.length <= MOST_ORDERS_RESTARTED)
    return [
      { stage: restartsStage, until: TIES_FROM.small },
      { stage: tiesStage, until: 1 },
    ];
  // Shortening routes shares out better than removing vehicles does, so with more workers it needs less of the budget.
  // For cost, the vehicles that go easily are worth removing at modest fixed costs, and the rest only where those dominate.
  // With optional orders any vehicle goes easily, and only the annealing can tell whether it should.
  const removals: Step[] =
    problem.objective === 'vehicles'
      ? [{ stage: removeStage(0), until: 1 - 0.38 / Math.min(4, workers ** 0.6) }]
      : problem.orders.some(({ dropCost }) => dropCost !== undefined)
        ? []
        : [
            { stage: removeStage(0.3), until: 0.1 },
            { stage: removeStage(0.7), until: 0.5 },
          ];
  return [
    { stage: serveStage, until: 0.25 },
    { stage: repairStage, until: 0.45 },
    ...removals,
    { stage: shortenStage, until: TIES_FROM.large },
    { stage: reheatStage, until: TIES_FROM.large },
    { stage: tiesStage, until: 1 },
  ];
}
