import { appendFileSync, mkdirSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import type { Waits } from '../../functions/runtime/settings.ts';
import type { TandemProps } from '../props.ts';
import { type AlarmReading, readAlarms } from './alarms.ts';
import { faultsOf } from './deployment.ts';
import { startDynalite } from './dynalite.ts';
import { type BusEvent, eventBus, startSchedules } from './events.ts';
import { startFauxqs } from './fauxqs.ts';
import { Gateway } from './gateway.ts';
import { serve } from './http.ts';
import { httpApi } from './http-api.ts';
import { authoriser } from './iam.ts';
import { Lambda } from './lambda.ts';
import { lockDirectory } from './lock.ts';
import { Meter } from './meter.ts';
import { startPollers } from './pollers.ts';
import { StepFunctions } from './step-functions.ts';
import { synthesize } from './template.ts';

export const ENDPOINTS_FILE = 'endpoints.json';

export interface LocalOptions {
  /** Keeps the stack's state, and its log. */
  data: string;
  props?: TandemProps;
  waits?: Partial<Waits>;
  onEvent?(event: BusEvent): void;
}

export interface Endpoints {
  api: string;
  /** Also serves DynamoDB, SQS and Lambda's Invoke. */
  s3: string;
  bucket: string;
  table: string;
  /** A POST here fires the nightly run. */
  nightly: string;
}

export interface LocalStack {
  endpoints: Endpoints;
  gateway: Gateway;
  lambda: Lambda;
  stepFunctions: StepFunctions;
  meter: Meter;
  alarms(): Promise<AlarmReading[]>;
  stop(): Promise<void>;
}

/** A job gets the cores, and a few jobs share them rather than wait for each other. */
function machineSized(): TandemProps {
  const defaultWorkers = Math.min(availableParallelism(), 32);
  return { defaultWorkers, concurrency: Math.max(8, 2 * defaultWorkers) };
}

/** Runs the synthesized template and the real bundles on emulators, on loopback. */
export async function startLocalStack({ props, waits = {}, onEvent, ...options }: LocalOptions): Promise<LocalStack> {
  const data = resolve(options.data);
  mkdirSync(data, { recursive: true });
  const unlock = lockDirectory(data);
  rmSync(join(data, ENDPOINTS_FILE), { force: true });
  const logFile = join(data, 'log.jsonl');
  const log = (text: string): void => appendFileSync(logFile, text);
  const running = new AbortController();
  const meter = new Meter();

  // The template holds this endpoint, so it listens before there is anything behind it.
  const aws = await serve((request) => gateway.answer(request));
  const template = synthesize({ ...machineSized(), ...props }, join(data, 'cdk.out'), aws.url);
  const faults = [...faultsOf(template)];
  if (faults.length > 0) throw new Error(`This stack would not work on AWS. ${faults.join(' ')}`);
  const environment = { TANDEM_WAITS: JSON.stringify(waits), TMPDIR: join(data, 'tmp') };
  const lambda = new Lambda(template, { endpoint: aws.url, environment, meter, log });
  const [fauxqs, dynalite] = await Promise.all([
    startFauxqs(template, join(data, 's3-sqs')),
    startDynalite(template, join(data, 'dynamodb')),
  ]);
  const publish = eventBus(template, lambda, meter, (event) => {
    log(`${JSON.stringify(event)}\n`);
    onEvent?.(event);
  });
  const retryInterval = waits.retry === undefined ? undefined : waits.retry * 1000;
  const stepFunctions = new StepFunctions(template, { lambda, sqs: fauxqs.sqs, publish, meter, retryInterval });
  const allows = authoriser(template);
  const gateway: Gateway = new Gateway({ fauxqs, dynalite, stepFunctions, lambda, publish, allows, meter });
  const answer = httpApi(template, lambda);
  let apiErrors = 0;
  const api = await serve(async (request) => {
    const reply = await answer(request);
    if (reply.status >= 500) apiErrors++;
    return reply;
  });
  const alarms = (): Promise<AlarmReading[]> =>
    readAlarms(template, { logFile, lambda, stepFunctions, sqs: fauxqs.sqs, apiErrors });
  lambda.warm();
  startPollers(template, fauxqs, lambda, running.signal);
  startSchedules(template, lambda, running.signal);

  const endpoints: Endpoints = {
    api: api.url,
    s3: aws.url,
    bucket: template.output('Bucket'),
    table: template.output('Table'),
    nightly: `${aws.url}/2015-03-31/functions/${template.output('Nightly')}/invocations`,
  };
  const stop = async (): Promise<void> => {
    running.abort();
    const threads = lambda.close();
    stepFunctions.close();
    await Promise.all([threads, api.close(), aws.close()]);
    await Promise.all([fauxqs.close(), dynalite.close()]);
    unlock();
  };
  return { endpoints, gateway, lambda, stepFunctions, meter, alarms, stop };
}
