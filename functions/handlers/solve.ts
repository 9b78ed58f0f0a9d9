import type { SQSEvent } from 'aws-lambda';
import { type Part, solvePart } from '../../shared/pipeline/index.ts';
import { loadJob } from '../jobs/opened.ts';
import type { PartTask } from '../jobs/steps.ts';
import { logger, observed } from '../runtime/observe.ts';
import { waits } from '../runtime/settings.ts';
import { readDocument, writeDocument } from '../store/documents.ts';
import { isAwaited, reportFailure, reportSuccess } from '../store/executions.ts';
import { keys } from '../store/keys.ts';

export const handler = observed(async ({ Records }: SQSEvent, invocation): Promise<void> => {
  for (const { body, attributes } of Records) {
    const { token, task }: { token: string; task: PartTask } = JSON.parse(body);
    logger.appendKeys({ jobId: task.jobId, round: task.round, part: task.part });
    const sentAt = Number(attributes.SentTimestamp);
    const queued = (Date.now() - sentAt) / 1000;
    if (!(await isAwaited(token))) continue;
    // Better to hand in what there is than to be given up for lost.
    const givenUpAt = sentAt + task.timeout * 1000;
    const deadline = Math.min(invocation.deadline, givenUpAt - (waits().slack * 1000) / 3);
    try {
      const [job, part] = await Promise.all([loadJob(task.jobId), readDocument<Part>(keys.part(task))]);
      const result = solvePart(job, part, () => Date.now() > deadline);
      await writeDocument(keys.result(task), result);
      await reportSuccess(token, { solved: true, seconds: invocation.seconds(), queued });
    } catch (error) {
      logger.error('A part failed.', { error });
      await reportFailure(token, error);
    }
  }
});
