// The entry point of a worker thread. Any error but the user's ends the thread, and the runner starts another.
import { parentPort } from 'node:worker_threads';
import { type Fault, InputError } from '../../shared/model/errors.ts';
import { type Assignment, type Operations, operationsFor } from './operations.ts';

export interface Call {
  name: keyof Operations;
  args: unknown[];
  /** Comes with a thread's first call. */
  assignment?: Assignment;
}

export type Reply = { value: unknown } | { faults: Fault[] };

let operations: Operations;

function answer({ name, args, assignment }: Call): Reply {
  try {
    if (assignment) operations = operationsFor(assignment);
    return { value: Reflect.apply(operations[name], operations, args) };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.faults };
    throw error;
  }
}

parentPort?.on('message', (call: Call) => parentPort?.postMessage(answer(call)));
