import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Lock } from '../../../shared/editing/types.ts';
import type { Context } from '../../../shared/report/browser/context.ts';
import { orderView } from '../../../shared/report/browser/panel/order.ts';
import type { PlannedView } from '../../protocol.ts';
import { change, moveOrder } from '../actions.ts';
import { Borrowed } from '../parts.tsx';
import { chosen, isSearching, locks, view } from '../state.ts';

/** The chosen order, and all that can be done with it without dragging. */
export function Details({
  planned: { vehicles },
  context,
}: {
  planned: PlannedView;
  context: Context;
}): JSX.Element | undefined {
  const order = context.day.orders.find(({ id }) => id === chosen.value.order);
  const source = useMemo(() => order && ([context, order] as const), [context, order]);
  if (!source || !order?.calls.length) return undefined;
  const { id, route, calls } = order;
  const isCancelled = view.value?.setup.cancelled.includes(id);
  const moveTo = (index: number): unknown =>
    moveOrder({ stop: { order: id, type: calls[0].type }, vehicle: vehicles[index] ?? null });
  const lock = (keeps: string): unknown =>
    change({ kind: 'lock', orders: [id], keeps: (keeps as Lock['keeps']) || null });
  return (
    <section class="details" aria-label={`Order ${id}`}>
      <header>
        <h2>Order {id}</h2>
        <button type="button" class="link" onClick={() => context.choice.set({}, 'map')}>
          Close
        </button>
      </header>
      <fieldset class="controls" disabled={isSearching.value}>
        <select
          aria-label="Vehicle"
          value={vehicles.indexOf(route?.vehicle ?? '')}
          onChange={({ currentTarget }) => moveTo(Number(currentTarget.value))}
        >
          <option value={-1}>No vehicle</option>
          {vehicles.map((vehicle, index) => (
            <option key={vehicle} value={index}>
              {vehicle}
            </option>
          ))}
        </select>
        {route && (
          <select
            aria-label="Lock"
            value={locks.value.get(id) ?? ''}
            onChange={({ currentTarget }) => lock(currentTarget.value)}
          >
            <option value="">Not locked</option>
            <option value="vehicle">Locked to its vehicle</option>
            <option value="time">Locked to vehicle and time</option>
          </select>
        )}
        <button type="button" onClick={() => change({ kind: isCancelled ? 'restore' : 'cancel', order: id })}>
          {isCancelled ? 'Restore the order' : 'Cancel the order'}
        </button>
      </fieldset>
      {/* Without the report's own heading. */}
      <Borrowed of={source} make={(both) => orderView(...both).slice(1)} class="order-facts" />
    </section>
  );
}
