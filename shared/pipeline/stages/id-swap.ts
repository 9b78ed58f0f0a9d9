import type { Tours } from '../../engine/solution.ts';
import { improveBySwaps } from '../../methods/id-swap/index.ts';
import { type IdSwapSettings, idSwapSettings } from '../../methods/id-swap/settings.ts';
import { buildStart } from '../../methods/id-swap/starts.ts';
import type { Job } from '../job.ts';
import type { Method, Stage } from '../stage.ts';
import { regionalStage } from './regional.ts';

const settingsOf = ({ parameters }: Job): IdSwapSettings => idSwapSettings(parameters['id-swap']);

const startStage: Stage<null, Tours, Tours> = {
  split: ({ best, grant }) => ({ kind: 'construct', share: grant(1), tasks: [best.tours] }),
  solve: (job, given, budget, random) => buildStart(job.instance, given, settingsOf(job).start, budget, random),
  merge: (_turn, found) => ({ memory: null, found, finished: true }),
};

const swapStage = regionalStage('swap', (job, instance, start, budget, random) =>
  improveBySwaps(instance, start, settingsOf(job), budget, random),
);

export const idSwap: Method = {
  steps(job) {
    const stages = settingsOf(job).repair === 'none' ? [startStage] : [startStage, swapStage];
    return stages.map((stage) => ({ stage, until: 1 }));
  },
};
