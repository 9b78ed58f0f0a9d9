import type { SQSEvent } from 'aws-lambda';
import { takeFile } from '../intake/inbox.ts';
import { messagesIn } from '../intake/messages.ts';
import { takeNight } from '../intake/night.ts';
import { dispatch } from '../jobs/dispatch.ts';
import type { JobRecord } from '../jobs/record.ts';
import { collectGarbage } from '../runtime/memory.ts';
import { observed } from '../runtime/observe.ts';
import { DELIVERIES } from '../runtime/quotas.ts';
import { readJob } from '../store/jobs.ts';
import { consume, deliveryOf, type IntakeMessage } from '../store/queue.ts';

/** Every job's one way in. */
export const handler = observed((event: SQSEvent) =>
  consume(event, async (record) => {
    for (const message of messagesIn(record.body)) {
      collectGarbage();
      const job = await take(message, deliveryOf(record) >= DELIVERIES);
      if (job) await dispatch(job);
    }
  }),
);

function take(message: IntakeMessage, lastTry: boolean): Promise<JobRecord | undefined> {
  switch (message.kind) {
    case 'job':
      return readJob(message.jobId);
    case 'file':
      return takeFile(message, lastTry);
    case 'night':
      return takeNight(message, lastTry);
  }
}
