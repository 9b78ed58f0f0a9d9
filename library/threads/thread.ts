import { Worker } from 'node:worker_threads';
import { InputError } from '../../shared/model/errors.ts';
import type { Assignment, Operations } from './operations.ts';
import type { Call, Reply } from './worker.ts';

/** Node's default follows the machine's memory, and on a small one is too little for the largest problems. */
const HEAP_MEGABYTES = 4096;

/** A worker thread that takes one call at a time, and starts anew if it has died. */
export class Thread {
  readonly #script: URL;
  #worker: Worker | undefined;
  #assigned = false;
  #waiting: { resolve(reply: Reply): void; reject(error: unknown): void } | undefined;

  constructor(script: URL) {
    this.#script = script;
    this.#start();
  }

  async call<Name extends keyof Operations>(
    assignment: Assignment,
    name: Name,
    ...args: Parameters<Operations[Name]>
  ): Promise<ReturnType<Operations[Name]>> {
    const worker = this.#worker ?? this.#start();
    const reply = await new Promise<Reply>((resolve, reject) => {
      this.#waiting = { resolve, reject };
      // Cloned as it is: a matrix of whole numbers travels several times faster so than as JSON text.
      worker.postMessage({ name, args, assignment: this.#assigned ? undefined : assignment } satisfies Call);
      this.#assigned = true;
    });
    if ('faults' in reply) throw new InputError(reply.faults);
    return reply.value as ReturnType<Operations[Name]>;
  }

  /** A call that is under way is never answered. */
  async close(): Promise<void> {
    this.#waiting = undefined;
    await this.#worker?.terminate();
  }

  #start(): Worker {
    const worker = new Worker(this.#script, {
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
      // A worker inherits the flags of `node --input-type=module --eval …`, and then refuses to run a file.
      execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
    });
    let cause: unknown;
    worker.on('message', (reply: Reply) => this.#waiting?.resolve(reply));
    worker.on('error', (error) => {
      cause = error;
    });
    worker.on('exit', (status) => {
      this.#worker = undefined;
      this.#waiting?.reject(cause ?? new Error(`A worker thread ended with status ${status}.`));
    });
    this.#worker = worker;
    this.#assigned = false;
    return worker;
  }
}
