import { EXIT } from '../exit-status.ts';
import { tell } from './terminal.ts';

/** Under npm one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const ECHO_SECONDS = 0.5;

/** From now on, Ctrl-C or SIGTERM aborts the signal instead of the process. A second one ends the process. */
export function catchInterrupt(
  message = 'Stopping with the best plan so far. Press Ctrl-C again to quit without it.',
): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const onInterrupt = (): void => {
    if (firstAt === undefined) {
      firstAt = process.uptime();
      tell(message);
      controller.abort(new Error('Stopped before there was a plan.'));
    } else if (process.uptime() - firstAt > ECHO_SECONDS) {
      process.exit(EXIT.failure);
    }
  };
  process.on('SIGINT', onInterrupt).on('SIGTERM', onInterrupt);
  return controller.signal;
}
