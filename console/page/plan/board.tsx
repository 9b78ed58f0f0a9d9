// Every vehicle's stops in their order, and above them the orders that have no vehicle.
import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { isSameCall } from '../../../shared/editing/types.ts';
import { counted } from '../../../shared/model/wording.ts';
import type { Context } from '../../../shared/report/browser/context.ts';
import type { Day, Order, Route, Stop } from '../../../shared/report/day/index.ts';
import { number } from '../../../shared/report/day/numbers.ts';
import { placeName } from '../../../shared/report/day/place-names.ts';
import { dotted, REASON_NAMES, STOP_NAMES } from '../../../shared/report/day/words.ts';
import type { PlannedView } from '../../protocol.ts';
import { change } from '../actions.ts';
import { chosen, isSearching, locks, tab, view } from '../state.ts';
import { held, letGo, target } from './carrying.ts';
import { callOf, findStop, onDragOver, onDragStart, onDrop, onKeyDown, stopIn } from './handling.ts';

/** By order: the classes that say what has become of it. */
type Marks = Map<string, string>;

export function Board({ planned: { vehicles, at }, context }: { planned: PlannedView; context: Context }): JSX.Element {
  const { day, choice } = context;
  const board = useRef<HTMLFieldSetElement>(null);
  const marks = marksOf(day, view.value?.setup.cancelled ?? [], [...locks.value.keys()]);
  const idle = useMemo(() => idleKinds(vehicles, day), [day]);
  const { order, vehicle } = chosen.value;
  useEffect(() => {
    const frame = board.current;
    if (!frame) return;
    const lane = [...frame.querySelectorAll<HTMLElement>('[data-vehicle]')].find(
      ({ dataset }) => vehicle && dataset.vehicle === vehicle,
    );
    const own =
      frame.querySelector(':focus[aria-current]') ??
      (order === undefined ? lane : findStop(frame, { order, type: 'pickup' }));
    if (!own) return;
    const [inner, outer] = [own.getBoundingClientRect(), frame.getBoundingClientRect()];
    // Only the board may scroll, not the page.
    if (inner.top < outer.top || inner.bottom > outer.bottom)
      frame.scrollBy(0, inner.top - outer.top - outer.height / 4);
  }, [order, vehicle]);
  // A new plan is read from the top, where the unserved orders are.
  useEffect(() => void (isSearching.value && board.current?.scrollTo(0, 0)), [isSearching.value]);

  const onClick = (event: MouseEvent): void => {
    const stop = stopIn(event);
    // Firefox also clicks a button on which the space bar goes up.
    if (stop && !held.peek()) choice.set({ order: day.orders.find(({ id }) => id === callOf(stop).order) }, 'link');
  };
  return (
    <fieldset
      ref={board}
      class="dispatch"
      aria-label="Routes"
      disabled={isSearching.value}
      {...{ onClick, onKeyDown, onDragStart, onDragOver, onDrop }}
      onDragEnter={onDragOver}
      onDragEnd={letGo}
      onFocusOut={(event) => !event.relatedTarget || letGo()}
    >
      <Unserved day={day} marks={marks} />
      {day.routes.map((route) => (
        <Lane key={route.vehicle} route={route} context={context} marks={marks} at={at} />
      ))}
      {idle.map(([first, ...more]) => (
        <IdleLane key={first} vehicle={first} more={more.length} />
      ))}
    </fieldset>
  );
}

function marksOf({ changes = [], violations = [], orders }: Day, cancelled: string[], locked: string[]): Marks {
  const marks: Marks = new Map();
  const mark = (id: string, name: string): unknown => marks.set(id, `${marks.get(id) ?? ''} ${name}`);
  for (const { order } of changes) mark(orders[order].id, 'changed');
  for (const id of new Set(violations.flatMap(({ order }) => order ?? []))) mark(id, 'at-fault');
  for (const id of cancelled) mark(id, 'cancelled');
  for (const id of locked) mark(id, 'locked');
  return marks;
}

/** Of vehicles that differ only in their number, one is enough to drop an order on. */
function idleKinds(vehicles: string[], { routes }: Day): string[][] {
  const used = new Set(routes.map(({ vehicle }) => vehicle));
  const kinds = new Map<string, string[]>();
  for (const vehicle of vehicles.filter((id) => !used.has(id))) {
    const kind = vehicle.replace(/#\d+$/, '');
    kinds.set(kind, [...(kinds.get(kind) ?? []), vehicle]);
  }
  return [...kinds.values()];
}

const useAim = (vehicle: string | null) =>
  useComputed(() => (target.value?.vehicle === vehicle ? target.value : undefined)).value;

function Unserved({ day, marks }: { day: Day; marks: Marks }): JSX.Element {
  const { unserved, orders } = day;
  const aim = useAim(null);
  return (
    <section class={`board-lane unserved${aim ? ' aimed' : ''}`} id="unserved" aria-label="Unserved">
      <header>
        <h3 class={unserved.length > 0 ? 'alarm' : 'quiet'}>
          {unserved.length > 0 ? `${number(unserved.length)} unserved` : 'Every order is served'}
        </h3>
        {unserved.some(({ reason }) => reason === 'address') && (
          <button
            type="button"
            class="link"
            onClick={() => {
              tab.value = 'setup';
            }}
          >
            Place the addresses
          </button>
        )}
      </header>
      <ul>
        {unserved.map(({ order, reason, message }, index) => (
          <li key={orders[order].id}>
            <Chip
              order={orders[order]}
              stop={orders[order].calls[0]}
              marks={marks}
              isTabStop={index === 0}
              isChosen={chosen.value.order === orders[order].id}
            />
            <small>
              <b>{REASON_NAMES[reason]}.</b> {message}
            </small>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Lane({
  route,
  context: { words, choice },
  marks,
  at,
}: {
  route: Route;
  context: Context;
  marks: Marks;
  at?: number;
}): JSX.Element {
  const { vehicle, stops, orders, summary } = route;
  const aim = useAim(vehicle);
  const own = orders.find(({ id }) => id === chosen.value.order);
  const isLocked = orders.every(({ id }) => locks.value.has(id));
  const fullness = Math.max(...stops.map((stop) => stop.fullness));
  const lock = (): unknown =>
    change({ kind: 'lock', orders: orders.map(({ id }) => id), keeps: isLocked ? null : 'vehicle' });
  // A move changes two lanes, and the thousands of other stops need not be drawn again.
  const looks = JSON.stringify([
    aim,
    own?.id,
    at,
    stops.map((stop) => [stop.type, stop.start, stop.order?.id, stop.place?.id, marks.get(stop.order?.id ?? '')]),
  ]);
  const list = useMemo(
    () => (
      <ol>
        {stops.slice(1, -1).map((stop, index) => {
          const { order, type } = stop;
          if (!order)
            return (
              <li key={index}>
                <span class="pause">
                  {STOP_NAMES[type]} {words.time(stop.start)}
                </span>
              </li>
            );
          const isAimedAt = aim?.beside && isSameCall({ type, order: order.id }, aim.beside.stop);
          return (
            <li key={type + order.id} class={isAimedAt ? aim.beside?.side : undefined}>
              <Chip
                order={order}
                stop={stop}
                time={words.time(stop.start)}
                marks={marks}
                isDone={stop.start < (at ?? -Infinity)}
                isTabStop={stop.number === 1}
                isChosen={order === own}
              />
            </li>
          );
        })}
      </ol>
    ),
    [looks],
  );
  return (
    <section
      class={`board-lane${aim && !aim.beside ? ' aimed' : ''}`}
      data-vehicle={vehicle}
      aria-label={vehicle}
      style={{ '--route': route.colour }}
    >
      <header>
        <h3>
          <button
            type="button"
            class="link vehicle"
            onClick={() => choice.set(choice.current.route === route && !own ? {} : { route }, 'link')}
          >
            {vehicle}
          </button>
        </h3>
        <small>
          {dotted(
            counted(orders.length, 'order'),
            words.hours(route),
            words.distance(summary.distance),
            fullness > 1 && `${number(100 * fullness)}% full`,
          )}
        </small>
        <button
          type="button"
          class="link"
          aria-label={`${isLocked ? 'Unlock' : 'Lock'} all orders of ${vehicle}`}
          onClick={lock}
        >
          {isLocked ? 'Unlock all' : 'Lock all'}
        </button>
      </header>
      {list}
    </section>
  );
}

function IdleLane({ vehicle, more }: { vehicle: string; more: number }): JSX.Element {
  return (
    <section class={`board-lane idle${useAim(vehicle) ? ' aimed' : ''}`} data-vehicle={vehicle} aria-label={vehicle}>
      <header>
        <h3>{vehicle}</h3>
        <small>Not in use{more > 0 && `, nor ${more} more of its kind`}</small>
      </header>
    </section>
  );
}

interface ChipProps {
  order: Order;
  stop: Pick<Stop, 'type' | 'number' | 'place' | 'details'>;
  time?: string;
  marks: Marks;
  isDone?: boolean;
  isChosen: boolean;
  /** The arrow keys reach the others. */
  isTabStop: boolean;
}

function Chip({ order: { id }, stop, time, marks, isDone, isChosen, isTabStop }: ChipProps): JSX.Element {
  const states = `${marks.get(id) ?? ''}${isDone ? ' done' : ''}`;
  const about = dotted(`${STOP_NAMES[stop.type]} ${id}`, time, placeName(stop), states.trim().replaceAll(' ', ', '));
  return (
    <button
      type="button"
      class={`stop${states}`}
      data-order={id}
      data-type={stop.type}
      draggable={!isDone}
      tabIndex={isTabStop ? 0 : -1}
      title={about}
      aria-label={about}
      aria-current={isChosen || undefined}
    >
      {time && <span class={`badge badge-${stop.type}`}>{stop.number}</span>}
      <b>{id}</b>
      {time && <small>{time}</small>}
    </button>
  );
}
