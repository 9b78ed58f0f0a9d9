import { readdirSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Duration } from 'aws-cdk-lib';
import { describe, expect, it } from 'vitest';
import { pageSchema, problemDetailsSchema } from '../../../functions/api/schemas.ts';
import { jobSchema } from '../../../functions/jobs/record.ts';
import type { Step } from '../../../functions/jobs/steps.ts';
import { until } from '../../../infra/local/client.ts';
import { FORMAT_NAMES, FORMATS } from '../../../shared/formats/catalog.ts';
import { readPlan, readProblem } from '../../../shared/formats/index.ts';
import type { PlanOutline } from '../../../shared/model/plan.ts';
import { columnsAnswerSchema } from '../../../shared/model/sheet-columns.ts';
import { aFile, anOrder, aProblem, aVehicle, projectFile } from '../../factories.ts';
import { runJob } from '../../pipeline-loop.ts';
import { aBusyDay, expectValid, FLEET, orderSheet, ordersIn, sharedStack } from './harness.ts';

const stack = await sharedStack({ props: { concurrency: 2, maxTime: Duration.minutes(10) } });
const { client } = stack;

async function refusal(answer: Promise<Response>) {
  const response = await answer;
  expect(response.headers.get('content-type')).toBe('application/problem+json');
  const details = problemDetailsSchema.parse(await response.json());
  expect(details.status).toBe(response.status);
  return details;
}

it('shows how a sheet is read, and starts no job', async () => {
  const before = await client.jobs();
  const body = 'Auftrag,lat,lon,Zz\nA,52.5,13.4,10:00';
  const answer = await client.api(`/columns?fleet=${await client.upload(FLEET)}`, { method: 'POST', body });
  const { columns, faults } = columnsAnswerSchema.parse(await answer.json());
  expect(columns.slice(0, 4).map(({ field }) => field)).toEqual(['id', 'lat', 'lon', null]);
  expect(faults).toEqual([]);
  expect(await client.jobs()).toEqual(before);
});

describe('a job', () => {
  it('succeeds, reports what it used, and has its routes in the table', async () => {
    const id = await client.submit('iterations=200&workers=2&seed=3', aBusyDay());
    const plan = await client.finalPlan(id);
    expectValid(aBusyDay(), plan);
    const job = jobSchema.parse(await client.job(id));
    expect(job.summary).toEqual(plan.summary);
    expect(job.usage.estimatedUsd).toBeGreaterThan(0);
    expect(job.usage.parts).toBeGreaterThan(1);
    expect(await stack.announced(id)).toMatchObject({ source: 'tandem', detail: { status: 'succeeded', version: 1 } });

    const { Items } = await client.aws<{ Items: { json: { S: string } }[] }>('DynamoDB_20120810.Query', {
      TableName: client.endpoints.table,
      KeyConditionExpression: 'pk = :pk AND begins_with(sk, :route)',
      ExpressionAttributeValues: { ':pk': { S: `job#${id}` }, ':route': { S: 'route#' } },
    });
    expect(Items.map((item) => JSON.parse(item.json.S))).toEqual(plan.routes);
  });

  it.each(['wholesale-round', 'long-haul'])('gives the plan of threads under the further rules: %s', async (name) => {
    const { problem } = await readProblem(projectFile(`instances/${name}.json`));
    const plan = await client.finalPlan(await client.submit('iterations=200&workers=2', problem));
    expect(plan.routes).toEqual(runJob(problem, { iterations: 200, workers: 2 }).routes);
  });

  it('takes uploaded sheets and options, and gives its plan in every format', async () => {
    const orders = Buffer.from(orderSheet('Käse', 'B'), 'latin1');
    const [problem, fleet, options] = await Promise.all(
      [orders, FLEET, '{"time":500,"seed":4}'].map((file) => client.upload(file)),
    );
    const id = await client.submit(`problem=${problem}&fleet=${fleet}&options=${options}&iterations=20`);
    const plan = await client.finalPlan(id);
    expect([ordersIn(plan), plan.search?.seed, plan.search?.unit]).toEqual([['B', 'Käse'], 4, 'iterations']);

    const visits = ({ routes }: PlanOutline) => routes.map(({ stops }) => stops.flatMap(({ order }) => order ?? []));
    const reading = await readProblem(aFile(orders), { fleet: aFile(FLEET) });
    for (const format of FORMAT_NAMES) {
      const response = await client.api(`/jobs/${id}/plan?format=${format}`);
      expect([format, response.status, response.headers.get('content-type')]).toEqual([
        format,
        200,
        FORMATS[format].mediaType,
      ]);
      const file = aFile(new Uint8Array(await response.arrayBuffer()));
      if (format === 'xlsx' || format === 'csv')
        expect(visits(await readPlan(file, reading.problem))).toEqual(visits(plan));
    }
  });

  it('takes a workbook as its body, and a plan to start from', async () => {
    const { bytes } = projectFile('instances/city-day/city-day.xlsx');
    const first = await client.finalPlan(await client.submit('iterations=100', bytes));
    const from = await client.upload(JSON.stringify(first));
    const second = await client.finalPlan(await client.submit(`iterations=1&seed=2&from=${from}`, bytes));
    expect(second.summary.served).toBe(first.summary.served);
    expect(second.summary.cost).toBeLessThanOrEqual(first.summary.cost + 1e-6);
  });

  it('is redirected to the bucket where its plan is too large for an answer', async () => {
    // The plan has 3 MB, and twice that once it is escaped into Lambda's answer.
    const problem = await client.upload(JSON.stringify({ ...aProblem(), meta: '"'.repeat(1_500_000) }));
    const id = await client.submit(`iterations=1&problem=${problem}`);
    expect((await client.finalPlan(id)).meta).toHaveLength(1_500_000);
    expect((await client.api(`/jobs/${id}/plan`, { redirect: 'manual' })).status).toBe(303);
  });

  it('is replanned around what has been driven', async () => {
    const id = await client.submit('iterations=20', aProblem());
    const before = await client.finalPlan(id);
    const now = aProblem({ orders: [anOrder('A', 10, 20), anOrder('new', 5, 6)] });
    const again = await client.submit('at=12&iterations=20', now, `/jobs/${id}/replan`);
    const after = await client.finalPlan(again);
    expectValid(now, after);
    expect(after.routes[0].stops[1]).toMatchObject({ order: 'A', start: before.routes[0].stops[1].start });
    expect(after.changes).toEqual([{ order: 'new', from: null, to: 'van' }]);
    expect((await client.job(again)).replanOf).toBe(id);

    const withoutLoad = aProblem({ orders: [anOrder('other', 10, 20)] });
    expect(await refusal(client.post(`/jobs/${id}/replan?at=00:12`, withoutLoad))).toMatchObject({ status: 400 });
    expect(await refusal(client.post(`/jobs/${id}/replan`, now))).toMatchObject({ errors: [{ where: 'at' }] });
  });

  it('shows its best plan while it runs, keeps it when cancelled, and then makes way for the next', async () => {
    const split = stack.hold<Step>('Split', ({ round }) => round === 1);
    const id = await client.submit('time=600&workers=2', aBusyDay());
    await split.reached;
    const waiting = await client.submit('iterations=5', aProblem());
    await stack.lambda.invoke('Watchdog', {});
    expect([(await client.job(waiting)).status, stack.runsOf(waiting)]).toEqual(['queued', []]);
    const soFar = await client.plan(id);
    expectValid(aBusyDay(), soFar);
    expect(await client.job(id)).toMatchObject({ status: 'running', summary: { cost: soFar.summary.cost } });

    expect(await (await client.post(`/jobs/${id}/cancel`)).json()).toMatchObject({ status: 'cancelled' });
    split.release();
    expect((await stack.announced(id)).detail.status).toBe('cancelled');
    expect((await client.plan(id)).routes).toEqual(soFar.routes);
    expect((await client.post(`/jobs/${id}/cancel`)).status).toBe(200);
    expectValid(aProblem(), await client.finalPlan(waiting));
    expect(await refusal(client.post(`/jobs/${waiting}/cancel`))).toMatchObject({ status: 409 });
  });

  it('is made once for an idempotency key, which no other request may use', async () => {
    const post = (problem: unknown) => client.post('/jobs?iterations=5', problem, { 'idempotency-key': 'a/b ..' });
    const answers = await Promise.all([post(aProblem()), post(aProblem())]);
    const [first, second] = await Promise.all(answers.map((answer) => answer.json()));
    expect(second).toEqual(first);
    await stack.announced(first.id);
    expect(await (await post(aProblem())).json()).toEqual(first);
    expect(stack.runsOf(first.id)).toHaveLength(1);
    expect(await refusal(post(aBusyDay()))).toMatchObject({ status: 422 });
  });

  it('that release 1 stored can still be shown, fetched and replanned', async () => {
    const stored = new URL('../../fixtures/v1/stored-job/', import.meta.url);
    const read = (name: string): string => readFileSync(new URL(name, stored), 'utf8');
    const items = JSON.parse(read('items.json'));
    const id = items[0].id.S;
    const { summary } = JSON.parse(read('files/plan.json')).data;
    for (const Item of items)
      await client.aws('DynamoDB_20120810.PutItem', { TableName: client.endpoints.table, Item });
    for (const name of readdirSync(new URL('files', stored)))
      await client.put(`jobs/${id}/${name}`, read(`files/${name}`));

    expect(jobSchema.parse(await client.job(id))).toMatchObject({ status: 'succeeded', summary });
    const { problem } = JSON.parse(read('files/submission.json')).data.request;
    expectValid(problem, await client.plan(id));
    expectValid(
      problem,
      await client.finalPlan(await client.submit('at=0&iterations=5', problem, `/jobs/${id}/replan`)),
    );
  });
});

it('lists jobs newest first, page by page', async () => {
  const ids: string[] = [];
  for (let count = 0; count < 3; count++) ids.unshift(await client.submit('iterations=1', aProblem()));
  await Promise.all(ids.map((id) => client.ended(id)));
  const listed: string[] = [];
  for (let next: string | undefined = ''; next !== undefined; ) {
    const page = pageSchema.parse(await (await client.api(`/jobs?limit=2${next && `&next=${next}`}`)).json());
    expect([1, 2]).toContain(page.jobs.length);
    listed.push(...page.jobs.map(({ id }) => id));
    next = page.next;
  }
  expect(listed.slice(0, 3)).toEqual(ids);
  expect(listed).toEqual((await client.jobs()).map(({ id }) => id));
});

describe('a refusal', () => {
  it.each([
    ['', '', 'body'],
    ['', { ...aProblem(), orders: 3 }, 'orders'],
    ['', aProblem({ vehicles: [aVehicle({ shift: [9, 3] })] }), 'vehicles[0].shift'],
    [
      '',
      aProblem({ travel: { type: 'road' }, locations: [0, 10, 20].map((x) => ({ id: `x${x}`, lat: x, lon: 0 })) }),
      'travel',
    ],
    ['name=day.json', '{"orders": [', 'day.json'],
    ['time=soon', aProblem(), 'time'],
    ['time=601', aProblem(), 'time'],
    ['time=1&time=2', aProblem(), 'time'],
    ['time=1&iterations=2', aProblem(), 'iterations'],
    ['workers=3', aProblem(), 'workers'],
    ['__proto__=1', aProblem(), '__proto__'],
    ['tradeoff=true', aProblem(), 'tradeoff'],
    ['fleet=../jobs/x', aProblem(), 'fleet'],
    [`problem=${'1'.repeat(32)}`, '', 'problem'],
  ])('of POST /jobs?%s names what is at fault (%#)', async (query, body, where) => {
    expect(await refusal(client.post(`/jobs?${query}`, body))).toMatchObject({
      status: 400,
      errors: [{ where: expect.stringContaining(where) }],
    });
  });

  it.each([
    ['/jobs/nothing', 404],
    [`/jobs/${'0'.repeat(32)}/plan`, 404],
    ['/jobs?next=x', 400],
    ['/uploads', 405],
    ['/', 404],
  ])('of GET %s has the status %i', async (path, status) => {
    expect(await refusal(client.api(path))).toMatchObject({ status });
  });
});

it('answers no page of another site, on any endpoint', async () => {
  const { api, s3, bucket, nightly } = client.endpoints;
  const request = { method: 'POST', headers: { origin: 'https://other.example' }, body: JSON.stringify(aProblem()) };
  for (const url of [`${api}/jobs`, `${s3}/${bucket}/inbox/day`, nightly]) {
    expect((await fetch(url, request)).status).toBe(403);
  }
});

it("runs the manual's examples", async () => {
  const { api, s3, bucket, nightly } = client.endpoints;
  const variables: Record<string, string> = { API: api, BUCKET: `${s3}/${bucket}`, NIGHTLY: nightly };
  const lines = readFileSync('docs/service.md', 'utf8').match(/^curl .*/gm) ?? [];
  expect(lines.length).toBeGreaterThan(5);
  for (const line of lines) {
    const words = line.replace(/\$([A-Z]+)/g, (_, name) => variables[name]).match(/'.*?'|".*?"|\S+/g) ?? [];
    const text = { type: 'string' } as const;
    const { values, positionals } = parseArgs({
      args: words.slice(1).map((word) => word.replace(/^['"]|['"]$/g, '')),
      options: { T: text, X: text, d: text, 'data-binary': text, L: { type: 'boolean' } },
      allowPositionals: true,
    });
    const file = values.T ?? values['data-binary']?.slice(1);
    const body = file ? readFileSync(file) : values.d;
    const method = values.X ?? (values.T ? 'PUT' : body ? 'POST' : 'GET');
    const answer = await until(async () => {
      const response = await fetch(positionals[0], { method, body });
      // A result is not there at once.
      return !(response.status === 404 && line.includes('/results/')) && response;
    });
    expect(answer.ok, line).toBe(true);
    if (answer.status === 202) variables.ID = (await answer.json()).id;
  }
});
