// What changes after the first plan: orders that come and go, and the time.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../../shared/model/wording.ts';
import type { Context } from '../../../shared/report/browser/context.ts';
import { searchBox } from '../../../shared/report/browser/search.ts';
import type { DayView, PlannedView } from '../../protocol.ts';
import { change } from '../actions.ts';
import { search } from '../bar.tsx';
import { Borrowed } from '../parts.tsx';
import { AddOrder } from './add-order.tsx';

interface Props {
  day: DayView;
  planned: PlannedView;
  context: Context;
}

export function DuringTheDay({ day, planned, context }: Props): JSX.Element {
  const [isAdding, setAdding] = useState(false);
  const [typedTime, setTypedTime] = useState<string | undefined>(undefined);
  const { clock, changes } = context.day;
  // A day without a date counts its times by the clock on the wall.
  const timeZone = clock?.day && clock.timeZone !== 'UTC' ? clock.timeZone : undefined;
  const now = (): string => (clock ? new Date().toLocaleTimeString('en-GB', { timeStyle: 'short', timeZone }) : '');
  const afresh = (): unknown =>
    confirm('Plan the whole day anew, without its locks and as if nobody had left? You can undo this.') &&
    search({ afresh: true });
  return (
    <>
      <fieldset class="controls tools" disabled={day.search !== undefined}>
        <Borrowed of={context} make={searchBox} />
        <button type="button" onClick={() => setAdding(true)}>
          Add an order
        </button>
        <form
          class="controls"
          onSubmit={(event) => {
            event.preventDefault();
            search({ at: typedTime ?? now() });
            setTypedTime(undefined);
          }}
        >
          <label>
            On the road already? It is now{' '}
            <input
              aria-label="Time now"
              size={5}
              value={typedTime ?? now()}
              onInput={({ currentTarget }) => setTypedTime(currentTarget.value)}
            />
          </label>
          <button type="submit" title="Keeps what is done or on board by then">
            Re-plan
          </button>
        </form>
        <span class="spacer" />
        {planned.at !== undefined && <span class="tag">Driven until {context.words.time(planned.at)}</span>}
        {changes && changes.length > 0 && <span class="tag changed">{counted(changes.length, 'order')} changed</span>}
        <button type="button" class="link" onClick={afresh}>
          Start afresh
        </button>
      </fieldset>
      {planned.isOutdated && !day.search && <Outdated day={day} planned={planned} context={context} />}
      {isAdding && <AddOrder setup={day.setup} onClose={() => setAdding(false)} />}
    </>
  );
}

function Outdated({ day: { setup }, planned, context }: Props): JSX.Element {
  const inPlan = new Set(context.day.orders.flatMap(({ id, calls }) => (calls.length > 0 ? id : [])));
  const added = setup.added.filter((id) => !inPlan.has(id));
  const cancelled = setup.cancelled.filter((id) => inPlan.has(id));
  const cure =
    setup.faults.length > 0
      ? 'Mend the faults under Orders and fleet.'
      : planned.at === undefined
        ? 'Press Optimise, or Re-plan if vehicles have left.'
        : 'Press Re-plan.';
  return (
    <p class="notice" role="status" aria-label="Outdated">
      <strong>The day has changed since this plan. </strong>
      {added.length > 0 && `Added: ${added.join(', ')}. `}
      {cancelled.map((order) => (
        <span key={order}>
          Cancelled: {order} (
          <button type="button" class="link" onClick={() => change({ kind: 'restore', order })}>
            restore
          </button>
          ).{' '}
        </span>
      ))}
      {cure}
    </p>
  );
}
