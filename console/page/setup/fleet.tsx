// The fleet is edited as the sheet that it is, so the form knows every column and spelling that the reader does.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TypedTable } from '../../../shared/formats/sheets/book.ts';
import type { Setup } from '../../protocol.ts';
import { change } from '../actions.ts';
import { FieldOptions } from './field-names.tsx';

const START = 'Start location';

/** With a capacity for each dimension of the orders. */
function firstFleet({ columns }: Setup): TypedTable {
  const loads = columns.filter(({ holds, field }) => holds === 'orders' && /^load(_|$)/.test(field ?? ''));
  const capacities = [...new Set(loads.map(({ unit }) => (unit ? `Capacity (${unit})` : 'Capacity')))];
  return {
    headers: ['Vehicle', 'Count', START, ...capacities, 'Shift from', 'Shift until'],
    rows: [['Van', '1', '', ...capacities.map(() => ''), '08:00', '17:00']],
  };
}

export function FleetForm({ setup }: { setup: Setup }): JSX.Element {
  const [draft, setDraft] = useState<TypedTable | undefined>(undefined);
  const { headers, rows } = draft ?? setup.fleet ?? firstFleet(setup);
  const save = (table: TypedTable): void => {
    setDraft(table);
    void change({ kind: 'fleet', ...table }).then((answer) => answer ?? setDraft(undefined));
  };
  const withCell = (row: number, column: number, text: string): TypedTable => ({
    headers,
    rows: rows.with(row, rows[row].with(column, text)),
  });
  const fleetColumns = setup.columns.filter(({ holds }) => holds === 'fleet');
  const columnOf = (name: string): number =>
    headers.indexOf(fleetColumns.find(({ field }) => field === name)?.header ?? '');
  const idColumn = Math.max(0, columnOf('id'));
  const addVehicle = (): void => {
    const last = rows.at(-1) ?? headers.map(() => '');
    const stem = last[idColumn].replace(/\s*\d+$/, '') || 'Van';
    let number = 2;
    while (rows.some((row) => row[idColumn] === `${stem} ${number}`)) number++;
    const own = last.map((text, column) => (column === columnOf('count') ? '1' : text));
    save({ headers, rows: [...rows, own.with(idColumn, `${stem} ${number}`)] });
  };
  const addColumn = (select: HTMLSelectElement): void => {
    const header = select.value.replaceAll('_', ' ');
    select.value = '';
    save({ headers: [...headers, header], rows: rows.map((row) => [...row, '']) });
  };
  const sizeOf = (column: number): number =>
    Math.min(40, Math.max(headers[column] === START ? 28 : 4, ...rows.map((row) => row[column].length + 1)));

  return (
    <>
      {!setup.fleet && (
        <p class="note">
          Where do your vehicles start? Fill in an address or coordinates. An empty capacity is no limit.
        </p>
      )}
      <div class="table-frame">
        <table class="fleet">
          <thead>
            <tr>
              <td />
              {headers.map((header, column) => (
                <th key={column} scope="col">
                  {header.replaceAll('_', ' ')}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                <td>
                  <button
                    type="button"
                    class="link"
                    title="Remove"
                    aria-label={`Remove ${cells[idColumn]}`}
                    disabled={rows.length === 1}
                    onClick={() => save({ headers, rows: rows.toSpliced(row, 1) })}
                  >
                    ✕
                  </button>
                </td>
                {cells.map((text, column) => (
                  <td key={column}>
                    <input
                      aria-label={`${headers[column]} in row ${row + 2}`}
                      size={sizeOf(column)}
                      value={text}
                      onInput={({ currentTarget }) => setDraft(withCell(row, column, currentTarget.value))}
                      onChange={({ currentTarget }) => save(withCell(row, column, currentTarget.value))}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="controls padded">
        <button type="button" onClick={addVehicle}>
          Add a vehicle
        </button>
        <select aria-label="Add a column" onChange={({ currentTarget }) => addColumn(currentTarget)}>
          <option value="">Add a column…</option>
          <FieldOptions
            fields={setup.fields.fleet.filter((name) => !fleetColumns.some(({ field }) => field === name))}
          />
        </select>
      </div>
    </>
  );
}
