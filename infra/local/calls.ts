// Reads an HTTP request as a call to AWS: whose it is, and what IAM would ask about it.
import { regionOf } from '../../functions/runtime/arn.ts';
import type { HttpRequest } from './http.ts';
import { ACCOUNT, nameIn, REGION } from './template.ts';

export interface Call {
  /** The access key: a function's role, or a user's own, or none. */
  caller?: string;
  /** The region that it was signed for. */
  region?: string;
  service: string;
  action: string;
  /** Of a JSON protocol. */
  input: Record<string, unknown>;
  /** Of S3. */
  key?: string;
  request: HttpRequest;
}

const SERVICES: Record<string, string> = {
  AmazonSQS: 'sqs',
  DynamoDB_20120810: 'dynamodb',
  AWSStepFunctions: 'states',
  AWSEvents: 'events',
};

const LOCATION_ACTIONS: Record<string, string> = { 'geo-routes': 'CalculateRouteMatrix', 'geo-places': 'Geocode' };

const S3_ACTIONS: Record<string, string> = { GET: 'GetObject', HEAD: 'GetObject', DELETE: 'DeleteObject' };

export const queryOf = ({ url }: HttpRequest): URLSearchParams => new URLSearchParams(url.replace(/^[^?]*/, ''));
export const pathOf = ({ url }: HttpRequest): string => url.split('?')[0];

export function callOf(request: HttpRequest): Call {
  const { method, headers, body } = request;
  const credential = queryOf(request).get('X-Amz-Credential') ?? headers.authorization?.split('Credential=')[1];
  const [caller, , region, signedFor] = credential?.split('/') ?? [];
  const parsed = (): Call['input'] => JSON.parse(body.toString() || '{}');
  if (headers['x-amz-target']) {
    const [prefix, action] = String(headers['x-amz-target']).split('.');
    return { caller, region, service: SERVICES[prefix] ?? prefix, action, input: parsed(), request };
  }
  if (Object.hasOwn(LOCATION_ACTIONS, signedFor)) {
    return { caller, service: signedFor, action: LOCATION_ACTIONS[signedFor], input: parsed(), request };
  }
  const [, FunctionName] = /^\/2015-03-31\/functions\/([^/]+)\/invocations$/.exec(pathOf(request)) ?? [];
  if (FunctionName) {
    return { caller, service: 'lambda', action: 'Invoke', input: { FunctionName, Payload: parsed() }, request };
  }
  const key = decodeURIComponent(pathOf(request).split('/').slice(2).join('/'));
  return {
    caller,
    service: 's3',
    action: key ? (S3_ACTIONS[method] ?? 'PutObject') : 'ListBucket',
    input: {},
    key,
    request,
  };
}

/** Each action and resource that the call needs a right to. */
export function rightsFor({ service, action, input, key, request }: Call, machineArn: string): [string, string][] {
  const arn = (resource: unknown): string => `arn:aws:${service}:${REGION}:${ACCOUNT}:${resource}`;
  const right = (resource: string): [string, string] => [`${service}:${action}`, resource];
  switch (service) {
    case 's3': {
      const own = `arn:aws:s3:::${pathOf(request).split('/')[1]}${key ? `/${key}` : ''}`;
      const source = request.headers['x-amz-copy-source'];
      if (source) return rightsToCopy(`arn:aws:s3:::${decodeURIComponent(String(source))}`, own, request);
      return request.headers['if-match'] ? [right(own), ['s3:GetObject', own]] : [right(own)];
    }
    case 'dynamodb':
      return Object.keys(input.RequestItems ?? { [String(input.TableName)]: 0 }).map((table) =>
        right(arn(`table/${table}${input.IndexName ? `/index/${input.IndexName}` : ''}`)),
      );
    case 'sqs':
      return [right(arn(nameIn(String(input.QueueUrl))))];
    case 'states':
      return [right(String(input.executionArn ?? input.stateMachineArn ?? machineArn))];
    case 'events':
      return busesOf(input).map((bus) => right(regionOf(bus) ? bus : arn(`event-bus/${bus}`)));
    case 'geo-routes':
    case 'geo-places':
      return [right(`arn:aws:${service}:${REGION}::provider/default`)];
    default:
      return [right('*')];
  }
}

export function busesOf(input: Call['input']): string[] {
  return (input.Entries as { EventBusName?: string }[]).map(({ EventBusName = 'default' }) => EventBusName);
}

/** The emulator keeps no tags or annotations, so every file is taken to have both. */
function rightsToCopy(from: string, to: string, { headers }: HttpRequest): [string, string][] {
  const parts = [
    '',
    ...(headers['x-amz-tagging-directive'] === 'REPLACE' ? [] : ['Tagging']),
    ...(headers['x-amz-object-annotation-directive'] === 'EXCLUDE' ? [] : ['Annotation']),
  ];
  return parts.flatMap((part): [string, string][] => [
    [`s3:GetObject${part}`, from],
    [`s3:PutObject${part}`, to],
  ]);
}
