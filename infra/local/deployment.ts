// What AWS would refuse to deploy, or could not run as the template means it, although it passes synthesis.
import type { Template } from './template.ts';

/** Other names each take room in a policy of 5,120 characters that the whole account shares. */
const VENDED_LOGS = '/aws/vendedlogs/';

interface Schedule {
  ScheduleExpressionTimezone?: string;
  Target: { DeadLetterConfig?: { Arn: string } };
}

type Machine = { LoggingConfiguration?: { Destinations: { CloudWatchLogsLogGroup: { LogGroupArn: string } }[] } };
type Stage = { AccessLogSettings?: { DestinationArn: string } };

export function* faultsOf({ all }: Template): Generator<string> {
  const redriven = all<{ RedrivePolicy?: { deadLetterTargetArn: string } }>('AWS::SQS::Queue').flatMap(
    ({ RedrivePolicy }) => RedrivePolicy?.deadLetterTargetArn ?? [],
  );
  for (const { name, ScheduleExpressionTimezone: zone = 'UTC', Target } of all<Schedule>('AWS::Scheduler::Schedule')) {
    if (!/^[A-Z]/.test(zone)) yield `${name}: ${zone} is no name from the time zone database.`;
    if (redriven.includes(Target.DeadLetterConfig?.Arn ?? '')) {
      yield `${name}: Its dead letters share a queue with those of SQS, which can redrive only its own.`;
    }
  }

  const delivered = [
    ...all<Machine>('AWS::StepFunctions::StateMachine')
      .flatMap(({ LoggingConfiguration }) => LoggingConfiguration?.Destinations ?? [])
      .map(({ CloudWatchLogsLogGroup }) => CloudWatchLogsLogGroup.LogGroupArn),
    ...all<Stage>('AWS::ApiGatewayV2::Stage').map(({ AccessLogSettings }) => AccessLogSettings?.DestinationArn),
  ];
  for (const { name, arn, LogGroupName } of all<{ LogGroupName?: string }>('AWS::Logs::LogGroup')) {
    if (delivered.includes(arn) && !LogGroupName?.startsWith(VENDED_LOGS)) {
      yield `${name}: A service delivers to this log group, so its name must begin with ${VENDED_LOGS}.`;
    }
  }

  for (const mapping of all<object>('AWS::Lambda::EventSourceMapping')) {
    if ('ScalingConfig' in mapping && 'ProvisionedPollerConfig' in mapping) {
      yield `${mapping.name}: It may have a maximum concurrency or provisioned pollers, but not both.`;
    }
  }
}
