// Where the service departs from cdk-nag's AWS Solutions rules, and why.
import { Stack, Validations } from 'aws-cdk-lib';
import type { Construct, IConstruct } from 'constructs';

const OWN = {
  'AwsSolutions-IAM5':
    'Wildcards stand only for the keys in one folder, the executions of one state machine, the versions of one ' +
    'function, and the log delivery calls, which take no resource.',
  'AwsSolutions-IAM4': 'Only for the network interfaces of a function in a VPC, which take no resource.',
  'AwsSolutions-L1': 'The runtime is the one that is tested, and a plan is reproducible only on one version of Node.',
  'AwsSolutions-S1': "Most requests are the service's own, for working files. Audit the rest with CloudTrail.",
  'AwsSolutions-SF2': 'Every log line carries its job and round; tracing would add cost and little else.',
};

const NOTIFICATIONS_HANDLER = {
  'AwsSolutions-IAM4': "The CDK's own handler for bucket notifications, which runs only during a deployment.",
};

const MISSED_NIGHTS = { 'AwsSolutions-SQS3': 'It is itself the dead-letter queue of a schedule.' };

export function acknowledgeFindings(scope: Construct, missedNights: IConstruct): void {
  acknowledge(scope, OWN);
  acknowledge(missedNights, MISSED_NIGHTS);
  for (const child of Stack.of(scope).node.children) {
    if (child.node.id.startsWith('BucketNotificationsHandler')) acknowledge(child, NOTIFICATIONS_HANDLER);
  }
}

function acknowledge(construct: IConstruct, reasons: Record<string, string>): void {
  for (const [id, reason] of Object.entries(reasons)) Validations.of(construct).acknowledge({ id, reason });
}
