import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { JobError, JobView } from '../../../functions/jobs/record.ts';
import { until } from '../../../infra/local/client.ts';
import { namedError } from '../../../infra/local/http.ts';
import type { Plan } from '../../../shared/model/plan.ts';
import { anOrder, aProblem } from '../../factories.ts';
import { expectValid, FLEET, orderSheet, ordersIn, QUICK, sharedStack } from './harness.ts';

const stack = await sharedStack({
  props: { nightly: { timeZone: 'Pacific/Auckland' } },
  waits: { grace: 1, fleet: 8 },
});
const { client } = stack;
const withOrder = (id: string): string => JSON.stringify(aProblem({ orders: [anOrder(id, 1, 2)] }));
const jobsFor = async (results: string): Promise<JobView[]> =>
  (await client.jobs()).filter((job) => job.results === results);

// Dropped now, so that its wait for a fleet passes during the other tests.
await client.put('inbox/alone/orders.csv', orderSheet('A'));

describe('the inbox', () => {
  it.concurrent('answers a file with an awkward name with a plan, a sheet, a report and a record of the files used', async () => {
    const problem = aProblem();
    await client.put('inbox/März 3/options.json', QUICK);
    await client.put('inbox/März 3/a + b %20?.json', JSON.stringify(problem));
    const results = 'results/März 3/a + b %20?.json/';
    expectValid(problem, await client.awaited<Plan>(`${results}plan.json`));
    expect(await client.get(`${results}plan.csv`)).toContain('van');
    expect(await client.get(`${results}report.html`)).toMatch(/^<!doctype html>/i);
    expect(await client.get(`${results}drivers.zip`)).toContain('van.html');
    const job = await client.awaited<JobView>(`${results}job.json`);
    expect(job.status).toBe('succeeded');
    expect(job.files.map(({ key }) => key)).toEqual(['inbox/März 3/a + b %20?.json', 'inbox/März 3/options.json']);
    expect(await stack.announced(job.id)).toMatchObject({ 'detail-type': 'Job Ended', detail: { results } });
  });

  it.concurrent('replaces a plan with an error and the error with a plan, and leaves the file where it was', async () => {
    await client.put('inbox/turns/options.json', QUICK);
    await client.put('inbox/turns/day', withOrder('A'));
    await client.awaited('results/turns/day/plan.json');

    await client.put('inbox/turns/day', '{"orders": [');
    const error = await client.awaited<JobError>('results/turns/day/error.json');
    expect(error).toMatchObject({ kind: 'input', errors: [{ where: expect.stringMatching(/line 1/) }] });
    for (const name of ['plan.json', 'plan.csv', 'report.html', 'drivers.zip']) {
      expect(await client.get(`results/turns/day/${name}`)).toBeUndefined();
    }
    expect(await client.get('inbox/turns/day')).toBe('{"orders": [');

    await client.put('inbox/turns/day', withOrder('B'));
    expect(ordersIn(await client.awaited('results/turns/day/plan.json'))).toEqual(['B']);
    expect(await client.get('results/turns/day/error.json')).toBeUndefined();
  });

  it.concurrent('names the options file where that is at fault', async () => {
    await client.put('inbox/typo/options.json', '{"tme": 3}');
    await client.put('inbox/typo/day', withOrder('A'));
    expect((await client.awaited<JobError>('results/typo/day/error.json')).detail).toMatch(/options\.json.*tme.*time/);
  });

  it.concurrent('fails a file whose results would have too long a key', async () => {
    const key = `inbox/${'ä'.repeat(509)}`;
    await client.put(key, withOrder('A'));
    const job = await until(async () => (await client.jobs()).find(({ files }) => files[0]?.key === key));
    expect(job).toMatchObject({ status: 'failed', error: { detail: expect.stringContaining('too long') } });
  });

  it('waits for a fleet that comes after its orders, and starts no job for it, for options or for a folder', async () => {
    const lookedForFleet = stack.called(({ key }) => key === 'inbox/late/fleet.csv');
    await client.put('inbox/late/', '');
    await client.put('inbox/late/options.json', QUICK);
    await client.put('inbox/late/orders.csv', orderSheet('A', 'B'));
    await lookedForFleet;
    await client.put('inbox/late/fleet.csv', FLEET);
    expect(ordersIn(await client.awaited('results/late/orders.csv/plan.json'))).toEqual(['A', 'B']);
    expect((await client.jobs()).filter(({ results }) => results?.startsWith('results/late/'))).toHaveLength(1);
  });

  it('puts a fresh file back for its grace, and so uses options that come just after it', async () => {
    const intake = stack.hold<{ Records: { body: string }[] }>('Intake', ({ Records }) =>
      Records[0].body.includes('grace/'),
    );
    await client.put('inbox/grace/day.json', withOrder('A'));
    const [record] = (await intake.reached).Records;
    // As if the event had only just happened, however slow this machine is.
    record.body = record.body.replace(
      /"eventTime":".*?"/,
      `"eventTime":"${new Date(Date.now() + 1000).toISOString()}"`,
    );
    stack.gateway.intercept = async ({ input }) => {
      if (String(input.MessageBody).includes('grace/'))
        await client.put('inbox/grace/options.json', '{"seed":7,"iterations":5}');
    };
    intake.release();
    expect((await client.awaited<Plan>('results/grace/day.json/plan.json')).search?.seed).toBe(7);
  });

  it("keeps the newest upload's plan when an older upload's job ends later", async () => {
    await client.put('inbox/twice/options.json', QUICK);
    const finish = stack.hold<{ jobId: string }>('Finish');
    await client.put('inbox/twice/day', withOrder('old'));
    const { jobId } = await finish.reached;
    await client.put('inbox/twice/day', withOrder('new'));
    await client.awaited('results/twice/day/plan.json');
    finish.release();
    expect(ordersIn(await client.finalPlan(jobId))).toEqual(['old']);
    expect(ordersIn(await client.awaited('results/twice/day/plan.json'))).toEqual(['new']);
  });

  it('makes one job of events that come twice and out of order', async () => {
    const withheld: unknown[] = [];
    stack.lambda.intercept = async (name, event, proceed) => {
      if (name !== 'Intake' || !JSON.stringify(event).includes('echo/day')) return proceed();
      withheld.push(event);
      return null;
    };
    await client.put('inbox/echo/options.json', QUICK);
    await client.put('inbox/echo/day', withOrder('old'));
    await until(() => withheld.length === 1);
    await client.put('inbox/echo/day', withOrder('new'));
    await until(() => withheld.length === 2);
    stack.heal();
    const deliver = () => Promise.all([1, 0, 1].map((index) => stack.lambda.invoke('Intake', withheld[index])));
    await deliver();
    expect(ordersIn(await client.awaited('results/echo/day/plan.json'))).toEqual(['new']);
    await deliver();
    const jobs = await jobsFor('results/echo/day/');
    expect(jobs).toHaveLength(1);
    expect(stack.runsOf(jobs[0].id)).toHaveLength(1);
  });

  it('fails orders whose fleet never comes', async () => {
    expect((await client.awaited<JobError>('results/alone/orders.csv/error.json')).detail).toContain('fleet.csv');
  });
});

describe('the nightly run', () => {
  const fire = async (firing: object): Promise<unknown> =>
    (await fetch(client.endpoints.nightly, { method: 'POST', body: JSON.stringify(firing) })).json();
  const setUp = async (site: string, files: Record<string, string>): Promise<void> => {
    for (const [name, body] of Object.entries({ 'options.json': QUICK, ...files })) {
      await client.put(`nightly/${site}/${name}`, body);
    }
  };
  /** Fires, and waits until the intake has dealt with the site. */
  const fireAndWait = async (site: string, date: string): Promise<void> => {
    const taken = new Promise((resolve) => {
      stack.lambda.intercept = (name, event, proceed) => {
        const result = proceed();
        if (name === 'Intake' && JSON.stringify(event).includes(site)) resolve(result);
        return result;
      };
    });
    await fire({ site, date });
    expect(await taken).toEqual({ batchItemFailures: [] });
  };

  it("plans tomorrow in the deployment's zone from the good files, once, and sets the bad ones aside", async () => {
    await setUp('north', {
      'fleet.csv': FLEET,
      'orders/a.csv': orderSheet('A1', 'A2'),
      'orders/b c+.csv': orderSheet('B'),
      'orders/broken.csv': orderSheet('C').replace('52.51', 'north'),
      'orders/repeat.csv': orderSheet('A1', 'D'),
    });
    const firing = { firedAt: '2027-03-01T12:00:00Z' };
    expect(await Promise.all([fire(firing), fire(firing)])).toEqual(
      Array(2).fill({ date: '2027-03-03', sites: ['north'] }),
    );

    const plan = await client.awaited<Plan>('results/nightly/north/2027-03-03/plan.json');
    expect(ordersIn(plan)).toEqual(['A1', 'A2', 'B']);
    expect(plan.routes[0].stops[0].departureTime).toMatch(/^2027-03-03/);
    expect(plan.warnings.filter((warning) => warning.includes('set aside'))).toHaveLength(2);
    expect(await client.get('nightly/north/archive/2027-03-03/b c+.csv')).toBe(orderSheet('B'));
    const rejected = 'nightly/north/rejected/2027-03-03/';
    expect(await client.get(`${rejected}broken.csv.error.json`)).toMatch(/row 2.*pickup_lat/);
    expect(await client.get(`${rejected}repeat.csv.error.json`)).toContain('earlier file');
    expect(await client.get(`${rejected}repeat.csv`)).toBe(orderSheet('A1', 'D'));
    for (const name of ['a.csv', 'broken.csv'])
      expect(await client.get(`nightly/north/orders/${name}`)).toBeUndefined();

    await client.put('nightly/north/orders/a.csv', orderSheet('later'));
    await fireAndWait('north', '2027-03-03');
    expect(await jobsFor('results/nightly/north/2027-03-03/')).toHaveLength(1);
    expect(await client.get('nightly/north/orders/a.csv')).toBe(orderSheet('later'));
  });

  it('makes no job of an empty night', async () => {
    await setUp('quiet', { 'fleet.csv': FLEET, 'orders/': '' });
    await fireAndWait('quiet', '2027-03-03');
    expect(await jobsFor('results/nightly/quiet/2027-03-03/')).toEqual([]);
  });

  it('leaves the orders of a site with a bad fleet, and plans them once it is mended', async () => {
    await setUp('south', { 'fleet.csv': FLEET.replace('10', 'lots'), 'orders/a.csv': orderSheet('A') });
    await fire({ site: 'south', date: '2027-03-03' });
    expect((await client.awaited<JobError>('results/nightly/south/2027-03-03/error.json')).detail).toContain(
      'fleet.csv',
    );
    await client.put('nightly/south/fleet.csv', FLEET);
    await fire({ site: 'south', date: '2027-03-03' });
    expect(ordersIn(await client.awaited('results/nightly/south/2027-03-03/plan.json'))).toEqual(['A']);
    expect(await client.get('results/nightly/south/2027-03-03/error.json')).toBeUndefined();
  });

  it('plans a night again whose job has failed, once its sheets are back', async () => {
    await setUp('east', { 'fleet.csv': FLEET, 'orders/a.csv': orderSheet('A') });
    stack.lambda.intercept = (name, _, proceed) =>
      name === 'Prepare' ? Promise.reject(namedError('Injected', 'Injected')) : proceed();
    await fire({ site: 'east', date: '2027-03-03' });
    await client.awaited('results/nightly/east/2027-03-03/error.json');
    stack.heal();
    await client.put('nightly/east/orders/a.csv', orderSheet('A', 'B'));
    await fire({ site: 'east', date: '2027-03-03' });
    expect(ordersIn(await client.awaited('results/nightly/east/2027-03-03/plan.json'))).toEqual(['A', 'B']);
  });

  it.each(['PutObject', 'DeleteObject'])('plans a sheet once although its move fails at %s', async (failing) => {
    const site = `stuck-${failing}`;
    const planOf = (date: string): Promise<Plan> => client.awaited(`results/nightly/${site}/${date}/plan.json`);
    const notMoved = async () => (await stack.alarms()).find(({ alarm }) => alarm === 'SheetsNotMoved')?.value ?? 0;
    const before = await notMoved();
    await setUp(site, { 'fleet.csv': FLEET, 'orders/a.csv': orderSheet('A'), 'orders/repeat.csv': orderSheet('A') });
    stack.gateway.intercept = ({ caller, action, key }) => {
      if (caller === 'IntakeRole' && action === failing && key?.startsWith('nightly/')) {
        throw namedError('AccessDenied', 'Injected');
      }
    };
    await fireAndWait(site, '2027-03-03');
    expect(ordersIn(await planOf('2027-03-03'))).toEqual(['A']);
    expect(await notMoved()).toBe(before + 2);

    await client.put(`nightly/${site}/orders/b.csv`, orderSheet('B'));
    await fireAndWait(site, '2027-03-04');
    const second = await planOf('2027-03-04');
    expect(ordersIn(second)).toEqual(['B']);
    expect(second.warnings[0]).toMatch(/a\.csv was left over from the plan for 2027-03-03/);

    stack.heal();
    await fireAndWait(site, '2027-03-05');
    expect(await jobsFor(`results/nightly/${site}/2027-03-05/`)).toEqual([]);
    expect(await client.get(`nightly/${site}/archive/2027-03-03/a.csv`)).toBe(orderSheet('A'));
    expect(await client.get(`nightly/${site}/rejected/2027-03-03/repeat.csv.error.json`)).toContain('earlier file');
    expect(await client.get(`nightly/${site}/orders/b.csv`)).toBeUndefined();
  });

  it('gives a sheet to one of two nights that read it at the same moment', async () => {
    await setUp('rivals', { 'fleet.csv': FLEET, 'orders/a.csv': orderSheet('A') });
    let readers = 0;
    stack.gateway.intercept = async ({ action, key }) => {
      if (action !== 'PutObject' || !key?.endsWith('submission.json')) return;
      readers++;
      await until(() => readers >= 2, 10);
    };
    const dates = ['2027-03-03', '2027-03-04'];
    await Promise.all(dates.map((date) => fire({ site: 'rivals', date })));
    const ends = dates.map(async (date) =>
      client.ended((await until(async () => (await jobsFor(`results/nightly/rivals/${date}/`))[0])).id),
    );
    expect((await Promise.all(ends)).map(({ status }) => status).sort()).toEqual(['failed', 'succeeded']);
  });

  it('archives nothing until the job is recorded', async () => {
    await setUp('west', { 'fleet.csv': FLEET, 'orders/a.csv': orderSheet('A') });
    const whileUnrecorded: unknown[] = [];
    stack.gateway.intercept = async ({ action }) => {
      if (action !== 'PutItem' || whileUnrecorded.length === 2) return;
      whileUnrecorded.push(await client.get('nightly/west/orders/a.csv'));
      throw namedError('InternalFailure', 'Injected');
    };
    await fire({ site: 'west', date: '2027-03-03' });
    expect(ordersIn(await client.awaited('results/nightly/west/2027-03-03/plan.json'))).toEqual(['A']);
    expect(whileUnrecorded).toEqual([orderSheet('A'), orderSheet('A')]);
    expect(await client.get('nightly/west/archive/2027-03-03/a.csv')).toBe(orderSheet('A'));
  });
});

describe('npm run smoke', () => {
  function smoke(): Promise<{ code: unknown; lines: string[] }> {
    const file = join(stack.data, 'endpoints.json');
    writeFileSync(file, JSON.stringify(client.endpoints));
    return new Promise((resolve) => {
      execFile(process.execPath, ['infra/smoke/main.ts', file], (error, stdout, stderr) =>
        resolve({
          code: error?.code ?? 0,
          lines: `${stdout}${stderr}`
            .trim()
            .split(/\n(?! )/)
            .sort(),
        }),
      );
    });
  }

  it('passes each way in, and leaves no site behind', async () => {
    expect(await smoke()).toEqual({
      code: 0,
      lines: ['api', 'bucket', 'nightly'].map((way) => expect.stringMatching(`^${way}: passed, with a valid plan`)),
    });
    expect(await (await fetch(`${client.endpoints.s3}/tandem?list-type=2`)).text()).not.toContain('smoke-');
  });

  it('says which step failed and where to look', async () => {
    stack.lambda.intercept = (name, _, proceed) =>
      ['Merge', 'Nightly'].includes(name) ? Promise.reject(namedError('Injected', 'Broken')) : proceed();
    expect(await smoke()).toEqual({
      code: 1,
      lines: [
        expect.stringMatching(/^api: FAILED while waiting for job (\w+) to end.*Injected.*Look at the execution \1-1/s),
        expect.stringMatching(/^bucket: FAILED while waiting for job (\w+) to end.*Injected.*execution \1-1/s),
        expect.stringMatching(/^nightly: FAILED while firing the nightly function.*Look at the Nightly log/s),
      ],
    });
  });
});
