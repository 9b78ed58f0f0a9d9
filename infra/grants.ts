// All that each function may do. The local stack refuses any other call, so the tests show that this is enough.
import { ArnFormat, Stack } from 'aws-cdk-lib';
import type { IEventBus } from 'aws-cdk-lib/aws-events';
import { Grant, type IGrantable, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Function as Lambda } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Variable } from '../functions/runtime/settings.ts';
import { INDEXES } from '../functions/store/indexes.ts';
import { FOLDERS } from '../functions/store/keys.ts';
import type { Functions } from './functions.ts';
import type { Storage } from './storage.ts';

interface Needs {
  read?: string[];
  write?: string[];
  delete?: string[];
  /** A copy takes the file's tags and annotations along, which are rights of their own. */
  copy?: { from: string[]; to: string[] };
  items?: ('GetItem' | 'PutItem' | 'UpdateItem' | 'BatchWriteItem')[];
  index?: string;
  enqueue?: true;
  runs?: ('StartExecution' | 'DescribeExecution' | 'ListExecutions' | 'StopExecution')[];
  announce?: true;
}

const { inbox, results, nightly, uploads, jobs, work, downloads, roads } = FOLDERS;
const orders = `${nightly}*/orders/`;
const shelves = [`${nightly}*/archive/`, `${nightly}*/rejected/`];

const DISPATCHING: Needs = { index: INDEXES.open, runs: ['StartExecution', 'DescribeExecution'], announce: true };

const NEEDS: Record<keyof Functions, Needs> = {
  api: {
    read: [uploads, jobs, work, downloads],
    write: [uploads, jobs, downloads],
    items: ['GetItem', 'PutItem', 'UpdateItem'],
    index: INDEXES.listed,
    enqueue: true,
    runs: ['StopExecution'],
  },
  intake: {
    ...DISPATCHING,
    read: [inbox, nightly, jobs],
    write: [jobs, results, ...shelves],
    delete: [results, orders],
    copy: { from: [orders], to: shelves },
    items: ['GetItem', 'PutItem', 'UpdateItem'],
    enqueue: true,
  },
  nightly: { read: [], enqueue: true },
  watchdog: {
    ...DISPATCHING,
    runs: ['StartExecution', 'DescribeExecution', 'ListExecutions'],
    write: [results],
    delete: [results],
    items: ['GetItem', 'UpdateItem'],
  },
  prepare: {
    read: [jobs, work, roads],
    write: [jobs, work, roads, results],
    delete: [results],
    items: ['GetItem', 'UpdateItem'],
  },
  split: { read: [jobs, work], write: [work] },
  solve: { read: [jobs, work], write: [work] },
  merge: { read: [jobs, work], write: [work], items: ['GetItem', 'UpdateItem'] },
  finish: {
    read: [jobs, work],
    write: [jobs, results],
    delete: [results],
    items: ['GetItem', 'UpdateItem', 'BatchWriteItem'],
    announce: true,
  },
};

export interface Resources extends Storage {
  machine: StateMachine;
  eventBus: IEventBus;
}

export function grantNeeds(functions: Functions, resources: Resources): void {
  for (const [name, needs] of Object.entries(NEEDS)) grant(functions[name as keyof Functions], needs, resources);
  resources.machine.grantTaskResponse(functions.solve);
}

/** Users list only their own folders. What they delete stays as an old version, which they cannot delete. */
export function grantFiles(grantee: IGrantable, bucket: IBucket): void {
  const allow = (
    actions: string[],
    resourceArns: string[],
    conditions: Record<string, Record<string, string[]>> = {},
  ): void => {
    const statement = { grantee, actions: actions.map((action) => `s3:${action}`), resourceArns, conditions };
    // For a user of another account the CDK adds to the bucket's policy too, and leaves the conditions out.
    const addToResourcePolicy: IBucket['addToResourcePolicy'] = (permission) => {
      permission.addConditions(conditions);
      return bucket.addToResourcePolicy(permission);
    };
    Grant.addToPrincipalOrResource({ ...statement, resource: { env: bucket.env, addToResourcePolicy } });
  };
  const [writable, readable] = [
    [inbox, nightly],
    [inbox, nightly, results],
  ].map((folders) => folders.map((folder) => `${folder}*`));
  const files = (patterns: string[]): string[] => patterns.map((pattern) => bucket.arnForObjects(pattern));
  allow(['GetObject*'], files(readable));
  allow(
    ['PutObject', 'PutObjectTagging', 'PutObjectAnnotation', 'AbortMultipartUpload', 'DeleteObject'],
    files(writable),
  );
  allow(['ListBucket', 'ListBucketVersions'], [bucket.bucketArn], { StringLike: { 's3:prefix': readable } });
  allow(['GetBucketLocation'], [bucket.bucketArn]);
}

function grant(lambda: Lambda, needs: Needs, { bucket, table, jobsQueue, machine, eventBus }: Resources): void {
  const allow = (action: string, resources: string[], variable: Variable, value: string): void => {
    if (resources.length > 0) lambda.addToRolePolicy(new PolicyStatement({ actions: [action], resources }));
    lambda.addEnvironment(`TANDEM_${variable}`, value);
  };
  const allowFiles = (action: string, folders: string[] = []): void =>
    allow(
      action,
      folders.map((folder) => bucket.arnForObjects(`${folder}*`)),
      'BUCKET',
      bucket.bucketName,
    );
  allowFiles('s3:GetObject', needs.read);
  allowFiles('s3:PutObject', needs.write);
  allowFiles('s3:DeleteObject', needs.delete);
  for (const kind of ['Tagging', 'Annotation']) {
    allowFiles(`s3:GetObject${kind}`, needs.copy?.from);
    allowFiles(`s3:PutObject${kind}`, needs.copy?.to);
  }
  // Without this S3 answers 403, not 404, for a key that does not exist.
  if (needs.read) allow('s3:ListBucket', [bucket.bucketArn], 'BUCKET', bucket.bucketName);

  for (const action of needs.items ?? []) allow(`dynamodb:${action}`, [table.tableArn], 'TABLE', table.tableName);
  if (needs.index) allow('dynamodb:Query', [`${table.tableArn}/index/${needs.index}`], 'TABLE', table.tableName);
  if (needs.enqueue) allow('sqs:SendMessage', [jobsQueue.queueArn], 'JOBS_QUEUE', jobsQueue.queueUrl);
  if (needs.announce) allow('events:PutEvents', [eventBus.eventBusArn], 'EVENT_BUS', eventBus.eventBusArn);

  const executions = Stack.of(lambda).formatArn({
    service: 'states',
    resource: 'execution',
    resourceName: `${machine.stateMachineName}:*`,
    arnFormat: ArnFormat.COLON_RESOURCE_NAME,
  });
  for (const action of needs.runs ?? []) {
    const resource = ['StartExecution', 'ListExecutions'].includes(action) ? machine.stateMachineArn : executions;
    allow(`states:${action}`, [resource], 'STATE_MACHINE', machine.stateMachineArn);
  }
}
