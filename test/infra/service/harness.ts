import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect } from 'vitest';
import type { JobView } from '../../../functions/jobs/record.ts';
import type { Call } from '../../../infra/local/calls.ts';
import { LocalClient, until } from '../../../infra/local/client.ts';
import type { BusEvent } from '../../../infra/local/events.ts';
import { outputOf } from '../../../infra/local/http.ts';
import { type LocalOptions, startLocalStack } from '../../../infra/local/stack.ts';
import { checkPlan } from '../../../shared/model/check/index.ts';
import type { Plan } from '../../../shared/model/plan.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import { resolveProblem } from '../../../shared/model/resolve/index.ts';
import { travelTables } from '../../../shared/travel/index.ts';
import { anOrder, aProblem, aVehicle } from '../../factories.ts';

export const QUICK = '{"iterations":20,"workers":1}';

export const FLEET = 'id,count,capacity,start_lat,start_lon\nvan,2,10,52.5,13.4\n';

export function orderSheet(...ids: string[]): string {
  const rows = ids.map((id, index) => `${id},1,52.5${index + 1},13.41,52.4${index + 1},13.3${id.length}\n`);
  return `id,load,pickup_lat,pickup_lon,delivery_lat,delivery_lon\n${rows.join('')}`;
}

/** Too large to be solved exactly, so that it takes several rounds. */
export function aBusyDay(orders = 24): Problem {
  return aProblem({
    vehicles: [aVehicle({ count: 6, capacity: 3, shift: [0, 700] })],
    orders: Array.from({ length: orders }, (_, i) =>
      anOrder(`o${i}`, { x: (i * 37) % 61, windows: [[i * 9, i * 9 + 150]] }, (i * 23) % 53, { load: 1 + (i % 2) }),
    ),
  });
}

export function expectValid(problem: Problem, plan: Plan): void {
  const resolved = resolveProblem(problem);
  expect(checkPlan(resolved, travelTables(resolved), plan).violations).toEqual([]);
  expect(plan.summary.served).toBe(problem.orders.length);
}

export const ordersIn = ({ routes }: Plan): string[] =>
  [...new Set(routes.flatMap(({ stops }) => stops.flatMap(({ order }) => order ?? [])))].sort();

export const temporaryDirectory = (): string => mkdtempSync(join(tmpdir(), 'tandem-test-'));

export class TestClient extends LocalClient {
  post(path: string, body?: unknown, headers: Record<string, string> = {}): Promise<Response> {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array;
    return this.api(path, { method: 'POST', headers, body: isRaw ? Buffer.from(body) : JSON.stringify(body) });
  }

  async submit(query: string, problem?: unknown, path = '/jobs'): Promise<string> {
    const response = await this.post(`${path}?${query}`, problem);
    const answer = await response.json();
    expect(response.status, answer.detail).toBe(202);
    return answer.id;
  }

  async upload(content: string | Uint8Array): Promise<string> {
    const { id, url } = await (await this.post('/uploads')).json();
    expect((await fetch(url, { method: 'PUT', body: Buffer.from(content) })).status).toBe(200);
    return id;
  }

  ended(id: string): Promise<JobView> {
    return until(async () => {
      const job = await this.job(id);
      return job.endedAt !== undefined && job;
    });
  }

  async plan(id: string): Promise<Plan> {
    return (await this.api(`/jobs/${id}/plan`)).json();
  }

  async finalPlan(id: string): Promise<Plan> {
    expect(await this.ended(id)).toMatchObject({ status: 'succeeded' });
    return this.plan(id);
  }

  /** Calls SQS or DynamoDB. */
  async aws<Output>(target: string, input: object): Promise<Output> {
    const headers = { 'content-type': 'application/x-amz-json-1.0', 'x-amz-target': target };
    const response = await fetch(this.endpoints.s3, { method: 'POST', headers, body: JSON.stringify(input) });
    return outputOf({ status: response.status, body: await response.text() });
  }
}

/** One stack for all of a file's tests. After each, faults are lifted, and no function may have lacked a right. */
export async function sharedStack(options: Omit<LocalOptions, 'data'> = {}) {
  const data = temporaryDirectory();
  const events: BusEvent[] = [];
  const stack = await startLocalStack({
    data,
    onEvent: (event) => events.push(event),
    props: { defaultWorkers: 1, ...options.props },
    waits: { grace: 0, retry: 0, ...options.waits },
  });
  const { gateway, lambda } = stack;
  const healthy = { call: gateway.intercept, invocation: lambda.intercept };
  const heal = (): void => {
    gateway.intercept = healthy.call;
    lambda.intercept = healthy.invocation;
  };
  afterEach(({ task }) => {
    heal();
    if (task.result?.state === 'fail') console.error(readFileSync(join(data, 'log.jsonl'), 'utf8').slice(-8000));
    expect(gateway.denials).toEqual([]);
  });
  afterAll(async () => {
    await stack.stop();
    rmSync(data, { recursive: true });
  });

  /** Keeps the first invocation that fits from starting, until it is released. */
  const hold = <Event>(name: string, fits: (event: Event) => boolean = () => true) => {
    let release = (): void => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    const reached = new Promise<Event>((resolve) => {
      lambda.intercept = async (invoked, event, proceed) => {
        if (invoked === name && fits(event as Event)) {
          lambda.intercept = healthy.invocation;
          resolve(event as Event);
          await released;
        }
        return proceed();
      };
    });
    return { reached, release };
  };

  /** Resolves when the gateway has seen such a call. */
  const called = (fits: (call: Call) => boolean): Promise<void> =>
    new Promise((resolve) => {
      gateway.intercept = (call) => fits(call) && resolve();
    });

  const announcements = (id: string): BusEvent[] => events.filter(({ detail }) => detail.id === id);
  const announced = (id: string): Promise<BusEvent> => until(() => announcements(id)[0]);
  const runsOf = (id: string) =>
    [...stack.stepFunctions.executions].flatMap(([arn, run]) => (arn.includes(id) ? run : []));

  return {
    ...stack,
    data,
    client: new TestClient(stack.endpoints),
    heal,
    hold,
    called,
    announcements,
    announced,
    runsOf,
  };
}

export type SharedStack = Awaited<ReturnType<typeof sharedStack>>;
