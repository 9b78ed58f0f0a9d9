import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { until } from '../../../infra/local/client.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import { AT_SEA, osrmServer } from '../../travel/road/servers.ts';
import { aBusyDay, expectValid, ordersIn, TestClient, temporaryDirectory } from './harness.ts';

const directory = temporaryDirectory();
afterAll(() => rmSync(directory, { recursive: true }));

describe('npm run local', () => {
  const data = join(directory, 'data');

  async function local(...flags: string[]): Promise<{ client: TestClient; child: ChildProcess }> {
    const file = join(data, 'endpoints.json');
    rmSync(file, { force: true });
    const child = spawn(process.execPath, ['infra/local/serve.ts', '--data', data, ...flags], { stdio: 'ignore' });
    onTestFinished(() => void child.kill('SIGKILL'));
    await until(() => existsSync(file) || child.exitCode !== null);
    return { client: new TestClient(JSON.parse(readFileSync(file, 'utf8'))), child };
  }

  function onRoads(...latitudes: number[]): Problem {
    return {
      travel: { type: 'road' },
      locations: [52.5, ...latitudes].map((lat) => ({ id: `${lat}`, lat, lon: 13.4 })),
      vehicles: [{ id: 'van', start: '52.5' }],
      orders: latitudes.map((lat) => ({ id: `${lat}`, delivery: { location: `${lat}` } })),
    };
  }

  it('finishes its jobs after SIGKILL and a restart, takes road travel from OSRM once, and stops on SIGTERM', async () => {
    const killed = await local();
    const id = await killed.client.submit('time=5&workers=1', aBusyDay());
    const before = await until(async () => (await killed.client.job(id)).summary);
    await killed.client.put('inbox/in-its-grace', '{');
    killed.child.kill('SIGKILL');
    await once(killed.child, 'exit');

    const osrm = await osrmServer();
    const { client, child } = await local('--osrm', osrm.url);
    const plan = await client.finalPlan(id);
    expectValid(aBusyDay(), plan);
    expect(plan.summary.cost).toBeLessThanOrEqual(before.cost);
    expect(await client.awaited('results/in-its-grace/error.json')).toMatchObject({ kind: 'input' });

    const byRoad = async () => client.finalPlan(await client.submit('iterations=5&workers=1', onRoads(52.6, AT_SEA)));
    const routed = await byRoad();
    expect([ordersIn(routed), routed.summary.distance]).toEqual([['52.6'], 20]);
    expect(routed.unserved).toMatchObject([{ order: `${AT_SEA}`, reason: 'unreachable' }]);
    const requests = osrm.requests.length;
    expect((await byRoad()).routes).toEqual(routed.routes);
    expect(osrm.requests).toHaveLength(requests);

    const tooMany = onRoads(...Array.from({ length: 2001 }, (_, index) => (50_000 + index) / 1000));
    expect(await client.ended(await client.submit('iterations=5', tooMany))).toMatchObject({
      error: { kind: 'input' },
    });
    expect(osrm.requests).toHaveLength(requests);

    child.kill('SIGTERM');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

describe('npm start', () => {
  const start = (...words: string[]): Promise<{ status: unknown; stdout: string; stderr: string }> =>
    new Promise((resolve) => {
      execFile(process.execPath, ['infra/local/start.ts', ...words], { timeout: 80_000 }, (error, stdout, stderr) =>
        resolve({ status: error ? error.code : 0, stdout, stderr }),
      );
    });
  const [report, bad] = ['report.html', 'bad.json'].map((name) => join(directory, name));
  writeFileSync(bad, '{"orders": [');
  // Started now, so that they run beside the test above, which mostly waits.
  const example = start('--method', 'hybrid', '--time', '1', '--report', report);
  const refused = example.then(() => Promise.all([start(bad), start('missing.json')]));

  it('plans the example, shows its rounds and its table, and writes the report', async () => {
    const { status, stdout, stderr } = await example;
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/^Round 1 \(cluster\): .* vehicles, cost \d/m);
    expect(stdout).toMatch(/pickup/i);
    expect(readFileSync(report, 'utf8')).toMatch(/^<!doctype html>/i);
  });

  it('exits with 2, and no stack trace, for a bad file or none', async () => {
    expect(await refused).toMatchObject(
      [/bad\.json.*line 1/, /cannot be read/].map((cause) => ({ status: 2, stderr: expect.stringMatching(cause) })),
    );
    for (const { stderr } of await refused) expect(stderr).not.toMatch(/^\s+at /m);
  });
});
