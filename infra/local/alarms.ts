// CloudWatch: each alarm's metric, taken over the stack's whole life as one period.
import { readFileSync } from 'node:fs';
import type { Fauxqs } from './fauxqs.ts';
import type { Lambda } from './lambda.ts';
import type { StepFunctions } from './step-functions.ts';
import type { Template } from './template.ts';

interface AlarmProperties {
  Namespace: string;
  MetricName: string;
  Dimensions: { Name: string; Value: string }[];
  Statistic: string;
  Threshold: number;
}

export interface AlarmReading {
  alarm: string;
  metric: string;
  value: number;
  threshold: number;
}

interface MetricSources {
  logFile: string;
  lambda: Lambda;
  stepFunctions: StepFunctions;
  sqs: Fauxqs['sqs'];
  apiErrors: number;
}

export function readAlarms(template: Template, sources: MetricSources): Promise<AlarmReading[]> {
  const lines = readFileSync(sources.logFile, { encoding: 'utf8', flag: 'a+' }).split('\n');
  // Functions publish metrics by logging them.
  const published = lines.filter((line) => line.startsWith('{"_aws":')).map((line) => JSON.parse(line));
  return Promise.all(
    template.all<AlarmProperties>('AWS::CloudWatch::Alarm').map(async (alarm) => {
      const { name, Namespace, MetricName: metric, Dimensions, Statistic, Threshold: threshold } = alarm;
      const values: number[] = Namespace.startsWith('AWS/')
        ? [await serviceMetric(alarm, sources)]
        : published
            .filter((line) => line._aws.CloudWatchMetrics[0].Namespace === Namespace)
            .filter((line) => Dimensions.every(({ Name, Value }) => line[Name] === Value))
            .flatMap((line) => line[metric] ?? []);
      const value = values.reduce((a, b) => (Statistic === 'Sum' ? a + b : Math.max(a, b)), 0);
      return { alarm: name.replace(/^Alarms/, ''), metric, value, threshold };
    }),
  );
}

async function serviceMetric(
  alarm: AlarmProperties,
  { lambda, stepFunctions, sqs, apiErrors }: MetricSources,
): Promise<number> {
  const [{ Value: resource }] = alarm.Dimensions;
  switch (`${alarm.Namespace} ${alarm.MetricName}`) {
    case 'AWS/Lambda Errors':
      return lambda.usageOf(resource).errors;
    case 'AWS/States ExecutionsFailed':
      return [...stepFunctions.executions.values()].filter(({ status }) => status === 'FAILED').length;
    case 'AWS/ApiGateway 5xx':
      return apiErrors;
    case 'AWS/SQS ApproximateNumberOfMessagesVisible': {
      const query = { QueueUrl: resource, AttributeNames: ['ApproximateNumberOfMessages'] };
      const { Attributes } = await sqs<{ Attributes: Record<string, string> }>('GetQueueAttributes', query);
      return Number(Attributes.ApproximateNumberOfMessages);
    }
    default:
      throw new Error(`The local stack does not measure ${alarm.MetricName} of ${alarm.Namespace}.`);
  }
}
