import { improveByTabu } from '../../methods/tabu/index.ts';
import { unrelaxedRule } from '../../methods/tabu/rules.ts';
import { refusal } from '../refusals.ts';
import type { Method } from '../stage.ts';
import { constructStage } from './construct.ts';
import { regionalStage } from './regional.ts';

const tabuStage = regionalStage('tabu', ({ parameters }, instance, start, budget, random) =>
  improveByTabu(instance, start, parameters.tabu ?? {}, budget, random),
);

export const tabu: Method = {
  steps(job) {
    const rule = unrelaxedRule(job.problem);
    if (rule) throw refusal(job, rule.where, `honour ${rule.name}`);
    return [constructStage, tabuStage].map((stage) => ({ stage, until: 1 }));
  },
};
