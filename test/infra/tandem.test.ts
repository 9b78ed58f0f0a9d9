import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { App, Duration, Stack } from 'aws-cdk-lib';
import { Annotations, Match, Template } from 'aws-cdk-lib/assertions';
import { Vpc } from 'aws-cdk-lib/aws-ec2';
import { AccountPrincipal, AccountRootPrincipal, Role } from 'aws-cdk-lib/aws-iam';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { AwsSolutionsChecks } from 'cdk-nag';
import { afterAll, describe, expect, it } from 'vitest';
import { ROUTES } from '../../functions/api/routes.ts';
import { Tandem, type TandemProps } from '../../infra/index.ts';
import { faultsOf } from '../../infra/local/deployment.ts';
import { authoriser } from '../../infra/local/iam.ts';
import { concurrencyOf, type MappingProperties } from '../../infra/local/pollers.ts';
import { resolved as resolve, type Synthesized } from '../../infra/local/template.ts';
import { settingsOf } from '../../infra/props.ts';
import { temporaryDirectory } from './service/harness.ts';

const validateAsl: (definition: object) => { errorsText(): string } = createRequire(import.meta.url)('asl-validator');

const directory = temporaryDirectory();
afterAll(() => rmSync(directory, { recursive: true }));

const anApp = (name: string): App => new App({ outdir: join(directory, name), builtinCloudFormationValidation: false });

// Started now, so that it runs beside this file's own syntheses.
const [, example] = /```ts\n(.*?)```/s.exec(readFileSync('docs/operating.md', 'utf8')) ?? [];
const outdir = join(directory, 'manual');
const manual = once(
  spawn(process.execPath, ['--input-type=module', '--eval', example], {
    env: { CDK_OUTDIR: outdir },
    stdio: 'inherit',
  }),
  'exit',
);

const props: TandemProps = {
  nightly: { at: '21:05', timeZone: 'Europe/Berlin' },
  roads: { service: 'amazon-location', maxCells: 900 },
};
const app = anApp('own');
const stack = new Stack(app, 'Company');
new Tandem(stack, 'Service', props);
const template = Template.fromStack(stack);
const localOf = (synthesized: Template) => resolve(synthesized.toJSON() as Synthesized, directory, 'http://127.0.0.1');
const resolved = localOf(template);

describe('the construct', () => {
  it("passes cdk-nag's AWS Solutions rules, which a careless bucket does not", () => {
    expect(new AwsSolutionsChecks(app).validateScope(stack).violations).toEqual([]);
    new Bucket(new Stack(app, 'Careless'), 'Bucket');
    expect(new AwsSolutionsChecks(app).validateScope(app).violations).not.toEqual([]);
  });

  it("synthesizes from the package as the manual shows, and passes the CDK's own check of the template", async () => {
    expect(await manual).toEqual([0, null]);
    expect(JSON.parse(readFileSync(join(outdir, 'validation-report.json'), 'utf8')).pluginReports).toEqual([]);
  });

  it('keeps its data private, encrypted, recoverable and beyond the stack', () => {
    template.hasResource('AWS::S3::Bucket', {
      DeletionPolicy: 'Retain',
      Properties: {
        BucketEncryption: Match.anyValue(),
        PublicAccessBlockConfiguration: { BlockPublicPolicy: true, RestrictPublicBuckets: true },
        LifecycleConfiguration: {
          Rules: Match.arrayWith([Match.objectLike({ Prefix: 'work/', ExpirationInDays: 14 })]),
        },
      },
    });
    template.hasResource('AWS::DynamoDB::Table', {
      DeletionPolicy: 'Retain',
      Properties: { PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true } },
    });
    template.allResourcesProperties('AWS::SQS::Queue', { SqsManagedSseEnabled: true });
  });

  it('authorises and throttles every route', () => {
    template.resourceCountIs('AWS::ApiGatewayV2::Route', ROUTES.length + 1);
    template.allResourcesProperties('AWS::ApiGatewayV2::Route', { AuthorizationType: 'AWS_IAM' });
    template.hasResourceProperties('AWS::ApiGatewayV2::Stage', { DefaultRouteSettings: { ThrottlingRateLimit: 50 } });
  });

  it('fires at the chosen time of night', () => {
    template.hasResourceProperties('AWS::Scheduler::Schedule', {
      ScheduleExpression: 'cron(5 21 * * ? *)',
      ScheduleExpressionTimezone: 'Europe/Berlin',
    });
  });

  it('has a valid state machine, with a timeout on every Task', () => {
    const [{ DefinitionString }] = resolved.all<{ DefinitionString: string }>('AWS::StepFunctions::StateMachine');
    expect(validateAsl(JSON.parse(DefinitionString)).errorsText()).toBe('');
    // One more is the machine's own.
    expect(DefinitionString.match(/"TimeoutSeconds/g)).toHaveLength(DefinitionString.split('"Type":"Task"').length);
  });

  it('has a function for each handler, and hides each message for longer than its function may run', () => {
    const functions = resolved.all<{ Handler: string; Timeout: number; Runtime: string }>('AWS::Lambda::Function');
    const handlers = functions.filter(({ Runtime }) => Runtime === 'nodejs24.x').map(({ Handler }) => Handler);
    expect(handlers.sort()).toEqual(readdirSync('functions/handlers').map((name) => name.replace('.ts', '.handler')));
    const queues = resolved.all<{ VisibilityTimeout: number }>('AWS::SQS::Queue');
    for (const mapping of resolved.all<{ FunctionName: string; EventSourceArn: string }>(
      'AWS::Lambda::EventSourceMapping',
    )) {
      const timeout = functions.find(({ name }) => name === mapping.FunctionName)?.Timeout;
      expect(queues.find(({ arn }) => arn === mapping.EventSourceArn)?.VisibilityTimeout).toBeGreaterThan(
        Number(timeout),
      );
    }
  });

  it.each([
    ['SolveRole', 's3:PutObject', 'arn:aws:s3:::tandem/work/x', true],
    ['SolveRole', 's3:PutObject', 'arn:aws:s3:::tandem/results/x', false],
    ['SolveRole', 'dynamodb:GetItem', 'arn:aws:dynamodb:us-east-1:000000000000:table/Table', false],
    ['IntakeRole', 's3:DeleteObject', 'arn:aws:s3:::tandem/inbox/x', false],
    ['ApiRole', 's3:GetObject', 'arn:aws:s3:::tandem/inbox/x', false],
    ['PrepareRole', 'geo-routes:CalculateRouteMatrix', 'arn:aws:geo-routes:us-east-1::provider/default', true],
    ['ApiRole', 'geo-routes:CalculateRouteMatrix', 'arn:aws:geo-routes:us-east-1::provider/default', false],
  ])('decides whether %s may %s on %s: %s', (role, action, resource, allowed) => {
    expect(authoriser(resolved)(role, action, resource)).toBe(allowed);
  });

  it('has only alarms that the manual explains', () => {
    const alarms = resolved.all('AWS::CloudWatch::Alarm').map(({ name }) => name.replace('Alarms', ''));
    expect(alarms).toContain('DeadLetters');
    for (const alarm of alarms) expect(readFileSync('docs/operating.md', 'utf8')).toContain(`| \`${alarm}\` |`);
  });

  it('has nothing that AWS is known to refuse', () => {
    expect([...faultsOf(resolved)]).toEqual([]);
  });

  it.each([
    ['+01:00', 'Etc/GMT-1'],
    ['-0500', 'Etc/GMT+5'],
    ['europe/berlin', 'Europe/Berlin'],
  ])('gives the scheduler the time zone %s as %s', (timeZone, name) => {
    expect(settingsOf({ nightly: { timeZone } }).timeZone).toBe(name);
  });

  it.each<[TandemProps, string]>([
    [{ maxWorkers: 41 }, 'maxWorkers'],
    [{ concurrency: 4, defaultWorkers: 5 }, 'defaultWorkers'],
    [{ maxTime: Duration.days(2) }, 'maxTime'],
    [{ nightly: { timeZone: 'Berlin' } }, 'timeZone'],
    [{ nightly: { timeZone: '+05:30' } }, 'timeZone'],
    [{ roads: { service: 'amazon-location', maxCellsPerDay: 0 } }, 'maxCellsPerDay'],
    [{ roads: { service: 'osrm', url: 'osrm' } }, 'url'],
  ])('refuses %j', (bad, name) => {
    expect(() => settingsOf(bad)).toThrow(name);
  });
});

describe('two services in one stack', () => {
  const SECRET = 'arn:aws:secretsmanager:us-east-1:000000000000:secret:osrm-AbCdEf';
  const shared = new Stack(anApp('twice'), 'Shared', { env: { account: '000000000000' } });
  const urlSecret = Secret.fromSecretCompleteArn(shared, 'Secret', SECRET);
  const vpc = Vpc.fromVpcAttributes(shared, 'Vpc', {
    vpcId: 'vpc',
    availabilityZones: ['a'],
    privateSubnetIds: ['subnet'],
  });
  new Tandem(shared, 'North', { roads: { service: 'osrm', url: 'http://me:hunter2@osrm.internal', vpc } });
  const south = new Tandem(shared, 'South', { roads: { service: 'osrm', urlSecret }, provisionedPollers: true });
  south.grantUse(new Role(shared, 'User', { assumedBy: new AccountRootPrincipal() }));
  south.grantUse(new AccountPrincipal('111111111111'));
  const both = Template.fromStack(shared);
  const local = localOf(both);
  const allows = authoriser(local);
  const functionsWith = (text: string): string[] =>
    local.all('AWS::Lambda::Function').flatMap((lambda) => (JSON.stringify(lambda).includes(text) ? lambda.name : []));

  it("let one function into the VPC, and show it alone a url's password, with a warning", () => {
    expect([functionsWith('VpcConfig'), functionsWith('hunter2')]).toEqual([['NorthPrepare'], ['NorthPrepare']]);
    expect(Annotations.fromStack(shared).findWarning('*', Match.stringLikeRegexp('urlSecret'))).toHaveLength(1);
  });

  it('let one function read the secret', () => {
    const roles = local.all('AWS::IAM::Role').map(({ name }) => name);
    expect(roles.filter((role) => allows(role, 'secretsmanager:GetSecretValue', SECRET))).toEqual(['SouthPrepareRole']);
    expect(functionsWith(SECRET)).toEqual(['SouthPrepare']);
  });

  it('start all workers at once only with provisioned pollers', () => {
    const mappings = local.all<MappingProperties>('AWS::Lambda::EventSourceMapping');
    expect(mappings.filter(({ FunctionName }) => FunctionName.endsWith('Solve')).map(concurrencyOf)).toEqual([
      { least: 5, most: 64 },
      { least: 70, most: 70 },
    ]);
    expect([...faultsOf(local)]).toEqual([]);
  });

  it.each([
    ['ListBucket', '', 'results/monday/', true],
    ['ListBucket', '', 'jobs/', false],
    ['ListBucket', '', '', false],
    ['GetObject', '/results/x', '', true],
    ['PutObject', '/results/x', '', false],
    ['PutObjectTagging', '/nightly/x', '', true],
    ['DeleteObject', '/inbox/x', '', true],
    ['DeleteObjectVersion', '/inbox/x', '', false],
  ])('decide whether a user may %s on "%s" with the prefix "%s": %s', (action, key, prefix, allowed) => {
    expect(allows('User', `s3:${action}`, `arn:aws:s3:::tandem${key}`, prefix)).toBe(allowed);
  });

  it('let a user call the API, and hold one of another account to the same folders', () => {
    both.hasResourceProperties('AWS::IAM::Policy', {
      PolicyDocument: { Statement: Match.arrayWith([Match.objectLike({ Action: 'execute-api:Invoke' })]) },
    });
    const listing = { Action: ['s3:ListBucket', 's3:ListBucketVersions'], Condition: { StringLike: Match.anyValue() } };
    both.hasResourceProperties('AWS::S3::BucketPolicy', {
      PolicyDocument: { Statement: Match.arrayWith([Match.objectLike(listing)]) },
    });
  });
});
