import { Duration, Stack } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import { Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { Construct } from 'constructs';
import type { Metric as OwnMetric } from '../functions/runtime/observe.ts';
import type { Settings } from '../functions/runtime/settings.ts';
import { type Functions, METRICS_NAMESPACE, serviceName } from './functions.ts';
import type { Resources } from './grants.ts';

/** docs/operating.md says what to do about each. */
export function createAlarms(
  parent: Construct,
  functions: Functions,
  resources: Resources,
  api: HttpApi,
  { roads }: Settings,
): Topic {
  const scope = new Construct(parent, 'Alarms');
  const topic = createTopic(scope);
  const own = (metricName: OwnMetric, statistic = 'Sum'): Metric =>
    new Metric({
      namespace: METRICS_NAMESPACE,
      metricName,
      dimensionsMap: { service: serviceName(parent) },
      statistic,
    });
  const alarm = (
    name: string,
    metric: Metric,
    threshold: number,
    alarmDescription: string,
    period = Duration.minutes(5),
  ): void =>
    metric
      .with({ period })
      .createAlarm(scope, name, {
        threshold,
        evaluationPeriods: 1,
        treatMissingData: TreatMissingData.NOT_BREACHING,
        alarmDescription,
      })
      .addAlarmAction(new SnsAction(topic));

  const deadLetters = resources.deadLetters.metricApproximateNumberOfMessagesVisible();
  alarm('DeadLetters', deadLetters, 1, 'A message could not be handled, so a file or a night may have no job.');
  const missedNights = resources.missedNights.metricApproximateNumberOfMessagesVisible();
  alarm('MissedNights', missedNights, 1, 'The schedule could not reach the nightly function, so no site was planned.');
  alarm('JobsFailed', own('JobsFailed'), 1, "A job failed through the service's fault, not its input's.");
  alarm('RunsFailed', resources.machine.metricFailed(), 1, 'An execution died; its job goes on in another.');
  alarm('PartsLost', own('PartsLost'), 3, 'Workers are crashing, timing out or throttled, so plans are worse.');
  alarm('JobsWaiting', own('QueuedSeconds', 'Maximum'), 1800, 'A job has waited half an hour for its turn.');
  alarm('NightlyFaults', own('NightlyFaults'), 1, 'A nightly run set a file aside, or could not plan a site.');
  alarm('SheetsNotMoved', own('SheetsNotMoved'), 1, 'A nightly sheet could not be moved out of orders/.');
  alarm('NightlyErrors', functions.nightly.metricErrors(), 1, 'The nightly run did not start for every site.');
  alarm('WatchdogErrors', functions.watchdog.metricErrors(), 3, 'Waiting or stalled jobs are not being started.');
  alarm('ApiErrors', api.metricServerError({ statistic: 'Sum' }), 5, 'The API is answering with 5xx.');
  if (roads?.service === 'amazon-location') {
    const most = Math.ceil(0.8 * roads.maxCellsPerDay);
    alarm(
      'LegsBilled',
      own('LegsBilled'),
      most,
      "Four fifths of a day's cap on legs have been bought.",
      Duration.days(1),
    );
  }
  return topic;
}

function createTopic(scope: Construct): Topic {
  const topic = new Topic(scope, 'Topic', { enforceSSL: true });
  // The TLS rule replaces the default policy, which is what let CloudWatch publish.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
      actions: ['sns:Publish'],
      resources: [topic.topicArn],
      conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(scope).account } },
    }),
  );
  return topic;
}
