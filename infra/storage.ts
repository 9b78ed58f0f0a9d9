import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import { AttributeType, BillingMode, ProjectionType, Table } from 'aws-cdk-lib/aws-dynamodb';
import { BlockPublicAccess, Bucket, BucketEncryption, type LifecycleRule } from 'aws-cdk-lib/aws-s3';
import { Queue, QueueEncryption, type QueueProps } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { DELIVERIES, INTAKE_SECONDS, QUOTAS } from '../functions/runtime/quotas.ts';
import { INDEXES, POSITION } from '../functions/store/indexes.ts';
import { FOLDERS } from '../functions/store/keys.ts';
import { CACHE_DAYS } from '../shared/travel/road/service.ts';

export const INTAKE_TIMEOUT = Duration.seconds(INTAKE_SECONDS);

export interface Storage {
  bucket: Bucket;
  table: Table;
  jobsQueue: Queue;
  partsQueue: Queue;
  deadLetters: Queue;
  /** The schedule's dead letters. SQS can redrive only those of its own queues, so they are kept apart. */
  missedNights: Queue;
}

export function createStorage(scope: Construct): Storage {
  const queue = (id: string, props: QueueProps): Queue =>
    new Queue(scope, id, { encryption: QueueEncryption.SQS_MANAGED, enforceSSL: true, ...props });
  const deadLetters = queue('DeadLetters', { retentionPeriod: Duration.days(14) });
  const deadLetterQueue = { queue: deadLetters, maxReceiveCount: DELIVERIES };
  return {
    bucket: createBucket(scope),
    table: createTable(scope),
    jobsQueue: queue('JobsQueue', { deadLetterQueue, visibilityTimeout: INTAKE_TIMEOUT.plus(Duration.minutes(1)) }),
    // No run waits for a part to be delivered again: it sends the part anew.
    partsQueue: queue('PartsQueue', {
      deadLetterQueue,
      visibilityTimeout: Duration.seconds(QUOTAS.lambdaSeconds + 60),
    }),
    deadLetters,
    missedNights: queue('MissedNights', { retentionPeriod: Duration.days(14) }),
  };
}

function createBucket(scope: Construct): Bucket {
  const expire = (prefix: string, days: number): LifecycleRule => ({
    prefix,
    expiration: Duration.days(days),
    noncurrentVersionExpiration: Duration.days(1),
  });
  return new Bucket(scope, 'Bucket', {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    versioned: true,
    removalPolicy: RemovalPolicy.RETAIN,
    lifecycleRules: [
      {
        abortIncompleteMultipartUploadAfter: Duration.days(1),
        noncurrentVersionExpiration: Duration.days(30),
        expiredObjectDeleteMarker: true,
      },
      expire(FOLDERS.work, 14),
      expire(FOLDERS.roads, CACHE_DAYS),
      expire(FOLDERS.uploads, 2),
      expire(FOLDERS.downloads, 1),
    ],
  });
}

function createTable(scope: Construct): Table {
  const text = (name: string): { name: string; type: AttributeType } => ({ name, type: AttributeType.STRING });
  const table = new Table(scope, 'Table', {
    partitionKey: text('pk'),
    sortKey: text('sk'),
    billingMode: BillingMode.PAY_PER_REQUEST,
    pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
    removalPolicy: RemovalPolicy.RETAIN,
  });
  const keyedBy = (indexName: string) => ({ indexName, partitionKey: text(indexName), sortKey: text(POSITION) });
  table.addGlobalSecondaryIndex(keyedBy(INDEXES.listed));
  table.addGlobalSecondaryIndex({
    ...keyedBy(INDEXES.open),
    projectionType: ProjectionType.INCLUDE,
    nonKeyAttributes: ['id', 'status', 'workers', 'createdAt'],
  });
  return table;
}
