// One call of a function's thread, held to its timeout and its memory.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { HeapInfo } from 'node:v8';
import type { Worker } from 'node:worker_threads';
import { namedError } from './http.ts';
import type { RuntimeAnswer } from './runtime.ts';

/** What a Node process takes before its heap, which a thread shares with the others. */
const RUNTIME_MB = 50;
const SAMPLE_MS = 50;

export interface Limits {
  seconds: number;
  memoryMb: number;
  /** Is told each reading of the memory in use. */
  onMemory(megabytes: number): void;
}

/** A thread that breaks a limit is ended, as Lambda ends its sandbox. */
export async function answerOf(thread: Worker, { seconds, memoryMb, onMemory }: Limits): Promise<RuntimeAnswer> {
  const settled = new AbortController();
  const { signal } = settled;
  const ended = (name: string, message: string): Error => {
    void thread.terminate();
    return namedError(name, message);
  };
  // V8's own limit is on the heap alone, and Lambda's is on typed arrays and buffers too.
  const checkMemory = (heap: HeapInfo): void => {
    const megabytes = RUNTIME_MB + Math.round((heap.total_physical_size + heap.external_memory) / 2 ** 20);
    onMemory(megabytes);
    if (megabytes > memoryMb)
      throw ended('Runtime.OutOfMemory', `The function took ${megabytes} of its ${memoryMb} MB.`);
  };
  const answered = async (): Promise<RuntimeAnswer> => {
    const [answer]: RuntimeAnswer[] = await once(thread, 'message', { signal });
    checkMemory(answer.heap);
    return answer;
  };
  const outgrown = async (): Promise<never> => {
    for (;;) {
      await sleep(SAMPLE_MS, undefined, { signal });
      // A thread that is starting or has crashed gives no figures.
      const heap = await thread.getHeapStatistics().catch(() => undefined);
      if (heap && !signal.aborted) checkMemory(heap);
    }
  };
  const timedOut = async (): Promise<never> => {
    await sleep(seconds * 1000, undefined, { signal });
    throw ended('Sandbox.Timedout', `The function timed out after ${seconds} s.`);
  };
  const crashed = async (): Promise<never> => {
    await once(thread, 'exit', { signal });
    throw namedError('Runtime.ExitError', 'The function crashed.');
  };
  try {
    return await Promise.race([answered(), outgrown(), timedOut(), crashed()]);
  } finally {
    settled.abort();
  }
}
