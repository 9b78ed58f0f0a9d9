import type { JSX } from 'preact';
import { counted } from '../../../shared/model/wording.ts';
import type { Context } from '../../../shared/report/browser/context.ts';
import { number } from '../../../shared/report/day/numbers.ts';
import type { Words } from '../../../shared/report/day/words.ts';
import type { Outcome } from '../../protocol.ts';
import { change } from '../actions.ts';
import { isSearching, lastMove } from '../state.ts';
import { held, type Target, target, trial } from './carrying.ts';

/** Under the board: what the order in hand would cost or break, or what the last move did. */
export function MoveStatus({ context: { words } }: { context: Context }): JSX.Element {
  const [stop, aimed, tried, last] = [held.value, target.value, trial.value, lastMove.value];
  const outcome = stop ? tried : last?.outcome;
  const isBad = typeof outcome === 'string' || Boolean(outcome?.broken.length);
  const verdict = typeof outcome === 'object' ? outcomeText(outcome, words) : outcome;
  const subject = stop ? `${stop.order} ${aimed ? targetText(aimed) : 'is in your hand'}` : last?.text;
  const hint = stop
    ? 'Up and down choose a vehicle, left and right a position. Space puts it down, and Escape puts it back.'
    : isSearching.value
      ? 'These are the best routes so far. Stop at any time to keep them.'
      : 'Drag an order onto a vehicle for its best position, or between two stops. By keyboard: Space, then the arrows. Click an order to lock or cancel it.';
  return (
    <footer class={`move-status${outcome === undefined ? '' : isBad ? ' alarming' : ' good'}`}>
      <p role="status" aria-label="Move">
        {subject && <strong>{subject}. </strong>}
        {verdict ?? (aimed ? '…' : hint)}
      </p>
      {last && !stop && (
        <button type="button" onClick={() => change({ kind: 'undo' })}>
          Undo
        </button>
      )}
    </footer>
  );
}

function targetText({ vehicle, beside }: Target): string {
  if (vehicle === null) return 'left out';
  return `to ${vehicle}, ${beside ? `${beside.side} the ${beside.stop.type} of ${beside.stop.order}` : 'at its best position'}`;
}

function outcomeText({ cost, distance, broken, mended }: Outcome, words: Words): string {
  const price =
    Math.abs(cost) < 0.005
      ? 'The cost stays'
      : `${cost > 0 ? 'Costs' : 'Saves'} ${number(Math.abs(cost), 2)}${cost > 0 ? ' more' : ''}`;
  const way = Math.abs(distance) < 0.05 ? '' : ` (${distance > 0 ? '+' : '−'}${words.distance(Math.abs(distance))})`;
  if (broken.length > 0) return `${price}${way}, and breaks ${counted(broken.length, 'rule')}: ${broken[0].message}`;
  return `${price}${way}, and ${mended > 0 ? `mends ${counted(mended, 'broken rule')}` : 'breaks no rule'}.`;
}
