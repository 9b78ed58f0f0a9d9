import { counted } from '../../shared/model/wording.ts';
import type { Progress } from '../../shared/pipeline/types.ts';
import { isLive, showStatus, tell } from './terminal.ts';

const REDRAW_MILLISECONDS = 200;
const SECONDS_BETWEEN_LINES = 1;

/** `secondsLeft` is absent with a budget of iterations. */
export function describeProgress({ round, spent, best }: Progress, secondsLeft: number | undefined): string {
  const left =
    secondsLeft === undefined ? `${Math.floor(100 * spent)}% done` : `${Math.max(0, Math.ceil(secondsLeft))} s left`;
  if (!best) return `Looking for a first plan, ${left}`;
  const unserved = best.unserved > 0 ? `, ${best.unserved} unserved` : '';
  return `Round ${round}: ${counted(best.vehicles, 'vehicle')}, cost ${best.cost.toFixed(2)}${unserved}, ${left}`;
}

/** Shows what `search` reports: as one live line on a terminal, and elsewhere as a plain line a second at most. */
export async function withProgress<Result>(
  search: (report: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  let latest: { progress: Progress; at: number } | undefined;
  let lastLine = { round: -1, at: -Infinity };

  const show = (): void => {
    if (!latest) return;
    const { progress, at } = latest;
    const now = process.uptime();
    const text = describeProgress(progress, progress.time && progress.time * (1 - progress.spent) - (now - at));
    if (isLive()) {
      showStatus(text);
    } else if (progress.best && progress.round !== lastLine.round && now - lastLine.at >= SECONDS_BETWEEN_LINES) {
      tell(text);
      lastLine = { round: progress.round, at: now };
    }
  };

  const timer = setInterval(show, REDRAW_MILLISECONDS);
  try {
    return await search((progress) => {
      // A service is asked more often than it has news, and the same answer must not wind the clock back.
      if (progress.round !== latest?.progress.round) latest = { progress, at: process.uptime() };
      show();
    });
  } finally {
    clearInterval(timer);
    if (isLive()) showStatus('');
  }
}

/** Shows how far a map's preparation has come: live on a terminal, and elsewhere by a line as each part begins. */
export function showPreparing(part: string, share: number): void {
  const text = `Preparing the map's ${part}, which is done only once`;
  if (isLive()) showStatus(share < 1 ? `${text}: ${Math.floor(100 * share)}%` : '');
  else if (share === 0) tell(`${text}.`);
}
