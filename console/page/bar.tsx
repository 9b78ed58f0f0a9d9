// The day's name, its two tabs, and what can be done with it as a whole.
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { DayView, SearchWish } from '../protocol.ts';
import { change, download, stopSearch } from './actions.ts';
import { tab } from './state.ts';

const SECONDS = [5, 15, 60, 300];
const DOWNLOADS = [
  ['drivers', "Drivers' pages", 'A page for each phone, in a zip file'],
  ['xlsx', 'Workbook', 'A run sheet for each vehicle, to print'],
  ['html', 'Report', 'The map and timeline in one file, to mail'],
  ['json', 'Plan as JSON', 'For other programs'],
  ['problem', 'Problem as JSON', 'The orders, fleet and travel times that were planned'],
];

/** Undefined is the day's default. */
const seconds = signal<number | undefined>(undefined);

export const search = (wish: Omit<SearchWish, 'kind'> = {}): unknown =>
  change({ kind: 'search', seconds: seconds.peek(), ...wish });

const durationText = (time: number): string => (time >= 60 && time % 60 === 0 ? `${time / 60} min` : `${time} s`);

export function Bar({ day }: { day: DayView }): JSX.Element {
  const { setup, planned, lastAction } = day;
  const addresses = setup.faults.length || setup.addresses.filter(({ state }) => state === 'lost').length;
  const tabButton = (name: typeof tab.value, label: JSX.Element | string): JSX.Element => (
    <button
      type="button"
      role="tab"
      aria-selected={tab.value === name}
      onClick={() => {
        tab.value = name;
      }}
    >
      {label}
    </button>
  );
  return (
    <header class="bar">
      <a class="link" href="/">
        ‹ All days
      </a>
      <h1>{day.name}</h1>
      <div role="tablist">
        {tabButton('setup', <>Orders and fleet{addresses > 0 && <span class="count">{addresses}</span>}</>)}
        {(planned || day.search || day.failure) && tabButton('plan', 'Routes')}
      </div>
      <div class="controls">
        {day.search ? (
          <Searching search={day.search} />
        ) : (
          <>
            <button
              type="button"
              disabled={!lastAction}
              title={lastAction && `Undo ${lastAction}`}
              onClick={() => change({ kind: 'undo' })}
            >
              Undo
            </button>
            <Starter day={day} />
            {planned && <Downloads />}
          </>
        )}
      </div>
    </header>
  );
}

function Starter({ day: { setup, planned } }: { day: DayView }): JSX.Element {
  const obstacle = !setup.files.orders
    ? 'Drop the orders first'
    : setup.faults.length > 0
      ? 'Mend the faults first'
      : undefined;
  const choose = (value: string): void => {
    seconds.value = Number(value) || undefined;
  };
  return (
    <>
      <select
        aria-label="How long to search"
        value={seconds.value ?? ''}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        <option value="">Search up to {durationText(setup.defaultSeconds)}</option>
        {SECONDS.map((time) => (
          <option key={time} value={time}>
            Search for {durationText(time)}
          </option>
        ))}
      </select>
      <button type="button" class="primary" disabled={obstacle !== undefined} title={obstacle} onClick={() => search()}>
        {!planned ? 'Plan' : planned.locks.length > 0 ? 'Optimise the rest' : 'Optimise'}
      </button>
    </>
  );
}

function Searching({
  search: { progress, seconds, elapsed, isStopping },
}: {
  search: NonNullable<DayView['search']>;
}): JSX.Element {
  const share = progress && (progress.time === undefined ? progress.spent : elapsed / progress.time);
  const left = Math.max(0, Math.ceil((progress?.time ?? seconds) - elapsed));
  const text = !progress
    ? 'Getting the travel times'
    : !progress.best
      ? 'Looking for a first plan'
      : 'Improving the routes';
  return (
    <>
      <span>
        {isStopping ? 'Stopping' : text}
        {progress?.time !== undefined && `, ${left} s left`}
      </span>
      {share === undefined ? (
        <progress key="waiting" aria-label="Search" />
      ) : (
        <progress aria-label="Search" value={share} />
      )}
      <button type="button" class="primary" onClick={stopSearch}>
        Stop
      </button>
    </>
  );
}

function Downloads(): JSX.Element {
  const menu = useRef<HTMLDetailsElement>(null);
  const close = (): unknown => menu.current?.removeAttribute('open');
  return (
    <details
      ref={menu}
      class="menu"
      onFocusOut={({ relatedTarget }) => relatedTarget && !menu.current?.contains(relatedTarget as Node) && close()}
    >
      <summary>Download</summary>
      <div>
        {DOWNLOADS.map(([what, name, about]) => (
          <button
            key={what}
            type="button"
            onClick={() => {
              close();
              void download(what);
            }}
          >
            <strong>{name}</strong> <small>{about}</small>
          </button>
        ))}
      </div>
    </details>
  );
}
