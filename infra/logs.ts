import { Aws, Fn, Names, RemovalPolicy } from 'aws-cdk-lib';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Construct } from 'constructs';

const retention = RetentionDays.ONE_MONTH;

export function createLogs(scope: Construct, id: string): LogGroup {
  return new LogGroup(scope, id, { retention });
}

/** For a service that delivers its logs. Outside this prefix each group takes room in the account's small policy. */
export function createVendedLogs(scope: Construct, id: string, service: 'states' | 'apigateway'): LogGroup {
  // The group outlives its stack, so a later stack of the same name needs another.
  const stackId = Fn.select(2, Fn.split('/', Aws.STACK_ID));
  const name = Names.uniqueResourceName(scope, { maxLength: 128, separator: '-' });
  return new LogGroup(scope, id, {
    logGroupName: `/aws/vendedlogs/${service}/${name}-${stackId}`,
    retention,
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
  });
}
