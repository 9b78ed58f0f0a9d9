// A run is one execution of the state machine. Its name follows from the job, so starting it twice starts it once.
import {
  DescribeExecutionCommand,
  type ExecutionStatus,
  paginateListExecutions,
  SendTaskFailureCommand,
  SendTaskHeartbeatCommand,
  SendTaskSuccessCommand,
  SFNClient,
  StartExecutionCommand,
  StopExecutionCommand,
} from '@aws-sdk/client-sfn';
import type { JobRecord } from '../jobs/record.ts';
import type { PartOutcome, RunInput } from '../jobs/steps.ts';
import { ignoring } from '../runtime/errors.ts';
import { variable } from '../runtime/settings.ts';

const sfn = new SFNClient({ maxAttempts: 5 });

const closedTask = ignoring('TaskTimedOut', 'TaskDoesNotExist', 'InvalidToken');

export const runName = ({ id, run }: JobRecord): string => `${id}-${run}`;

export const jobIdOf = (name: string): string => name.replace(/-\d+$/, '');

export interface RunState {
  name: string;
  status?: ExecutionStatus;
  error?: string | null;
}

const runArn = (job: JobRecord): string =>
  `${variable('STATE_MACHINE').replace(':stateMachine:', ':execution:')}:${runName(job)}`;

/** Returns false where the run has been, and is over. */
export async function startRun(job: JobRecord): Promise<boolean> {
  const input: RunInput = { jobId: job.id, run: job.run };
  const start = new StartExecutionCommand({
    stateMachineArn: variable('STATE_MACHINE'),
    name: runName(job),
    input: JSON.stringify(input),
  });
  return (await sfn.send(start).catch(ignoring('ExecutionAlreadyExists'))) !== undefined;
}

/** The names of the runs under way. The list may lag a moment. */
export async function listRunning(): Promise<string[]> {
  const names: string[] = [];
  const query = { stateMachineArn: variable('STATE_MACHINE'), statusFilter: 'RUNNING' } as const;
  for await (const { executions = [] } of paginateListExecutions({ client: sfn, pageSize: 1000 }, query)) {
    names.push(...executions.flatMap(({ name }) => name ?? []));
  }
  return names;
}

export function describeRun(job: JobRecord): Promise<Omit<RunState, 'name'> | undefined> {
  return sfn.send(new DescribeExecutionCommand({ executionArn: runArn(job) })).catch(ignoring('ExecutionDoesNotExist'));
}

export async function stopRun(job: JobRecord): Promise<void> {
  const stop = new StopExecutionCommand({ executionArn: runArn(job), error: 'Cancelled' });
  await sfn.send(stop).catch(ignoring('ExecutionDoesNotExist'));
}

/** Whether the run still waits for this task: not if it has been answered, has timed out or was cancelled. */
export async function isAwaited(taskToken: string): Promise<boolean> {
  return (await sfn.send(new SendTaskHeartbeatCommand({ taskToken })).catch(closedTask)) !== undefined;
}

export async function reportSuccess(taskToken: string, outcome: PartOutcome): Promise<void> {
  await sfn.send(new SendTaskSuccessCommand({ taskToken, output: JSON.stringify(outcome) })).catch(closedTask);
}

export async function reportFailure(taskToken: string, error: unknown): Promise<void> {
  const failure = new SendTaskFailureCommand({ taskToken, error: 'PartFailed', cause: String(error).slice(0, 1000) });
  await sfn.send(failure).catch(closedTask);
}
