// S3 and SQS. The emulator's own start listens on every interface, so it is put together here, and never listens.
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { buildApp } from 'fauxqs';
import { awsRequest, type HttpReply, type HttpRequest, outputOf } from './http.ts';
import { ACCOUNT, BUCKET, REGION, type Template } from './template.ts';

interface QueueProperties {
  VisibilityTimeout?: number;
  RedrivePolicy?: object;
}

interface NotificationProperties {
  NotificationConfiguration: {
    QueueConfigurations: {
      QueueArn: string;
      Events: string[];
      Filter: { Key: { FilterRules: { Name: string; Value: string }[] } };
    }[];
  };
}

export interface Fauxqs {
  forward(request: HttpRequest): Promise<HttpReply>;
  sqs<Output>(action: string, input: object): Promise<Output>;
  close(): Promise<void>;
}

/** The package does not export its stores, which are what persists. */
const internal = (path: string) => import(new URL(path, import.meta.resolve('fauxqs')).href);

async function openStores(directory: string) {
  const [{ SqsStore }, { SnsStore }, { S3Store }, { PersistenceManager }] = await Promise.all(
    ['sqs/sqsStore.js', 'sns/snsStore.js', 's3/s3Store.js', 'persistence.js'].map(internal),
  );
  const stores = { sqsStore: new SqsStore(), snsStore: new SnsStore(), s3Store: new S3Store() };
  const persistence = new PersistenceManager(directory);
  // Safe against a killed process, without waiting for the disk at every write.
  persistence.db.exec('PRAGMA synchronous = NORMAL');
  // Whoever held a message died with the last process.
  persistence.db.exec('UPDATE sqs_messages SET receipt_handle = NULL, visibility_deadline = NULL');
  persistence.load(stores.sqsStore, stores.snsStore, stores.s3Store);
  for (const store of [stores.sqsStore, stores.s3Store, ...stores.sqsStore.allQueues()])
    store.persistence = persistence;
  return { stores, persistence };
}

export async function startFauxqs(template: Template, directory: string): Promise<Fauxqs> {
  const { stores, persistence } = await openStores(directory);
  const app = buildApp({ logger: false, defaultRegion: REGION, stores });
  // S3 takes any bytes of any size and type, and none at all for a folder.
  app.removeContentTypeParser('application/x-www-form-urlencoded');
  app.addContentTypeParser('*', (_: unknown, body: Readable) => buffer(body));
  app.addHook('preHandler', async (request) => {
    request.body ??= Buffer.alloc(0);
  });

  const forward = async ({ method, url, headers, body }: HttpRequest): Promise<HttpReply> => {
    const { 'transfer-encoding': _, ...rest } = headers;
    const response = await app.inject({ method: method as 'GET', url, headers: rest, payload: body });
    return { status: response.statusCode, headers: response.headers, body: response.rawPayload };
  };

  for (const { name, arn, VisibilityTimeout = 30, RedrivePolicy } of template.all<QueueProperties>('AWS::SQS::Queue')) {
    const queue = stores.sqsStore.getQueueByName(name) ?? stores.sqsStore.createQueue(name, `/${ACCOUNT}/${name}`, arn);
    queue.setAttributes({
      VisibilityTimeout: String(VisibilityTimeout),
      RedrivePolicy: JSON.stringify(RedrivePolicy) ?? '',
    });
  }
  stores.s3Store.createBucket(BUCKET);
  for (const { NotificationConfiguration } of template.all<NotificationProperties>('Custom::S3BucketNotifications')) {
    const queueConfigurations = NotificationConfiguration.QueueConfigurations.map(({ QueueArn, Events, Filter }) => ({
      arn: QueueArn,
      events: Events,
      filterRules: Filter.Key.FilterRules.map(({ Name, Value }) => ({ name: Name, value: Value })),
    }));
    stores.s3Store.putBucketNotificationConfiguration(BUCKET, { queueConfigurations, topicConfigurations: [] });
  }

  return {
    forward,
    sqs: async (action, input) => outputOf(await forward(awsRequest(`AmazonSQS.${action}`, input))),
    close: async () => {
      stores.sqsStore.shutdown();
      await app.close();
      persistence.close();
    },
  };
}
