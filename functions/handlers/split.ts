import { split } from '../../shared/pipeline/index.ts';
import { loadSearch } from '../jobs/opened.ts';
import { clockOf, type PartTask, type SplitStep, type Step, timeoutOf } from '../jobs/steps.ts';
import { observed } from '../runtime/observe.ts';
import { settings } from '../runtime/settings.ts';
import { writeDocument } from '../store/documents.ts';
import { keys } from '../store/keys.ts';

export const handler = observed(async (step: Step, invocation): Promise<SplitStep> => {
  const { jobId, run, round } = step;
  const { job, state } = await loadSearch(jobId, round);
  const parts = await Promise.all(
    split(job, state, clockOf(step)).map(async (part, index): Promise<PartTask> => {
      const task = { jobId, run, round, part: index, timeout: timeoutOf(part.seconds, round, settings()) };
      await writeDocument(keys.part(task), part);
      return task;
    }),
  );
  return { ...step, parts, splitSeconds: invocation.seconds(), sentAt: Date.now() };
});
