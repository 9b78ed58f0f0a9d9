// Synthesizes the stack, and does CloudFormation's part: names the resources and resolves their references.
import { readFileSync, rmSync } from 'node:fs';
import { App } from 'aws-cdk-lib';
import type { TandemProps } from '../props.ts';
import { createStack } from '../stack.ts';

export const REGION = 'us-east-1';
export const ACCOUNT = '000000000000';
export const BUCKET = 'tandem';

export type Resource<Properties> = Properties & { name: string; arn: string };

export interface Template {
  /** Where the assets are. */
  directory: string;
  all<Properties>(type: string): Resource<Properties>[];
  output(name: string): string;
}

export interface Synthesized {
  Resources: Record<string, { Type: string; Properties?: object; Metadata?: object }>;
  Outputs: Record<string, { Value: unknown }>;
}

const arn = (service: string, resource: string): string => `arn:aws:${service}:${REGION}:${ACCOUNT}:${resource}`;

const ARNS: Record<string, (name: string) => string> = {
  'AWS::S3::Bucket': (name) => `arn:aws:s3:::${name}`,
  'AWS::SQS::Queue': (name) => arn('sqs', name),
  'AWS::DynamoDB::Table': (name) => arn('dynamodb', `table/${name}`),
  'AWS::Lambda::Function': (name) => arn('lambda', `function:${name}`),
  'AWS::StepFunctions::StateMachine': (name) => arn('states', `stateMachine:${name}`),
};

const PSEUDO_PARAMETERS: Record<string, string> = {
  'AWS::Partition': 'aws',
  'AWS::Region': REGION,
  'AWS::AccountId': ACCOUNT,
  'AWS::StackId': arn('cloudformation', 'stack/Tandem/local'),
  'AWS::URLSuffix': 'invalid',
};

/** The last part of an ARN or a queue URL. */
export const nameIn = (reference: string): string => reference.split(/[:/]/).at(-1) ?? '';

/** Through the library: the `cdk` command would call AWS. `endpoint` is where the local queues are. */
export function synthesize(props: TandemProps, directory: string, endpoint: string): Template {
  rmSync(directory, { recursive: true, force: true });
  const { context } = JSON.parse(readFileSync(new URL('../../cdk.json', import.meta.url), 'utf8'));
  const app = new App({
    outdir: directory,
    context: { ...context, 'aws:cdk:enable-asset-metadata': true },
    // It takes seconds, and a test has done it.
    builtinCloudFormationValidation: false,
    stackTraces: false,
    treeMetadata: false,
  });
  const { artifactId } = createStack(app, props);
  return resolved(app.synth().getStackArtifact(artifactId).template, directory, endpoint);
}

export function resolved({ Resources, Outputs }: Synthesized, directory: string, endpoint: string): Template {
  // "ServiceJobsQueue1A2B3C4D" is "JobsQueue".
  const nameOf = (id: string): string =>
    Resources[id].Type === 'AWS::S3::Bucket' ? BUCKET : id.replace(/^Service|[0-9A-F]{8}$/g, '');
  const arnOf = (id: string): string => ARNS[Resources[id].Type]?.(nameOf(id)) ?? nameOf(id);
  const ref = (id: string): string => {
    if (id in PSEUDO_PARAMETERS) return PSEUDO_PARAMETERS[id];
    if (Resources[id].Type === 'AWS::SQS::Queue') return `${endpoint}/${ACCOUNT}/${nameOf(id)}`;
    return Resources[id].Type === 'AWS::StepFunctions::StateMachine' ? arnOf(id) : nameOf(id);
  };
  const resolve = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(resolve);
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value);
    const [operator, operand] = entries[0] ?? [''];
    if (operator === 'Ref') return ref(operand);
    if (operator === 'Fn::GetAtt') return operand[1] === 'Arn' ? arnOf(operand[0]) : nameOf(operand[0]);
    if (operator === 'Fn::Join') return operand[1].map(resolve).join(operand[0]);
    if (operator === 'Fn::Split') return String(resolve(operand[1])).split(operand[0]);
    if (operator === 'Fn::Select') return (resolve(operand[1]) as unknown[])[operand[0]];
    if (operator === 'Fn::Sub') return operand.replace(/\$\{(.+?)\}/g, (_: string, id: string) => ref(id));
    if (operator.startsWith('Fn::')) throw new Error(`The local stack cannot resolve ${operator}.`);
    return Object.fromEntries(entries.map(([key, inner]) => [key, resolve(inner)]));
  };

  return {
    directory,
    output: (name) => String(resolve(Outputs[name].Value)),
    all: <Properties>(type: string) =>
      Object.entries(Resources)
        .filter(([, { Type }]) => Type === type)
        .map(([id, { Properties, Metadata }]) => ({
          ...(resolve({ ...Properties, Metadata }) as Properties),
          name: nameOf(id),
          arn: arnOf(id),
        })),
  };
}
