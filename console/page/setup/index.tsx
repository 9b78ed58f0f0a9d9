import { useSignal } from '@preact/signals';
import type * as L from 'leaflet';
import type { JSX } from 'preact';
import { counted } from '../../../shared/model/wording.ts';
import type { DayView, Setup } from '../../protocol.ts';
import { change } from '../actions.ts';
import { DayMap } from '../map.tsx';
import { Card, DropZone, Faults, Warnings } from '../parts.tsx';
import { context, fleetEdition } from '../state.ts';
import { Addresses } from './addresses.tsx';
import { Columns } from './columns.tsx';
import { FleetForm } from './fleet.tsx';
import { Settings } from './settings.tsx';

export function SetupTab({ day: { setup, search } }: { day: DayView }): JSX.Element {
  const { files, isSheet } = setup;
  const map = useSignal<L.Map | undefined>(undefined);
  return (
    <main class="setup">
      <fieldset disabled={search !== undefined}>
        <Card
          title="Orders"
          controls={
            files.orders && (
              <DropZone holds="orders" label="File of orders">
                {files.orders} · <u>Replace</u>
              </DropZone>
            )
          }
        >
          {files.orders ? (
            <Columns setup={setup} holds="orders" />
          ) : (
            <DropZone holds="orders" label="File of orders">
              <strong>Drop the orders here, or choose a file</strong>
            </DropZone>
          )}
          <ByHand setup={setup} />
          {!isSheet && <p class="note">This file is no sheet. It has its own vehicles and settings.</p>}
        </Card>
        {isSheet && (
          <Card
            title="Fleet"
            controls={
              <DropZone holds="fleet" label="File of the fleet">
                {files.fleet && `${files.fleet} · `}
                <u>{setup.fleet ? 'Replace' : 'Take it from a sheet'}</u>
              </DropZone>
            }
          >
            <FleetForm key={fleetEdition.value} setup={setup} />
            <Columns setup={setup} holds="fleet" />
          </Card>
        )}
        {setup.addresses.length > 0 && <Addresses addresses={setup.addresses} map={map} />}
        {isSheet && <Settings setup={setup} />}
      </fieldset>
      <aside>
        <Readiness setup={setup} />
        {context.value && (
          <div class="card">
            <DayMap
              context={context.value}
              onMap={(started) => {
                map.value = started;
              }}
            />
          </div>
        )}
        <Warnings warnings={setup.warnings} isOpen />
      </aside>
    </main>
  );
}

/** What the sheet does not show. */
function ByHand({ setup: { added, cancelled } }: { setup: Setup }): JSX.Element {
  const list = (title: string, orders: string[], kind: 'cancel' | 'restore'): JSX.Element | false =>
    orders.length > 0 && (
      <p class="controls padded">
        <strong>{title}</strong>
        {orders.map((order) => (
          <span key={order}>
            {order} (
            <button type="button" class="link" aria-label={`${kind} ${order}`} onClick={() => change({ kind, order })}>
              {kind}
            </button>
            )
          </span>
        ))}
      </p>
    );
  return (
    <>
      {list('Added:', added, 'cancel')}
      {list('Cancelled:', cancelled, 'restore')}
    </>
  );
}

function Readiness({ setup: { files, faults, addresses, orders } }: { setup: Setup }): JSX.Element {
  if (faults.length > 0)
    return (
      <section class="notice alarming" role="status" aria-label="Faults">
        <h2>To mend before planning</h2>
        <Faults faults={faults} />
      </section>
    );
  if (!files.orders)
    return (
      <p class="notice" role="status">
        The fleet is here. Now drop the orders.
      </p>
    );
  const lost = addresses.filter(({ state }) => state === 'lost').length;
  return (
    <p class={lost > 0 ? 'notice' : 'notice good'} role="status">
      <strong>{counted(orders, 'order')} read.</strong>{' '}
      {lost > 0 ? (
        <>
          <a href="#addresses">{counted(lost, 'address', 'addresses')} not found</a>: an order without a place stays
          unserved.
        </>
      ) : (
        'Look over the columns, then plan.'
      )}
    </p>
  );
}
