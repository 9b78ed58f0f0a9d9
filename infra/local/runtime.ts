// One instance of a function: a thread that loads the real bundle and calls its handler.
import { pathToFileURL } from 'node:url';
import { getHeapStatistics, type HeapInfo } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';

export interface RuntimeData {
  file: string;
  exported: string;
}

export interface RuntimeCall {
  event: unknown;
  context: object;
  deadline: number;
}

type Outcome = { payload: string } | { error: { name: string; message: string } };

export type RuntimeAnswer = Outcome & { heap: HeapInfo };

const { file, exported }: RuntimeData = workerData;
const handler = (await import(pathToFileURL(file).href))[exported];

parentPort?.on('message', async ({ event, context, deadline }: RuntimeCall) => {
  let answer: Outcome;
  try {
    const result = await handler(event, { ...context, getRemainingTimeInMillis: () => deadline - Date.now() });
    answer = { payload: JSON.stringify(result ?? null) };
  } catch (thrown) {
    console.error(thrown);
    const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
    answer = { error: { name, message } };
  }
  parentPort?.postMessage({ ...answer, heap: getHeapStatistics() } satisfies RuntimeAnswer);
});
