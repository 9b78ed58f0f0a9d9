import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Fault } from '../../../shared/model/errors.ts';
import type { OrderForm, Setup, StopForm } from '../../protocol.ts';
import { change } from '../actions.ts';
import { Faults } from '../parts.tsx';
import { tab } from '../state.ts';

export function AddOrder({ setup: { dimensions, timeUnit }, onClose }: { setup: Setup; onClose(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [faults, setFaults] = useState<Fault[]>([]);
  useEffect(() => dialog.current?.showModal(), []);

  async function submit(form: FormData): Promise<void> {
    const text = (name: string): string => String(form.get(name));
    const stop = (side: string): StopForm => ({
      place: text(`${side}-place`),
      from: text(`${side}-from`),
      until: text(`${side}-until`),
      service: text(`${side}-service`),
    });
    const order: OrderForm = {
      ...{ id: text('id'), skills: text('skills'), name: text('name'), phone: text('phone'), notes: text('notes') },
      load: form.getAll('load').map(String),
      pickup: stop('Pickup'),
      delivery: stop('Delivery'),
    };
    const answer = await change({ kind: 'add', order }, setFaults);
    if (!answer) return;
    dialog.current?.close();
    // Its address needs a look before the order can be planned.
    if (answer.day.setup.addresses.some(({ state, users }) => state === 'lost' && users.includes(order.id.trim())))
      tab.value = 'setup';
  }

  const stopFields = (side: string, hint: string): JSX.Element => (
    <fieldset>
      <legend>
        {side} <small>{hint}</small>
      </legend>
      <div class="fields">
        <Field name={`${side}-place`} label="Address or coordinates" isWide />
        <Field name={`${side}-from`} label="From" hint="Any time" />
        <Field name={`${side}-until`} label="Until" hint="Any time" />
        <Field name={`${side}-service`} label={`Takes (${timeUnit})`} />
      </div>
    </fieldset>
  );
  return (
    <dialog ref={dialog} aria-label="Add an order" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void submit(new FormData(event.currentTarget));
        }}
      >
        <h2>Add an order</h2>
        <div class="fields">
          <Field name="id" label="Order number" />
          {dimensions.map((dimension) => (
            <Field key={dimension} name="load" label={dimension ? `Load (${dimension})` : 'Load'} />
          ))}
          <Field name="skills" label="Needs (skills)" />
        </div>
        {stopFields('Pickup', 'Leave it empty for a load from the depot. A vehicle that has left cannot take one.')}
        {stopFields('Delivery', '')}
        <div class="fields">
          <Field name="name" label="Customer" />
          <Field name="phone" label="Phone" />
          <Field name="notes" label="Notes" />
        </div>
        {faults.length > 0 && (
          <div class="notice alarming" role="alert">
            <Faults faults={faults} />
          </div>
        )}
        <footer class="controls">
          <button type="button" onClick={() => dialog.current?.close()}>
            Close
          </button>
          <button type="submit" class="primary">
            Add
          </button>
        </footer>
      </form>
    </dialog>
  );
}

function Field({
  name,
  label,
  hint,
  isWide,
}: {
  name: string;
  label: string;
  hint?: string;
  isWide?: boolean;
}): JSX.Element {
  return (
    <label class={isWide ? 'wide' : undefined}>
      {label}
      <input name={name} placeholder={hint} autocomplete="off" />
    </label>
  );
}
