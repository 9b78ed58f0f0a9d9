import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { settings } from './settings.ts';

export const memoryBytes = (): number => settings().memoryMb * 2 ** 20;

/**
 * V8 collects by the size of its heap, while Lambda counts typed arrays and buffers too. So what one large job has left
 * behind must go before the next is read.
 */
export function collectGarbage(): void {
  const { total_physical_size: heap, external_memory: buffers } = getHeapStatistics();
  if (heap + buffers < memoryBytes() / 4) return;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}
