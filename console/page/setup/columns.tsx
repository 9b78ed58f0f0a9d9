import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SheetColumn } from '../../../shared/model/sheet-columns.ts';
import { unitsOf } from '../../../shared/model/wording.ts';
import type { Role, Setup } from '../../protocol.ts';
import { change } from '../actions.ts';
import { FieldOptions, fieldName } from './field-names.tsx';

export function Columns({ setup, holds }: { setup: Setup; holds: Role }): JSX.Element | undefined {
  const columns = setup.columns.filter((column) => column.holds === holds);
  // The fleet's form shows its columns already, so these unfold only where one was not understood.
  const [wasOpened, setOpened] = useState(false);
  const needsLook = holds === 'orders' || columns.some(({ field }) => !field);
  if (columns.length === 0) return undefined;
  return (
    <details class="fold" open={needsLook || wasOpened} onToggle={({ currentTarget }) => setOpened(currentTarget.open)}>
      <summary>
        Columns <small>What each was taken for. Your choice is remembered for sheets with these headings.</small>
      </summary>
      <div class="table-frame">
        <table class="columns">
          <thead>
            <tr>
              <th>Your heading</th>
              <th>First value</th>
              <th>Taken for</th>
              <th>Unit</th>
            </tr>
          </thead>
          <tbody>
            {columns.map((column) => (
              <Column key={column.letter} column={column} fields={setup.fields[holds]} />
            ))}
          </tbody>
        </table>
      </div>
    </details>
  );
}

function Column({ column, fields }: { column: SheetColumn; fields: string[] }): JSX.Element {
  const { holds, header, field, sample, suggestion } = column;
  const choose = (chosen: string): unknown => change({ kind: 'column', holds, header, field: chosen || null });
  return (
    <tr class={suggestion && 'doubtful'}>
      <td>
        <strong>{header}</strong>
      </td>
      <td class="quiet">{sample}</td>
      <td>
        <select
          aria-label={`Meaning of ${header}`}
          class={field ? undefined : 'quiet'}
          value={field ?? ''}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        >
          <option value="">A note for the driver</option>
          <FieldOptions fields={field && !fields.includes(field) ? [field, ...fields] : fields} />
        </select>
        {suggestion && (
          <button type="button" class="link" onClick={() => choose(suggestion)}>
            {fieldName(suggestion)}?
          </button>
        )}
      </td>
      <td class="quiet">{unitsOf(column)}</td>
    </tr>
  );
}
