// Small pieces that several views use.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Fault } from '../../shared/model/errors.ts';
import { counted } from '../../shared/model/wording.ts';
import { type Child, fill } from '../../shared/report/browser/dom.ts';
import type { Role } from '../protocol.ts';
import { dropFiles } from './actions.ts';

export function Faults({ faults }: { faults: Fault[] }): JSX.Element {
  return (
    <ul class="faults">
      {faults.map(({ where, message }) => (
        <li key={where + message}>
          {where && <strong>{where}: </strong>}
          {message}
        </li>
      ))}
    </ul>
  );
}

export function Warnings({ warnings, isOpen }: { warnings: string[]; isOpen?: boolean }): JSX.Element | undefined {
  if (warnings.length === 0) return undefined;
  return (
    <details id="warnings" open={isOpen}>
      <summary>
        {counted(warnings.length, 'warning')}
        {!isOpen && <span class="first">: {warnings[0]}</span>}
      </summary>
      <ul>
        {warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </details>
  );
}

export function Card(props: {
  title: string;
  controls?: ComponentChildren;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <section class="card" id={props.title.toLowerCase().replace(' ', '-')} aria-label={props.title}>
      <header class="card-header">
        <h2>{props.title}</h2>
        <div class="controls">{props.controls}</div>
      </header>
      {props.children}
    </section>
  );
}

/** One of the report's views, which makes its own elements. It is made anew when `of` changes. */
export function Borrowed<Source>({
  of,
  make,
  class: name,
}: {
  of: Source;
  make(source: Source): Child | Child[];
  class?: string;
}): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (host.current) fill(host.current, [make(of)].flat());
  }, [of]);
  return <div ref={host} class={name} />;
}

/** Takes files that are dropped on it, or chosen after a click. */
export function DropZone({
  holds,
  label,
  children,
}: {
  holds?: Role;
  label: string;
  children: ComponentChildren;
}): JSX.Element {
  const [isOver, setOver] = useState(false);
  const take = (files: FileList | null | undefined): unknown => files?.length && dropFiles([...files], holds);
  return (
    <label
      class={isOver ? 'drop-zone over' : 'drop-zone'}
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer?.files);
      }}
    >
      {children}
      <input
        type="file"
        multiple
        class="unseen"
        aria-label={label}
        onChange={({ currentTarget }) => {
          take(currentTarget.files);
          // So that the same file can be chosen again, once it is mended.
          currentTarget.value = '';
        }}
      />
    </label>
  );
}
