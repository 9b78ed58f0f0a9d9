// Lambda: each function's real bundle on threads, with the template's environment, memory and timeout.
import { devNull } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import pLimit, { type LimitFunction } from 'p-limit';
import { namedError } from './http.ts';
import { answerOf } from './invocation.ts';
import type { Meter } from './meter.ts';
import type { RuntimeCall, RuntimeData } from './runtime.ts';
import { nameIn, REGION, type Resource, type Template } from './template.ts';

/** A burst waits for a warm thread, which is quicker here than starting one for each call. */
const THREADS = 4;

type Asset = { 'aws:asset:path'?: string };

interface FunctionProperties {
  Handler: string;
  Role: string;
  Timeout: number;
  MemorySize: number;
  Layers?: string[];
  Environment: { Variables: Record<string, string> };
  Metadata?: Asset;
}

interface Pool {
  definition: Resource<FunctionProperties>;
  idle: Worker[];
  limit: LimitFunction;
  usage: Usage;
}

export interface Usage {
  errors: number;
  peakMb: number;
}

export interface LambdaOptions {
  /** Where every AWS client is sent. */
  endpoint: string;
  environment: Record<string, string>;
  meter: Meter;
  log(text: string): void;
}

export class Lambda {
  /** Tests set this to inject faults: it stands between each caller and the function. */
  intercept = (_name: string, _event: unknown, proceed: () => Promise<unknown>): Promise<unknown> => proceed();
  readonly #pools = new Map<string, Pool>();
  readonly #threads = new Map<Worker, string>();
  readonly #template: Template;
  readonly #options: LambdaOptions;
  #closed = false;

  constructor(template: Template, options: LambdaOptions) {
    this.#template = template;
    this.#options = options;
    // The CDK's own helper has inline code, and runs only during a deployment.
    for (const definition of template.all<FunctionProperties>('AWS::Lambda::Function')) {
      if (definition.Metadata?.['aws:asset:path']) {
        this.#pools.set(definition.name, {
          definition,
          idle: [],
          limit: pLimit(THREADS),
          usage: { errors: 0, peakMb: 0 },
        });
      }
    }
  }

  has(nameOrArn: string): boolean {
    return this.#pools.has(nameIn(nameOrArn));
  }

  usageOf(nameOrArn: string): Usage {
    return this.#pool(nameOrArn).usage;
  }

  setConcurrency(nameOrArn: string, threads: number): void {
    this.#pool(nameOrArn).limit.concurrency = threads;
  }

  /** Loads each function ahead of its first call, so that a short job does not spend its time on cold starts. */
  warm(): void {
    for (const pool of this.#pools.values()) pool.idle.push(this.#start(pool));
  }

  async invoke(nameOrArn: string, event: unknown): Promise<unknown> {
    const pool = this.#pool(nameOrArn);
    this.#options.meter.checkJson('lambdaPayloadBytes', event);
    return this.intercept(pool.definition.name, event, () => pool.limit(() => this.#run(pool, event))).catch(
      (error) => {
        pool.usage.errors++;
        throw error;
      },
    );
  }

  /** Ends every thread of a function at once, as a crash would. */
  async kill(name: string): Promise<void> {
    await Promise.all([...this.#threads].map(([thread, owner]) => owner === name && thread.terminate()));
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#pools.keys()].map((name) => this.kill(name)));
  }

  #pool(nameOrArn: string): Pool {
    const pool = this.#pools.get(nameIn(nameOrArn));
    if (!pool) throw namedError('ResourceNotFoundException', `There is no function ${nameOrArn}.`);
    return pool;
  }

  async #run(pool: Pool, event: unknown): Promise<unknown> {
    if (this.#closed) throw namedError('ServiceException', 'The local stack has stopped.');
    const { name, arn, Timeout, MemorySize } = pool.definition;
    const thread = pool.idle.pop() ?? this.#start(pool);
    const context = { functionName: name, invokedFunctionArn: arn, memoryLimitInMB: MemorySize };
    const call: RuntimeCall = {
      event,
      context: { ...context, awsRequestId: crypto.randomUUID() },
      deadline: Date.now() + Timeout * 1000,
    };
    thread.postMessage(call);
    const onMemory = (megabytes: number): void => {
      pool.usage.peakMb = Math.max(pool.usage.peakMb, megabytes);
    };
    const answer = await answerOf(thread, { seconds: Timeout, memoryMb: MemorySize, onMemory });
    pool.idle.push(thread);
    if ('error' in answer) throw namedError(answer.error.name, answer.error.message);
    this.#options.meter.check('lambdaPayloadBytes', Buffer.byteLength(answer.payload));
    return JSON.parse(answer.payload);
  }

  #start(pool: Pool): Worker {
    const { name, Handler, Role, MemorySize, Layers, Environment, Metadata } = pool.definition;
    const { endpoint, environment, log } = this.#options;
    const [module, exported] = Handler.split('.');
    const assetOf = (metadata: Asset | undefined): string =>
      join(this.#template.directory, metadata?.['aws:asset:path'] ?? '');
    const file = join(assetOf(Metadata), `${module}.js`);
    // Lambda unpacks a layer into /opt. Its Valhalla is for arm64, so the function finds the checkout's instead.
    const layer = this.#template
      .all<{ Metadata?: Asset }>('AWS::Lambda::LayerVersion')
      .find(({ name }) => Layers?.includes(name));
    const thread = new Worker(new URL('runtime.ts', import.meta.url), {
      workerData: { file, exported } satisfies RuntimeData,
      // Nothing of this process's environment gets in, so no real credentials or endpoints do.
      env: {
        ...Environment.Variables,
        ...environment,
        ...(layer && { TANDEM_LAYER: assetOf(layer.Metadata) }),
        ...localAws(endpoint, Role),
      },
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: MemorySize },
      stdout: true,
      stderr: true,
    });
    for (const output of [thread.stdout, thread.stderr]) output.setEncoding('utf8').on('data', log);
    thread.on('error', (error) => log(`${name} crashed: ${error.stack}\n`));
    thread.on('exit', () => {
      this.#threads.delete(thread);
      pool.idle = pool.idle.filter((other) => other !== thread);
    });
    this.#threads.set(thread, name);
    return thread;
  }
}

/** The access key is the role's name, which is how the gateway knows whose call it is. */
function localAws(endpoint: string, role: string): Record<string, string> {
  return {
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: role,
    AWS_SECRET_ACCESS_KEY: 'local',
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    AWS_EC2_METADATA_DISABLED: 'true',
  };
}
