// What a service may take of AWS: calls, memory and bought legs. A stack takes seconds to start, so these share another file's.
import { Stack } from 'aws-cdk-lib';
import { EventBus } from 'aws-cdk-lib/aws-events';
import { describe, expect, it } from 'vitest';
import type { Step } from '../../../functions/jobs/steps.ts';
import type { TandemProps } from '../../../infra/index.ts';
import { pathOf } from '../../../infra/local/calls.ts';
import { until } from '../../../infra/local/client.ts';
import { aProblem } from '../../factories.ts';
import { amazonError, amazonServer, roadProblem, town } from '../../travel/road/servers.ts';
import { aBusyDay, type SharedStack } from './harness.ts';

const FOREIGN_BUS = 'arn:aws:events:eu-west-1:111111111111:event-bus/dispatch';

export const QUOTA_PROPS: TandemProps = {
  concurrency: 4,
  memoryMb: 512,
  eventBus: EventBus.fromEventBusArn(new Stack(), 'Bus', FOREIGN_BUS),
  roads: { service: 'amazon-location', maxCellsPerDay: 200 },
};

export function testQuotas(stack: SharedStack): void {
  const { client, gateway, lambda } = stack;

  it("announces a job's end on a bus of another account and region", async () => {
    const id = await client.submit('iterations=5', aProblem());
    await client.ended(id);
    await until(() => stack.announcements(id).length > 0 || gateway.denials.length > 0);
    expect(stack.announcements(id)).toHaveLength(1);
  });

  it('asks Step Functions nothing about running jobs, whether one ends or a minute passes', async () => {
    const gates = new Map<string, () => void>();
    const sweeps: Promise<unknown>[] = [];
    lambda.intercept = async (name, event, proceed) => {
      if (name === 'Split') await new Promise<void>((open) => gates.set((event as Step).jobId, open));
      const answer = proceed();
      if (name === 'Watchdog') sweeps.push(answer);
      return answer;
    };
    const ids: string[] = [];
    // Three fill the service, and the fourth waits.
    for (const workers of [2, 1, 1, 1]) {
      ids.push(await client.submit(`iterations=5&workers=${workers}`, aProblem()));
    }
    await until(() => gates.size === 3);
    const calls: string[] = [];
    gateway.intercept = ({ caller, service, action, input }) => {
      if (caller === 'WatchdogRole' && service === 'states') calls.push(`${action} ${input.name ?? ''}`.trim());
    };

    await lambda.invoke('Watchdog', {});
    expect(calls).toContain('ListExecutions');
    gates.get(ids[2])?.();
    await until(() => gates.size === 4);
    await Promise.all(sweeps);
    expect(new Set(calls)).toEqual(new Set(['ListExecutions', `StartExecution ${ids[3]}-1`]));

    stack.heal();
    for (const open of gates.values()) open();
    await Promise.all(ids.map((id) => client.finalPlan(id)));
  });

  it('keeps small jobs in a warm function, and drops a large one before it reads the next', async () => {
    const store = async (jobId: string, problem: object): Promise<void> => {
      const request = { problem, options: { iterations: 1, workers: 1 }, warnings: [] };
      await client.put(`jobs/${jobId}/submission.json`, JSON.stringify({ version: 1, data: { request } }));
    };
    // A few kilobytes to send, and 150 MB of legs once it is compiled.
    const { locations, orders } = roadProblem(Array.from({ length: 2150 }, (_, k) => [k % 50, Math.floor(k / 50)]));
    const speeds = [1, 2, 3, 4];
    const large = {
      locations: locations.map(({ id, lon, lat }) => ({ id, x: lon, y: lat })),
      orders,
      profiles: Object.fromEntries(speeds.map((speed) => [speed, { type: 'straight-line', speed }])),
      vehicles: speeds.map((speed) => ({ id: `v${speed}`, start: 'p0', profile: `${speed}` })),
    };
    const jobs = ['small', 'large-1', 'large-2', 'large-3'];
    for (const jobId of jobs) await store(jobId, jobId === 'small' ? aBusyDay() : large);
    const read: string[] = [];
    gateway.intercept = ({ key }) => void (key?.endsWith('submission.json') && read.push(key.split('/')[1]));
    for (const jobId of [...jobs, 'large-3', 'small']) {
      await lambda.invoke('Split', { jobId, run: 1, round: 0, startedAt: Date.now(), excused: 0 });
    }
    expect(read).toEqual(jobs);
  });

  describe('with Amazon Location', () => {
    async function amazon(): ReturnType<typeof amazonServer> {
      const server = await amazonServer();
      gateway.standIn = async ({ request }) => {
        const answer = await fetch(server.url + pathOf(request), { method: 'POST', body: request.body.toString() });
        return { status: answer.status, body: await answer.text() };
      };
      return server;
    }
    const ended = async (points: number[][]) => client.ended(await client.submit('iterations=5', roadProblem(points)));
    const billed = async () => (await stack.alarms()).find(({ alarm }) => alarm === 'LegsBilled');

    it('a tile gets five attempts in all, and errors are not billed', async () => {
      const server = await amazon();
      server.interfere = () => amazonError(500, 'InternalServerException');
      const job = await ended(town(10));
      expect(server.requests).toHaveLength(5);
      expect(job).toMatchObject({ status: 'failed', error: { detail: expect.stringContaining('Amazon Location') } });
      expect(job.usage.billedLegs).toBeUndefined();
    });

    it("a job pays for its new legs only, and buys none where they would pass the day's cap", async () => {
      const server = await amazon();
      const [first, second] = [await ended(town(10)), await ended(town(11))];
      expect([first.usage.billedLegs, second.usage.billedLegs, server.cells]).toEqual([100, 21, 121]);
      expect(first.usage.estimatedUsd).toBeGreaterThan(0.05);
      expect(await billed()).toMatchObject({ value: 121, threshold: 160 });

      // Two requests, of which the first would fit.
      expect((await ended(town(15))).error?.detail).toMatch(/104 more legs.*200 legs a day/);
      expect(server.cells).toBe(121);
    });

    it('a plan can be fetched after its legs have expired', async () => {
      await amazon();
      const { id } = await ended(town(3));
      const fetchAll = () =>
        Promise.all(
          ['json', 'csv', 'html', 'vroom', 'geojson'].map(async (format) => {
            const answer = await client.api(`/jobs/${id}/plan?format=${format}`);
            return [answer.status, await answer.text()];
          }),
        );
      const before = await fetchAll();
      expect(before.map(([status]) => status)).toEqual(Array(5).fill(200));
      expect(await client.get(`jobs/${id}/routed.json`)).toBeUndefined();
      expect(await client.get(`work/${id}/routed.json`)).toContain('durations');
      await fetch(`${client.endpoints.s3}/${client.endpoints.bucket}/work/${id}/routed.json`, { method: 'DELETE' });
      expect(await fetchAll()).toEqual(before);
    });
  });
}
