import type { Progress } from '../shared/pipeline/types.ts';

const LEAST_SECONDS_APART = 0.4;
/** Between two glimpses the search gets this many times as long as one takes. */
const SEARCH_PER_GLIMPSE = 10;

/** Calls `show` where the best plan has changed, and seldom enough to leave the search its time. */
export function glimpses(): (progress: Progress, show: () => Promise<void>) => Promise<void> {
  let shown: string | undefined;
  let dueAt = 0;
  return async ({ best }, show) => {
    const began = process.uptime();
    if (JSON.stringify(best) === shown || began < dueAt) return;
    shown = JSON.stringify(best);
    await show();
    const now = process.uptime();
    dueAt = now + Math.max(LEAST_SECONDS_APART, SEARCH_PER_GLIMPSE * (now - began));
  };
}
