import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { signerFor } from '../../library/aws/signer.ts';
import { aProblem, faultsOf } from '../factories.ts';
import { isSignedWith, SUMMARY, scriptedService } from './scripted-service.ts';
import { aFolder, pressCtrlC, tandem } from './tandem.ts';

const input = JSON.stringify(aProblem());
const progress = { round: 2, kind: 'refine', spent: 0.5, time: 10 };

describe('tandem submit', () => {
  it('sends the problem, shows progress, and fetches each format; unsigned on loopback', async () => {
    const service = await scriptedService({
      'GET /jobs/j1': (_, earlier) => [
        200,
        { status: earlier.length ? 'succeeded' : 'running', summary: SUMMARY, progress },
      ],
    });
    const cwd = aFolder();
    const args = ['submit', '-', '--api', `${service.url}/`, '--time', '10', '--trade-off', '--out', 'runs.csv'];
    const { status, stdout, stderr } = await tandem(args, { cwd, input });

    const [{ url, body, headers }] = service.askedFor('POST /jobs');
    expect(Object.fromEntries(url.searchParams)).toEqual({ name: 'standard input', time: '10', tradeOff: 'true' });
    expect([body, headers.authorization]).toEqual([input, undefined]);
    expect([status, JSON.parse(stdout).as, JSON.parse(readFileSync(join(cwd, 'runs.csv'), 'utf8')).as]).toEqual([
      0,
      'table',
      'csv',
    ]);
    expect(stderr).toBe('Job j1 is submitted.\nRound 2: 1 vehicle, cost 40.00, 5 s left\nwarning: An estimate\n');
  });

  it("uploads large and further files, and signs all but the bucket's requests with a profile's keys", async () => {
    const service = await scriptedService({
      'GET /jobs/j1/plan': ({ url }) => [303, undefined, { location: `${url.origin}/bucket` }],
      'GET /bucket': () => [200, { large: true }],
    });
    const sheet = 'id,load\n'.padEnd(4_000_001, '1,1\n');
    const cwd = aFolder({
      'März 3 + 4.csv': sheet,
      'fleet.csv': 'id\nvan\n',
      'options.json': { seed: 3, timeZone: 'Europe/Berlin' },
      config: '[profile work]\nregion = eu-north-1\naws_access_key_id = KEY\naws_secret_access_key = secret\n',
    });
    const args = [
      'submit',
      'März 3 + 4.csv',
      '--api',
      service.url,
      '--fleet',
      'fleet.csv',
      '--options',
      'options.json',
    ];
    const { stdout } = await tandem(args, { cwd, env: { AWS_CONFIG_FILE: 'config', AWS_PROFILE: 'work' } });

    const [job] = service.askedFor('POST /jobs');
    expect(Object.fromEntries(job.url.searchParams)).toEqual({
      name: 'März 3 + 4.csv',
      seed: '3',
      problem: 'u0',
      fleet: 'u1',
      options: 'u2',
    });
    expect(service.askedFor('PUT /bucket').map(({ body }) => (body === sheet ? 'the sheet' : body))).toEqual([
      'the sheet',
      'id\nvan\n',
      '{"timeZone":"Europe/Berlin"}',
    ]);
    expect(job.headers.authorization).toContain('/eu-north-1/execute-api/');
    for (const asked of service.all)
      expect(isSignedWith('secret', asked), asked.route).toBe(!asked.route.endsWith('/bucket'));
    expect(stdout).toBe('{"large":true}');
  });

  it('repeats a throttled request under the same idempotency key, signed with keys from the environment', async () => {
    const service = await scriptedService({
      'POST /jobs': (_, earlier) => (earlier.length ? [202, { id: 'j1' }] : [429]),
    });
    const env = { AWS_ACCESS_KEY_ID: 'KEY', AWS_SECRET_ACCESS_KEY: 'secret', AWS_SESSION_TOKEN: 'token' };
    const { status } = await tandem(['submit', '-', '--api', service.url], { input, env });

    const [first, second] = service.askedFor('POST /jobs');
    expect([status, isSignedWith('secret', second), second.headers['x-amz-security-token']]).toEqual([
      0,
      true,
      'token',
    ]);
    expect(second.headers['idempotency-key']).toBe(first.headers['idempotency-key'] ?? 'a key');
  });

  it('cancels the job at Ctrl-C, and prints the best plan so far', async () => {
    const service = await scriptedService({
      'POST /jobs/j1/cancel': () => [200, {}],
      'GET /jobs/j1': () => [
        200,
        {
          status: service.askedFor('POST /jobs/j1/cancel').length ? 'cancelled' : 'running',
          summary: SUMMARY,
          progress,
        },
      ],
    });
    const { status, stdout } = await tandem(['submit', '-', '--api', service.url], {
      input,
      when: [/Round 2/, pressCtrlC],
    });

    expect([status, JSON.parse(stdout).as]).toEqual([0, 'table']);
    expect(service.askedFor('POST /jobs/j1/cancel')).toHaveLength(1);
  });

  const errors = [{ where: 'orders[0].load', message: 'Too heavy.' }];

  it.each([
    ['a refused problem', 'POST /jobs', 400, { errors }, 2, /^error: orders\[0\].load: Too heavy.\n$/],
    [
      'a job that fails on its input',
      'GET /jobs/j1',
      200,
      { status: 'failed', error: { kind: 'input', errors } },
      2,
      /Too heavy/,
    ],
    [
      'a job that fails otherwise',
      'GET /jobs/j1',
      200,
      { status: 'failed', error: { detail: 'Lost.' } },
      3,
      /j1 failed: Lost.\n$/,
    ],
    ['a refused signature', 'POST /jobs', 403, { message: 'Forbidden' }, 3, /403: Forbidden. Check that your AWS/],
    ['another kind of server', 'POST /jobs', 200, 'Welcome', 3, /does not answer as a Tandem service/],
  ])('explains %s', async (_, route, code, body, expected, message) => {
    const service = await scriptedService({ [route]: () => [code, body] });
    const { status, stderr } = await tandem(['submit', '-', '--api', service.url], { input });
    expect([status, stderr]).toEqual([expected, expect.stringMatching(message)]);
  });

  it('refuses a profile that leads to instance metadata, without asking anyone', async () => {
    const service = await scriptedService();
    const role = 'role_arn = arn:aws:iam::111111111111:role/planner';
    const cwd = aFolder({
      config: `[default]\n${role}\nsource_profile = host\n[profile host]\n${role}\ncredential_source = Ec2InstanceMetadata\n`,
    });
    const env = {
      AWS_CONFIG_FILE: 'config',
      AWS_EC2_METADATA_SERVICE_ENDPOINT: service.url,
      AWS_ENDPOINT_URL: service.url,
    };
    const { status, stderr } = await tandem(['submit', '-', '--api', service.url], { cwd, input, env });

    expect([status, service.all]).toEqual([2, []]);
    expect(stderr).toMatch(/AWS profile "host": .*metadata service/);
  });

  it('signs for no remote address without TLS', async () => {
    expect(await faultsOf(() => signerFor(new URL('http://planner.example')))).toMatchObject([
      { message: expect.stringContaining('https') },
    ]);
  });
});
