/** AWS's limits that the service is built around. The local stack enforces them. */
export const QUOTAS = {
  lambdaSeconds: 900,
  lambdaPayloadBytes: 6 * 2 ** 20,
  stateBytes: 256 * 2 ** 10,
  historyEvents: 25_000,
  mapConcurrency: 40,
  messageBytes: 2 ** 20,
  eventBytes: 256 * 2 ** 10,
  itemBytes: 400 * 2 ** 10,
  keyBytes: 1024,
} as const;

/** Step Functions' token buckets, for a whole account. These are the smaller ones, which most regions have. */
export const CALL_QUOTAS = {
  StartExecution: { burst: 800, perSecond: 150 },
  DescribeExecution: { burst: 250, perSecond: 10 },
  ListExecutions: { burst: 100, perSecond: 2 },
  StopExecution: { burst: 500, perSecond: 25 },
  SendTaskHeartbeat: { burst: 1500, perSecond: 300 },
  SendTaskSuccess: { burst: 1500, perSecond: 300 },
  SendTaskFailure: { burst: 1500, perSecond: 300 },
} as const;

/** How many invocations an SQS event source runs at once. */
export const POLLING = { atFirst: 5, addedPerSecond: 5, perProvisionedPoller: 10 } as const;

/** The intake function's timeout. */
export const INTAKE_SECONDS = 120;

/** How often a message is received before it becomes a dead letter. */
export const DELIVERIES = 5;
