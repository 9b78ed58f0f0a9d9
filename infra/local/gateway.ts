// The one endpoint of every AWS client: checks rights and limits, which the emulators forgive, and passes the call on.
import { DateTime } from 'luxon';
import { regionOf } from '../../functions/runtime/arn.ts';
import { busesOf, type Call, callOf, queryOf, rightsFor } from './calls.ts';
import type { Dynalite } from './dynalite.ts';
import type { BusEvent } from './events.ts';
import type { Fauxqs } from './fauxqs.ts';
import { type HttpReply, type HttpRequest, jsonReply, namedError } from './http.ts';
import type { Authoriser } from './iam.ts';
import type { Lambda } from './lambda.ts';
import type { Meter } from './meter.ts';
import type { StepFunctions } from './step-functions.ts';
import { BUCKET } from './template.ts';

interface Services {
  fauxqs: Fauxqs;
  dynalite: Dynalite;
  stepFunctions: StepFunctions;
  lambda: Lambda;
  publish(event: BusEvent): void;
  allows: Authoriser;
  meter: Meter;
}

export class Gateway {
  /** Tests set this to inject faults: what it throws is answered as AWS's error of that name. */
  intercept: (call: Call) => unknown = () => {};
  /** Tests set this to answer for a service that has no emulator. */
  standIn = async ({ service }: Call): Promise<HttpReply> => {
    throw namedError('UnknownOperationException', `The local stack has no ${service}.`);
  };
  /** Every call that IAM would have refused. */
  readonly denials: string[] = [];
  readonly #services: Services;

  constructor(services: Services) {
    this.#services = services;
  }

  async answer(request: HttpRequest): Promise<HttpReply> {
    let call: Call | undefined;
    try {
      call = callOf(request);
      this.#authorise(call);
      this.#measure(call);
      await this.intercept(call);
      return await this.#pass(call);
    } catch (error) {
      return errorReply(error as Error, call?.service);
    }
  }

  #authorise(call: Call): void {
    const { allows, stepFunctions } = this.#services;
    const query = queryOf(call.request);
    for (const [action, resource] of rightsFor(call, stepFunctions.arn)) {
      if (allows(call.caller, action, resource, query.get('prefix') ?? '')) continue;
      const denial = `${call.caller} may not ${action} on ${resource}.`;
      this.denials.push(denial);
      throw namedError('AccessDenied', denial);
    }
    const signed = DateTime.fromISO(query.get('X-Amz-Date') ?? '');
    if (-signed.diffNow().as('seconds') > Number(query.get('X-Amz-Expires'))) {
      throw namedError('AccessDenied', 'Request has expired');
    }
  }

  #measure({ service, action, input, key }: Call): void {
    const { meter } = this.#services;
    if (key) meter.check('keyBytes', Buffer.byteLength(key));
    if (action === 'SendMessage') meter.check('messageBytes', Buffer.byteLength(String(input.MessageBody)));
    if (service !== 'dynamodb') return;
    const batches = Object.values(input.RequestItems ?? {}).flat() as { PutRequest?: { Item: object } }[];
    for (const item of [input.Item, ...batches.map(({ PutRequest }) => PutRequest?.Item)]) {
      if (item) meter.check('itemBytes', sizeOf(item));
    }
  }

  async #pass(call: Call): Promise<HttpReply> {
    const { caller, region, service, action, input, request } = call;
    const { fauxqs, dynalite, stepFunctions, lambda, publish, allows } = this.#services;
    switch (service) {
      case 's3': {
        const reply = await fauxqs.forward(request);
        const hidden = reply.status === 404 && !allows(caller, 's3:ListBucket', `arn:aws:s3:::${BUCKET}`);
        if (hidden) throw namedError('AccessDenied', `${caller} may not learn that a key does not exist.`);
        return reply;
      }
      case 'sqs':
        return fauxqs.forward(request);
      case 'dynamodb':
        return dynalite.forward(request);
      case 'states':
        return jsonReply(200, stepFunctions.call(action, input as Record<string, string>));
      case 'lambda':
        return jsonReply(200, await lambda.invoke(String(input.FunctionName), input.Payload));
      case 'events':
        if (busesOf(input).some((bus) => (regionOf(bus) ?? region) !== region)) {
          throw namedError('ValidationException', `The bus is not in ${region}.`);
        }
        for (const { Source, DetailType, Detail } of input.Entries as Record<string, string>[]) {
          publish({ source: Source, 'detail-type': DetailType, detail: JSON.parse(Detail) });
        }
        return jsonReply(200, { FailedEntryCount: 0 });
      default:
        return this.standIn(call);
    }
  }
}

/** A little over DynamoDB's own count, which leaves out the type tags. */
function sizeOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return Buffer.byteLength(String(value));
  return Object.entries(value).reduce((sum, [name, inner]) => sum + Buffer.byteLength(name) + sizeOf(inner), 0);
}

function errorReply({ name, message }: Error, service: string | undefined): HttpReply {
  const status = { AccessDenied: 403, SlowDown: 503 }[name] ?? 400;
  if (service !== 's3') return jsonReply(status, { __type: name, message }, { 'x-amzn-errortype': name });
  const text = message.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);
  const body = `<Error><Code>${name}</Code><Message>${text}</Message></Error>`;
  return { status, headers: { 'content-type': 'application/xml' }, body };
}
