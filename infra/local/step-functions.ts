// The part of Step Functions' API that the functions use. Executions live in memory: after a restart they are
// unknown, and the watchdog starts them again from each job's last round.
import type { BusEvent } from './events.ts';
import { Execution, type Integrations } from './execution.ts';
import type { Fauxqs } from './fauxqs.ts';
import { namedError } from './http.ts';
import type { Lambda } from './lambda.ts';
import type { Meter } from './meter.ts';
import { type LocalMachine, localMachine, type SendInput, TOKEN_MARK } from './tasks.ts';
import { nameIn, type Template } from './template.ts';
import { Throttle } from './throttle.ts';

interface Neighbours {
  lambda: Lambda;
  sqs: Fauxqs['sqs'];
  publish(event: BusEvent): void;
  meter: Meter;
  retryInterval?: number;
}

export class StepFunctions {
  /** By ARN. */
  readonly executions = new Map<string, Execution>();
  readonly arn: string;
  readonly throttle = new Throttle();
  readonly #tokens = new Map<string, { resolve(output: unknown): void; reject(error: Error): void }>();
  readonly #machine: LocalMachine;
  readonly #neighbours: Neighbours;

  constructor(template: Template, neighbours: Neighbours) {
    const [{ arn, DefinitionString }] = template.all<{ DefinitionString: string }>('AWS::StepFunctions::StateMachine');
    this.arn = arn;
    this.#machine = localMachine(DefinitionString, (target) => neighbours.lambda.has(target));
    this.#neighbours = neighbours;
  }

  call(action: string, input: Record<string, string>): object {
    this.throttle.take(action);
    if (action === 'StartExecution') return this.#start(input.name, input.input);
    if (action === 'ListExecutions') {
      const listed = [...this.executions].filter(([, { status }]) => status === (input.statusFilter ?? status));
      return {
        executions: listed.map(([executionArn, { status }]) => ({ executionArn, name: nameIn(executionArn), status })),
      };
    }
    if (action.startsWith('SendTask')) {
      const task = this.#tokens.get(input.taskToken);
      if (!task) throw namedError('TaskTimedOut', 'The task is closed.');
      if (action === 'SendTaskSuccess') task.resolve(JSON.parse(input.output));
      if (action === 'SendTaskFailure') task.reject(namedError(input.error, input.cause));
      return {};
    }
    const execution = this.executions.get(input.executionArn);
    if (!execution) throw namedError('ExecutionDoesNotExist', `There is no execution ${input.executionArn}.`);
    if (action === 'StopExecution') execution.end('ABORTED', input.error);
    return { status: execution.status, error: execution.error };
  }

  close(): void {
    for (const execution of this.executions.values()) execution.end('ABORTED');
  }

  #start(name: string, input: string): object {
    if (!/^[\w-]{1,80}$/.test(name)) throw namedError('InvalidName', `${name} is no name for an execution.`);
    const executionArn = `${this.arn.replace(':stateMachine:', ':execution:')}:${name}`;
    const known = this.executions.get(executionArn);
    if (known?.status === 'RUNNING') return { executionArn };
    if (known) throw namedError('ExecutionAlreadyExists', `${name} has been used.`);

    const { lambda, publish, meter, retryInterval } = this.#neighbours;
    const integrations: Integrations = {
      invoke: (arn, event) => lambda.invoke(arn, event),
      sendAndWait: (message, stopped) => this.#sendAndWait(message, stopped),
      meter,
      retryInterval,
    };
    const execution = new Execution(this.#machine, input, integrations);
    this.executions.set(executionArn, execution);
    void execution.ended.then(() =>
      publish({
        source: 'aws.states',
        'detail-type': 'Step Functions Execution Status Change',
        detail: { stateMachineArn: this.arn, executionArn, name, status: execution.status, error: execution.error },
      }),
    );
    return { executionArn };
  }

  async #sendAndWait({ QueueUrl, MessageBody, TimeoutSeconds }: SendInput, stopped: AbortSignal): Promise<unknown> {
    const token = crypto.randomUUID();
    const body = JSON.stringify(MessageBody).replace(TOKEN_MARK, token);
    this.#neighbours.meter.check('messageBytes', Buffer.byteLength(body));
    let close = (): void => {};
    const answer = new Promise((resolve, reject) => {
      this.#tokens.set(token, { resolve, reject });
      close = () => reject(namedError('States.Timeout', 'The task was not answered in time.'));
    });
    const timer = setTimeout(close, TimeoutSeconds * 1000);
    stopped.addEventListener('abort', close);
    try {
      return (await Promise.all([answer, this.#neighbours.sqs('SendMessage', { QueueUrl, MessageBody: body })]))[0];
    } finally {
      this.#tokens.delete(token);
      clearTimeout(timer);
      stopped.removeEventListener('abort', close);
    }
  }
}
