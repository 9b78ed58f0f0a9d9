// Asking a service that may be slow, or fail for a moment.
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import pRetry from 'p-retry';
import { type RoadService, RoadServiceError } from './service.ts';

type Service = Pick<RoadService, 'name' | 'patience' | 'requestsAtOnce'>;

const REQUESTS_AT_ONCE = 4;

/** After a failure no further request starts, but those under way are paid for: they finish, and can be cached. */
export async function askForEach<Item, Answer>(
  items: Item[],
  { requestsAtOnce = REQUESTS_AT_ONCE, patience: { spacing } }: Service,
  ask: (item: Item) => Promise<Answer>,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  const failures: unknown[] = [];
  let turn = Promise.resolve();
  await pLimit(requestsAtOnce).map(items, async (item, index) => {
    if (spacing && failures.length === 0) {
      const own = turn;
      turn = own.then(() => (index + 1 < items.length ? sleep(spacing) : undefined));
      await own;
    }
    if (failures.length > 0) return;
    try {
      answers[index] = await ask(item);
    } catch (error) {
      failures.push(error);
    }
  });
  if (failures.length > 0) throw failures[0];
  return answers;
}

/** Gives each attempt the service's time, and tries again after a transient failure. */
export function askPatiently<Answer>(
  { name, patience: { timeout, retries, firstDelay } }: Service,
  signal: AbortSignal | undefined,
  ask: (signal: AbortSignal) => Promise<Answer>,
): Promise<Answer> {
  async function attempt(): Promise<Answer> {
    const deadline = AbortSignal.timeout(timeout);
    try {
      return await ask(signal ? AbortSignal.any([signal, deadline]) : deadline);
    } catch (error) {
      signal?.throwIfAborted();
      if (deadline.aborted) throw new RoadServiceError(`${name} gave no answer within ${timeout / 1000} s.`, true);
      throw error;
    }
  }
  const shouldRetry = ({ error }: { error: Error }): boolean => error instanceof RoadServiceError && error.transient;
  return pRetry(attempt, { retries, minTimeout: firstDelay, randomize: true, shouldRetry, signal });
}
