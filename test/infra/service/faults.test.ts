import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { SQSEvent } from 'aws-lambda';
import { describe, expect, it } from 'vitest';
import type { JobError } from '../../../functions/jobs/record.ts';
import type { PartTask, SolvedStep, Step } from '../../../functions/jobs/steps.ts';
import { until } from '../../../infra/local/client.ts';
import { namedError } from '../../../infra/local/http.ts';
import type { Plan } from '../../../shared/model/plan.ts';
import { aProblem } from '../../factories.ts';
import { aBusyDay, expectValid, QUICK, sharedStack } from './harness.ts';
import { QUOTA_PROPS, testQuotas } from './quotas.ts';

const stack = await sharedStack({ props: QUOTA_PROPS, waits: { shortestRound: 0.2, longestRound: 2, slack: 2 } });
const { client, gateway, lambda } = stack;

// Sent now, so that the poison's five deliveries pass beside the other tests' jobs.
for (const MessageBody of ['{"Event":"s3:TestEvent"}', 'not JSON']) {
  await client.aws('AmazonSQS.SendMessage', { QueueUrl: 'JobsQueue', MessageBody });
}

const day = aBusyDay();
const BUDGET = 'iterations=300&workers=2&seed=5';

const solving = promisify(execFile)(process.execPath, [
  ...['dist/cli.js', 'solve', '-', '--format', 'json'],
  ...[...new URLSearchParams(BUDGET)].flatMap(([name, value]) => [`--${name}`, value]),
]);
solving.child.stdin?.end(JSON.stringify(day));
const onThreads: Plan = JSON.parse((await solving).stdout);

const taskOf = (event: unknown): PartTask => JSON.parse((event as SQSEvent).Records[0].body).task;
const injected = (name = 'Injected'): Error => namedError(name, 'Injected by a test');

describe('the stack gives the plan that threads give', () => {
  it('for the same seed, iterations and workers', async () => {
    expect(onThreads.search?.rounds.length).toBeGreaterThan(2);
    expect(await client.finalPlan(await client.submit(BUDGET, day))).toEqual(onThreads);
  });

  it('when every step and every message runs twice', async () => {
    lambda.intercept = async (name, _, proceed) => {
      if (name !== 'Api') await proceed();
      return proceed();
    };
    const id = await client.submit(BUDGET, day);
    expect(await client.finalPlan(id)).toEqual(onThreads);
    await until(() => stack.runsOf(id)[0].status === 'SUCCEEDED');
    expect([stack.runsOf(id).length, stack.announcements(id).length]).toEqual([1, 1]);
  });

  it('when the stores fail in a way that their clients do not retry', async () => {
    const left = new Map([
      ['IntakeRole GetItem', 1],
      ['MergeRole UpdateItem', 2],
      ['SolveRole PutObject', 1],
      ['FinishRole BatchWriteItem', 2],
    ]);
    gateway.intercept = ({ caller, action }) => {
      const failures = left.get(`${caller} ${action}`);
      if (!failures) return;
      left.set(`${caller} ${action}`, failures - 1);
      throw injected();
    };
    expect(await client.finalPlan(await client.submit(BUDGET, day))).toEqual(onThreads);
    await until(() => [...left.values()].every((failures) => failures === 0));
  });

  it('when the table and the bucket answer that they are throttled', async () => {
    const throttled = new Set<string>();
    gateway.intercept = ({ caller, service }) => {
      if (!['s3', 'dynamodb'].includes(service) || throttled.has(`${caller} ${service}`)) return;
      throttled.add(`${caller} ${service}`);
      throw injected(service === 's3' ? 'SlowDown' : 'ProvisionedThroughputExceededException');
    };
    expect(await client.finalPlan(await client.submit(BUDGET, day))).toEqual(onThreads);
  });

  it('when an execution dies, without repeating a finished round', async () => {
    const split = stack.hold<Step>('Split', ({ round }) => round === 2);
    const id = await client.submit(BUDGET, day);
    await split.reached;
    const resumed = stack.hold<Step>('Split');
    stack.runsOf(id)[0].end('FAILED', 'States.Runtime');
    expect(await resumed.reached).toMatchObject({ run: 2, round: 2 });
    split.release();
    resumed.release();
    expect(await client.finalPlan(id)).toEqual(onThreads);
  });

  it('when the job outlasts the history of several executions', async () => {
    lambda.intercept = (name, event, proceed) => {
      if (name === 'Merge') (event as SolvedStep).firstRound = -1000;
      return proceed();
    };
    const id = await client.submit(BUDGET, day);
    expect(await client.finalPlan(id)).toEqual(onThreads);
    expect(stack.runsOf(id)).toHaveLength(onThreads.search?.rounds.length ?? 0);
  });
});

describe('a job ends', () => {
  it('with a valid plan when a worker crashes and then hangs, and goes on searching after the loss', async () => {
    let attempts = 0;
    lambda.intercept = async (name, event, proceed) => {
      if (name !== 'Solve' || taskOf(event).round !== 1) return proceed();
      if (attempts++ > 0) return null;
      gateway.intercept = ({ action }) => action === 'SendTaskHeartbeat' && attempts === 1 && lambda.kill('Solve');
      return proceed();
    };
    const id = await client.submit('time=3', day);
    const plan = await client.finalPlan(id);
    expectValid(day, plan);
    expect(attempts).toBe(2);
    expect((await client.job(id)).usage.lostParts).toBeGreaterThan(0);
    expect(plan.warnings.join()).toContain('failed workers');
  });

  it('with the time given back that its workers took to start', async () => {
    const steps: Step[] = [];
    lambda.intercept = async (name, event, proceed) => {
      // As if the part had waited 5 s for a poller.
      if (name === 'Solve') (event as SQSEvent).Records[0].attributes.SentTimestamp = `${Date.now() - 5000}`;
      if (name === 'Merge') (event as SolvedStep).sentAt -= 1000;
      const answer = await proceed();
      if (name === 'Merge') steps.push(answer as Step);
      return answer;
    };
    await client.finalPlan(await client.submit('iterations=5', aProblem()));
    expect(steps[0].excused).toBeGreaterThanOrEqual(1);
  });

  it('as failed, with the cause and its best plan, when its executions keep dying', async () => {
    lambda.intercept = (name, event, proceed) =>
      name === 'Merge' && (event as Step).round === 1 ? Promise.reject(injected('Runtime.OutOfMemory')) : proceed();
    const id = await client.submit(BUDGET, day);
    const { status, error } = await client.ended(id);
    expect([status, error?.kind]).toEqual(['failed', 'internal']);
    expect(error?.detail).toContain('Runtime.OutOfMemory');
    expectValid(day, await client.plan(id));
    expect((await stack.announced(id)).detail.status).toBe('failed');
    const raised = (await stack.alarms()).filter(({ value, threshold }) => value >= threshold);
    expect(raised.map(({ alarm }) => alarm)).toContain('RunsFailed');
  });

  it('as failed, not with an empty plan, when no worker ever answers', async () => {
    gateway.intercept = ({ caller, service }) => {
      if (caller === 'SolveRole' && service === 's3') throw injected();
    };
    await client.put('inbox/workers/options.json', QUICK);
    await client.put('inbox/workers/day', JSON.stringify(day));
    expect((await client.awaited<JobError>('results/workers/day/error.json')).detail).toContain('NoPartSolved');
  });

  it('as failed when its file defeats the intake every time', async () => {
    gateway.intercept = ({ key, request }) => {
      if (key === 'inbox/poison' && request.method === 'GET') throw injected();
    };
    // Each delivery takes a second, so the second stands for the fifth. The poison message below has all five.
    lambda.intercept = (name, event, proceed) => {
      const [record] = name === 'Intake' ? (event as SQSEvent).Records : [];
      if (record?.body.includes('poison') && record.attributes.ApproximateReceiveCount === '2') {
        record.attributes.ApproximateReceiveCount = '5';
      }
      return proceed();
    };
    await client.put('inbox/poison', '{}');
    expect(await client.awaited('results/poison/error.json')).toMatchObject({ kind: 'internal' });
  });

  it('although its message was never queued, once the watchdog has looked', async () => {
    gateway.intercept = ({ action }) => {
      if (action === 'SendMessage') throw injected();
    };
    const id = await client.submit('iterations=5', aProblem());
    await lambda.invoke('Watchdog', {});
    expectValid(aProblem(), await client.finalPlan(id));
  });

  it('beside a poison message, which has become a dead letter', async () => {
    await until(async () => (await stack.alarms()).some(({ alarm, value }) => alarm === 'DeadLetters' && value === 1));
    const receive = { QueueUrl: 'DeadLetters', MaxNumberOfMessages: 10 };
    const letters = await until(
      async () => (await client.aws<{ Messages?: object[] }>('AmazonSQS.ReceiveMessage', receive)).Messages,
    );
    expect(letters).toMatchObject([{ Body: 'not JSON' }]);
  });
});

describe('within its quotas the service', () => testQuotas(stack));
