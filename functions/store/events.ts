import { EventBridgeClient, PutEventsCommand } from '@aws-sdk/client-eventbridge';
import type { JobView } from '../jobs/record.ts';
import { regionOf } from '../runtime/arn.ts';
import { variable } from '../runtime/settings.ts';
import { FORMAT_VERSION } from './format.ts';

let events: EventBridgeClient | undefined;

/** Leaves out the job's lists, which could outgrow an event. */
export async function announceEnd({ files, error, ...job }: JobView): Promise<void> {
  const detail = { version: FORMAT_VERSION, ...job, error: error && { kind: error.kind, detail: error.detail } };
  // An ARN, since a name would mean a bus of this account. Only the bus's own region takes its events.
  const bus = variable('EVENT_BUS');
  events ??= new EventBridgeClient({ maxAttempts: 5, region: regionOf(bus) });
  const entry = {
    EventBusName: bus,
    Source: 'tandem',
    DetailType: 'Job Ended',
    Detail: JSON.stringify(detail),
  };
  const { FailedEntryCount, Entries } = await events.send(new PutEventsCommand({ Entries: [entry] }));
  if (FailedEntryCount) throw new Error(`EventBridge refused the event: ${Entries?.[0]?.ErrorCode}`);
}
