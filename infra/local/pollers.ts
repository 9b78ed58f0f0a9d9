// Lambda's event source mappings: queues polled on a function's behalf.
import { setTimeout as sleep } from 'node:timers/promises';
import type { SQSBatchResponse, SQSRecord } from 'aws-lambda';
import { POLLING } from '../../functions/runtime/quotas.ts';
import type { Fauxqs } from './fauxqs.ts';
import type { Lambda } from './lambda.ts';
import { Ramp } from './ramp.ts';
import { nameIn, type Template } from './template.ts';

export interface MappingProperties {
  EventSourceArn: string;
  FunctionName: string;
  BatchSize: number;
  ScalingConfig?: { MaximumConcurrency: number };
  ProvisionedPollerConfig?: { MinimumPollers: number; MaximumPollers: number };
}

interface Message {
  MessageId: string;
  ReceiptHandle: string;
  Body: string;
  Attributes: SQSRecord['attributes'];
}

export function concurrencyOf(mapping: MappingProperties): { least: number; most: number } {
  const { ScalingConfig, ProvisionedPollerConfig: pollers } = mapping;
  if (!pollers) return { least: POLLING.atFirst, most: ScalingConfig?.MaximumConcurrency ?? Infinity };
  const each = POLLING.perProvisionedPoller;
  return { least: each * pollers.MinimumPollers, most: each * pollers.MaximumPollers };
}

/** Polls until the signal aborts. */
export function startPollers(template: Template, { sqs }: Fauxqs, lambda: Lambda, signal: AbortSignal): void {
  const poll = async (mapping: MappingProperties): Promise<void> => {
    const { EventSourceArn, FunctionName, BatchSize } = mapping;
    const QueueUrl = nameIn(EventSourceArn);
    const deliver = async (messages: Message[]): Promise<void> => {
      const Records = messages.map((message) => ({
        messageId: message.MessageId,
        receiptHandle: message.ReceiptHandle,
        body: message.Body,
        attributes: message.Attributes,
        eventSource: 'aws:sqs',
        eventSourceARN: EventSourceArn,
      }));
      const response = (await lambda.invoke(FunctionName, { Records })) as SQSBatchResponse | null;
      for (const { MessageId, ReceiptHandle } of messages) {
        const failed = response?.batchItemFailures.some(({ itemIdentifier }) => itemIdentifier === MessageId);
        if (!failed) await sqs('DeleteMessage', { QueueUrl, ReceiptHandle });
      }
    };

    const { least, most } = concurrencyOf(mapping);
    const ramp = new Ramp(least);
    lambda.setConcurrency(FunctionName, most);
    const busy = new Set<Promise<unknown>>();
    const receive = { QueueUrl, MaxNumberOfMessages: BatchSize, WaitTimeSeconds: 20, AttributeNames: ['All'] };
    while (!signal.aborted) {
      const { Messages } = await sqs<{ Messages?: Message[] }>('ReceiveMessage', receive);
      if (!Messages) continue;
      const arrived = performance.now();
      const wait = ramp.waitBeside(busy.size, arrived);
      if (wait > 0) {
        await Promise.race([...busy, sleep(wait)]);
        ramp.waited(Math.min(wait, performance.now() - arrived));
      }
      // A failure is in the function's log, and its messages come back when their visibility timeout ends.
      const delivery: Promise<unknown> = Promise.allSettled([deliver(Messages)]).then(() => {
        ramp.note(busy.size, performance.now());
        busy.delete(delivery);
      });
      busy.add(delivery);
      if (busy.size >= most) await Promise.race(busy);
    }
  };
  for (const mapping of template.all<MappingProperties>('AWS::Lambda::EventSourceMapping')) {
    poll(mapping).catch((error) => {
      if (!signal.aborted) throw error;
    });
  }
}
