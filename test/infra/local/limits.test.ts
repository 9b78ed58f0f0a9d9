import { request } from 'node:http';
import { Worker } from 'node:worker_threads';
import { describe, expect, it, onTestFinished } from 'vitest';
import { until } from '../../../infra/local/client.ts';
import { faultsOf } from '../../../infra/local/deployment.ts';
import type { Fauxqs } from '../../../infra/local/fauxqs.ts';
import { serve } from '../../../infra/local/http.ts';
import { answerOf } from '../../../infra/local/invocation.ts';
import type { Lambda } from '../../../infra/local/lambda.ts';
import { startPollers } from '../../../infra/local/pollers.ts';
import { Ramp } from '../../../infra/local/ramp.ts';
import type { Template } from '../../../infra/local/template.ts';
import { Throttle } from '../../../infra/local/throttle.ts';

it('lets DescribeExecution through 250 times at once, and then 10 times a second', () => {
  const throttle = new Throttle();
  const passed = (now: number): number =>
    Array.from({ length: 300 }).filter(() => {
      try {
        throttle.take('DescribeExecution', now);
        return true;
      } catch (error) {
        expect(error).toMatchObject({ name: 'ThrottlingException' });
        return false;
      }
    }).length;
  expect([passed(0), passed(2000), passed(3_600_000)]).toEqual([250, 20, 250]);
  expect(() => throttle.take('GetExecutionHistory')).toThrow('has no GetExecutionHistory');
});

it('starts 32 workers in 5.4 s, at once the next time, and slowly again after a quiet spell', () => {
  const ramp = new Ramp(5);
  const startAll = (began: number): number => {
    let now = began;
    for (let running = 0; running < 32; running++) {
      const wait = ramp.waitBeside(running, now);
      ramp.waited(wait);
      now += wait;
    }
    return Math.round(now - began);
  };
  expect([startAll(0), startAll(10_000), startAll(600_000)]).toEqual([5400, 0, 5400]);
});

it.each<[number, object]>([
  [5, { ScalingConfig: { MaximumConcurrency: 7 } }],
  [7, { ProvisionedPollerConfig: { MinimumPollers: 2, MaximumPollers: 2 } }],
])('takes %i of 7 messages at once with %j, and the rest later', async (atOnce, scaling) => {
  const never = new Promise(() => {});
  let [left, started] = [7, 0];
  const sqs = async () => (left-- > 0 ? { Messages: [{}] } : never);
  const invoke = () => {
    started++;
    return never;
  };
  const template = { all: () => [{ EventSourceArn: 'queue', ...scaling }] } as unknown as Template;
  const lambda = { invoke, setConcurrency: () => {} } as unknown as Lambda;
  startPollers(template, { sqs } as unknown as Fauxqs, lambda, new AbortController().signal);
  // Runs all that needs no timer.
  for (let turn = 0; turn < 100; turn++) await Promise.resolve();
  expect(started).toBe(atOnce);
  await until(() => started === 7, 10);
});

it("ends a function whose typed arrays, which are no part of V8's heap, outgrow its memory", async () => {
  const busy = 'const kept = new Float64Array(2 ** 25); for (;;) kept[0]++;';
  const thread = new Worker(busy, { eval: true, resourceLimits: { maxOldGenerationSizeMb: 256 } });
  const answer = answerOf(thread, { seconds: 60, memoryMb: 256, onMemory: () => {} });
  await expect(answer).rejects.toMatchObject({ name: 'Runtime.OutOfMemory' });
});

describe('an endpoint', () => {
  it.each([
    [{}, 200],
    [{ host: 'localhost:8000', origin: 'http://localhost:8000' }, 200],
    [{ host: 'rebound.example' }, 403],
    [{ origin: 'https://other.example' }, 403],
    [{ origin: 'null' }, 403],
  ])('answers a request with %j with %i', async (headers, status) => {
    let answered = false;
    const { url, close } = await serve(async () => {
      answered = true;
      return { status: 200 };
    });
    onTestFinished(close);
    const got = await new Promise((resolve) => request(url, { headers }, (reply) => resolve(reply.statusCode)).end());
    expect([got, answered]).toEqual([status, status === 200]);
  });
});

it.each<[string, Record<string, object>]>([
  ['time zone', { 'AWS::Scheduler::Schedule': { ScheduleExpressionTimezone: '+01:00', Target: {} } }],
  [
    'redrive',
    {
      'AWS::Scheduler::Schedule': { Target: { DeadLetterConfig: { Arn: 'letters' } } },
      'AWS::SQS::Queue': { RedrivePolicy: { deadLetterTargetArn: 'letters' } },
    },
  ],
  [
    'vendedlogs',
    {
      'AWS::ApiGatewayV2::Stage': { AccessLogSettings: { DestinationArn: 'logs' } },
      'AWS::Logs::LogGroup': { arn: 'logs' },
    },
  ],
  ['not both', { 'AWS::Lambda::EventSourceMapping': { ScalingConfig: {}, ProvisionedPollerConfig: {} } }],
])('finds the fault in a template that AWS would not run: %s', (fault, resources) => {
  const template = { all: (type: string) => (resources[type] ? [resources[type]] : []) } as Template;
  expect([...faultsOf(template)]).toEqual([expect.stringContaining(fault)]);
});
