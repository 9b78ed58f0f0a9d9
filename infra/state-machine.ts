import { Duration } from 'aws-cdk-lib';
import type { Function as Lambda } from 'aws-cdk-lib/aws-lambda';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke, SqsSendMessage } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';
import type { PartOutcome, Step } from '../functions/jobs/steps.ts';
import { QUOTAS } from '../functions/runtime/quotas.ts';
import { canDraw, type Settings } from '../functions/runtime/settings.ts';
import type { Functions } from './functions.ts';
import { createVendedLogs } from './logs.ts';

/** One run of a job: Prepare, rounds of Split, Solve parts and Merge, then Draw where there are roads, and Finish. */
export function createStateMachine(
  parent: Construct,
  functions: Functions,
  parts: IQueue,
  settings: Settings,
): sfn.StateMachine {
  const scope = new Construct(parent, 'Rounds');
  const next = new sfn.Choice(scope, 'What next?');
  const is = (step: Step['next']): sfn.Condition => sfn.Condition.stringEquals('$.next', step);
  const round = invoke(scope, 'Split', functions.split)
    .next(solveParts(scope, parts))
    .next(invoke(scope, 'Merge', functions.merge))
    .next(next);
  const finish = invoke(scope, 'Finish', functions.finish);
  // A plan without shapes is still a plan.
  const drawAndFinish = (): sfn.IChainable =>
    invoke(scope, 'Draw', functions.prepare).addCatch(finish, { resultPath: sfn.JsonPath.DISCARD }).next(finish);
  next
    .when(is('round'), round)
    .when(is('finish'), canDraw(settings) ? drawAndFinish() : finish)
    .otherwise(new sfn.Succeed(scope, 'Hand over'));
  return new sfn.StateMachine(scope, 'StateMachine', {
    definitionBody: sfn.DefinitionBody.fromChainable(invoke(scope, 'Prepare', functions.prepare).next(next)),
    timeout: Duration.seconds(settings.maxTime).plus(Duration.hours(2)),
    logs: { destination: createVendedLogs(scope, 'Logs', 'states'), level: sfn.LogLevel.ALL },
  });
}

function invoke(scope: Construct, name: string, lambdaFunction: Lambda): sfn.TaskStateBase {
  return new LambdaInvoke(scope, name, {
    lambdaFunction,
    payloadResponseOnly: true,
    retryOnServiceExceptions: false,
    taskTimeout: sfn.Timeout.duration(Duration.seconds(QUOTAS.lambdaSeconds + 30)),
  })
    .addRetry({ errors: ['NoPartSolved'], maxAttempts: 0 })
    .addRetry({ errors: [sfn.Errors.ALL], interval: Duration.seconds(2), backoffRate: 2.5, maxAttempts: 4 });
}

/** A part that fails or times out is sent once more, and then the round does without it. */
function solveParts(scope: Construct, queue: IQueue): sfn.Map {
  const lost: PartOutcome = { solved: false, seconds: 0 };
  const solve = new SqsSendMessage(scope, 'Solve a part', {
    queue,
    integrationPattern: sfn.IntegrationPattern.WAIT_FOR_TASK_TOKEN,
    messageBody: sfn.TaskInput.fromObject({ token: sfn.JsonPath.taskToken, task: sfn.JsonPath.entirePayload }),
    taskTimeout: sfn.Timeout.at('$.timeout'),
  })
    .addRetry({ errors: [sfn.Errors.ALL], interval: Duration.seconds(1), maxAttempts: 1 })
    .addCatch(new sfn.Pass(scope, 'Part lost', { result: sfn.Result.fromObject(lost) }));
  return new sfn.Map(scope, 'Solve parts', { itemsPath: '$.parts', resultPath: '$.outcomes' }).itemProcessor(solve);
}
