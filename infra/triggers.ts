import { Duration, Stack, TimeZone } from 'aws-cdk-lib';
import { Rule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { SqsEventSource, type SqsEventSourceProps } from 'aws-cdk-lib/aws-lambda-event-sources';
import { EventType } from 'aws-cdk-lib/aws-s3';
import { SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import { ContextAttribute, Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke } from 'aws-cdk-lib/aws-scheduler-targets';
import type { Construct } from 'constructs';
import { POLLING } from '../functions/runtime/quotas.ts';
import type { Settings } from '../functions/runtime/settings.ts';
import { FOLDERS } from '../functions/store/keys.ts';
import type { Functions } from './functions.ts';
import type { Resources } from './grants.ts';

const INTAKE_CONCURRENCY = 5;

/** What sets each function off, apart from the API and the state machine. */
export function addTriggers(
  scope: Construct,
  { intake, solve, watchdog, nightly }: Functions,
  { bucket, jobsQueue, partsQueue, missedNights, machine }: Resources,
  settings: Settings,
  nightlyAt: { hour: string; minute: string },
): void {
  bucket.addEventNotification(EventType.OBJECT_CREATED, new SqsDestination(jobsQueue), { prefix: FOLDERS.inbox });
  intake.addEventSource(
    new SqsEventSource(jobsQueue, { batchSize: 1, maxConcurrency: INTAKE_CONCURRENCY, reportBatchItemFailures: true }),
  );
  solve.addEventSource(new SqsEventSource(partsQueue, { batchSize: 1, ...scalingOf(settings) }));

  new Rule(scope, 'RunEnded', {
    eventPattern: {
      source: ['aws.states'],
      detailType: ['Step Functions Execution Status Change'],
      detail: { stateMachineArn: [machine.stateMachineArn], status: ['SUCCEEDED', 'FAILED', 'TIMED_OUT', 'ABORTED'] },
    },
    targets: [new LambdaFunction(watchdog)],
  });
  const role = new Role(scope, 'SchedulerRole', {
    assumedBy: new ServicePrincipal('scheduler.amazonaws.com', {
      conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(scope).account } },
    }),
  });
  new Schedule(scope, 'EveryMinute', {
    schedule: ScheduleExpression.rate(Duration.minutes(1)),
    target: new LambdaInvoke(watchdog, { role, retryAttempts: 0 }),
  });
  new Schedule(scope, 'EveryNight', {
    schedule: ScheduleExpression.cron({ ...nightlyAt, timeZone: TimeZone.of(settings.timeZone) }),
    target: new LambdaInvoke(nightly, {
      role,
      input: ScheduleTargetInput.fromObject({ firedAt: ContextAttribute.scheduledTime }),
      deadLetterQueue: missedNights,
    }),
  });
}

/** Lambda takes one or the other. */
function scalingOf({ concurrency, provisionedPollers }: Settings): SqsEventSourceProps {
  if (!provisionedPollers) return { maxConcurrency: concurrency };
  const pollers = Math.max(2, Math.ceil(concurrency / POLLING.perProvisionedPoller));
  return { provisionedPollerConfig: { minimumPollers: pollers, maximumPollers: pollers } };
}
