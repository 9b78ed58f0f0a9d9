import type { IHttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { EventBus } from 'aws-cdk-lib/aws-events';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { Construct } from 'constructs';
import { acknowledgeFindings } from './acknowledgements.ts';
import { createAlarms } from './alarms.ts';
import { createApi } from './api.ts';
import { createFunctions } from './functions.ts';
import { grantFiles, grantNeeds } from './grants.ts';
import { nightlyTime, requestsPerSecond, settingsOf, type TandemProps } from './props.ts';
import { connectRoads } from './roads.ts';
import { createStateMachine } from './state-machine.ts';
import { createStorage } from './storage.ts';
import { addTriggers } from './triggers.ts';

/** The whole service: a bucket to drop problems in, an HTTP API, and a nightly run. */
export class Tandem extends Construct {
  readonly bucket: IBucket;
  /** Holds each job and its routes. */
  readonly table: ITable;
  readonly api: IHttpApi;
  /** Every alarm goes here. */
  readonly alarmTopic: ITopic;
  /** Invoke it to fire the nightly run by hand. */
  readonly nightly: IFunction;

  constructor(scope: Construct, id: string, props: TandemProps = {}) {
    super(scope, id);
    const settings = settingsOf(props);
    const storage = createStorage(this);
    const functions = createFunctions(this, settings, {
      vpc: props.roads?.service === 'osrm' ? props.roads.vpc : undefined,
      map: props.map,
    });
    const resources = {
      ...storage,
      machine: createStateMachine(this, functions, storage.partsQueue, settings),
      eventBus: props.eventBus ?? EventBus.fromEventBusName(this, 'EventBus', 'default'),
    };
    const api = createApi(this, functions.api, requestsPerSecond(props));
    grantNeeds(functions, resources);
    connectRoads(functions.prepare, props);
    addTriggers(this, functions, resources, settings, nightlyTime(props));

    this.bucket = storage.bucket;
    this.table = storage.table;
    this.api = api;
    this.alarmTopic = createAlarms(this, functions, resources, api, settings);
    this.nightly = functions.nightly;
    acknowledgeFindings(this, storage.missedNights);
  }

  /** Lets a principal call the API, drop files and read results. */
  grantUse(grantee: IGrantable): void {
    Grant.addToPrincipal({ grantee, actions: ['execute-api:Invoke'], resourceArns: [this.api.arnForExecuteApi()] });
    grantFiles(grantee, this.bucket);
  }
}
