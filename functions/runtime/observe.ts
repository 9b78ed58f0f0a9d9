import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import type { Context } from 'aws-lambda';

export type Metric =
  | 'JobsSucceeded'
  | 'JobsCancelled'
  | 'JobsRefused'
  | 'JobsFailed'
  | 'PartsLost'
  | 'NightlyFaults'
  | 'SheetsNotMoved'
  | 'LegsBilled'
  | 'LambdaSeconds'
  | 'QueuedSeconds';

export const logger = new Logger();
const metrics = new Metrics();

export function measure(metric: Metric, value = 1): void {
  metrics.singleMetric().addMetric(metric, metric.endsWith('Seconds') ? MetricUnit.Seconds : MetricUnit.Count, value);
}

export interface Invocation {
  /** Seconds since it began. */
  seconds(): number;
  /** When long work must stop, in epoch milliseconds, to leave time for storing its result. */
  deadline: number;
}

const STORING_MS = 15_000;

/** Makes a Lambda handler whose log lines carry the request and the job. */
export function observed<Event extends object, Result>(
  handle: (event: Event, invocation: Invocation) => Promise<Result>,
): (event: Event, context: Context) => Promise<Result> {
  return (event, context) => {
    const began = Date.now();
    logger.addContext(context);
    logger.resetKeys();
    if ('jobId' in event) logger.appendKeys({ jobId: event.jobId });
    return handle(event, {
      seconds: () => (Date.now() - began) / 1000,
      deadline: began + context.getRemainingTimeInMillis() - STORING_MS,
    });
  };
}
