import type { Signal } from '@preact/signals';
import * as L from 'leaflet';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Position } from '../../../shared/model/address.ts';
import { html } from '../../../shared/report/browser/dom.ts';
import { fitTo } from '../../../shared/report/browser/map/frame.ts';
import type { DoubtfulAddress } from '../../protocol.ts';
import { change } from '../actions.ts';
import { Card } from '../parts.tsx';

const STATES = { lost: 'Not found', street: 'Street only', pinned: 'Pinned' };
const FIRST_SHOWN = 20;
const USERS_NAMED = 3;

const letterOf = (index: number): string => String.fromCharCode(65 + index);

export function Addresses({
  addresses,
  map,
}: {
  addresses: DoubtfulAddress[];
  map: Signal<L.Map | undefined>;
}): JSX.Element {
  const [pinning, setPinning] = useState<string | undefined>(undefined);
  const [shown, setShown] = useState(FIRST_SHOWN);
  const doubt = addresses.find(({ address }) => address === pinning);
  const place = async (address: string, position: Position | string | null): Promise<void> => {
    if (await change({ kind: 'pin', address, position })) setPinning(undefined);
  };
  useEffect(
    () => (doubt && map.value ? offerOnMap(map.value, doubt, (position) => place(doubt.address, position)) : undefined),
    [pinning, map.value],
  );

  const tally = Object.entries(STATES).map(([state, name]) => {
    const { length } = addresses.filter((it) => it.state === state);
    return (
      length > 0 && (
        <span key={state} class={`tag ${state}`}>
          {name}: {length}
        </span>
      )
    );
  });
  return (
    <Card title="Addresses" controls={tally}>
      <ul class="addresses">
        {addresses.slice(0, shown).map((own) => (
          <Address
            key={own.address}
            doubt={own}
            isPinning={own === doubt}
            hasMap={map.value !== undefined}
            onPinning={() => setPinning(own === doubt ? undefined : own.address)}
            onPlace={(position) => place(own.address, position)}
          />
        ))}
      </ul>
      {addresses.length > shown && (
        <button type="button" class="more" onClick={() => setShown(Infinity)}>
          Show all {addresses.length}
        </button>
      )}
    </Card>
  );
}

interface AddressProps {
  doubt: DoubtfulAddress;
  isPinning: boolean;
  hasMap: boolean;
  onPinning(): void;
  onPlace(position: Position | string | null): unknown;
}

function Address({
  doubt: { address, state, message, candidates, users },
  isPinning,
  hasMap,
  onPinning,
  onPlace,
}: AddressProps): JSX.Element {
  const more = users.length > USERS_NAMED ? ` and ${users.length - USERS_NAMED} more` : '';
  return (
    <li class={isPinning ? 'pinning' : undefined}>
      <p>
        <span class={`tag ${state}`}>{STATES[state]}</span> <strong>{address}</strong>{' '}
        <small>
          for {users.slice(0, USERS_NAMED).join(', ')}
          {more}
        </small>
      </p>
      {state !== 'pinned' && (
        <p class="quiet">
          {message}
          {candidates.length > 0 && ' Is it one of these?'}
        </p>
      )}
      <div class="controls">
        {candidates.map(({ text, lat, lon }, index) => (
          <button key={`${lat},${lon}`} type="button" onClick={() => onPlace({ lat, lon })}>
            <b>{letterOf(index)}</b> {text}
          </button>
        ))}
        <button type="button" class="link" onClick={onPinning}>
          {isPinning ? 'Cancel' : state === 'pinned' ? 'Move the pin' : 'Place a pin'}
        </button>
        {state === 'pinned' && (
          <button type="button" class="link" onClick={() => onPlace(null)}>
            Remove the pin
          </button>
        )}
      </div>
      {isPinning && (
        <form
          class="controls"
          onSubmit={(event) => {
            event.preventDefault();
            onPlace(String(new FormData(event.currentTarget).get('position')));
          }}
        >
          <label>
            {hasMap ? 'Click its place on the map, or paste its coordinates' : 'Paste its coordinates'}{' '}
            <input name="position" placeholder="52.5163, 13.3777" />
          </label>
          <button type="submit">Place it</button>
        </form>
      )}
    </li>
  );
}

/** Marks the candidates, and takes a click for the place. Gives the function that ends this. */
function offerOnMap(
  map: L.Map,
  { candidates, position }: DoubtfulAddress,
  onPlace: (position: Position) => unknown,
): () => void {
  const marks = position ? [position] : candidates;
  const markers = marks.map(({ lat, lon }, index) => {
    const icon = L.divIcon({
      html: html('span', {}, position ? '•' : letterOf(index)),
      className: 'candidate',
      iconSize: [26, 26],
    });
    return L.marker([lat, lon], { icon }).on('click', () => onPlace({ lat, lon }));
  });
  const layer = L.layerGroup(markers).addTo(map);
  const onClick = ({ latlng }: L.LeafletMouseEvent): unknown =>
    onPlace({ lat: Number(latlng.lat.toFixed(6)), lon: Number(latlng.wrap().lng.toFixed(6)) });
  const { classList } = map.on('click', onClick).getContainer();
  classList.add('pinning');
  if (marks.length > 0)
    fitTo(
      map,
      marks.map(({ lat, lon }) => [lat, lon]),
    );
  return () => {
    classList.remove('pinning');
    map.off('click', onClick);
    layer.remove();
  };
}
