import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Fault } from '../../../shared/model/errors.ts';
import type { Setup } from '../../protocol.ts';
import { SETTINGS, type SettingName } from '../../settings.ts';
import { change } from '../actions.ts';
import { Card } from '../parts.tsx';
import { unsaved } from '../state.ts';

interface Field {
  name: SettingName;
  /** What holds while it is empty. */
  hint?: string;
  unit?: string;
  choices?: Record<string, string>;
}

const HOW_TO_READ: Field[] = [
  {
    name: 'dateOrder',
    hint: 'As the sheet shows',
    choices: { 'day-first': '03/04 is in April', 'month-first': '03/04 is in March' },
  },
  { name: 'decimalMark', hint: 'As the sheet shows', choices: { '.': 'Point: 1,250.5', ',': 'Comma: 1.250,5' } },
  {
    name: 'timeNumbers',
    hint: 'As the sheet shows',
    choices: { clock: '900 is 9:00', elapsed: '900 counts from midnight' },
  },
  { name: 'timeTolerance', hint: '15', unit: 'minutes' },
  { name: 'encoding', hint: 'windows-1252' },
  { name: 'ordersSheet', hint: 'Found by its headings' },
  { name: 'fleetSheet', hint: 'Found by its headings' },
];

export function Settings({ setup: { settings, timeUnit } }: { setup: Setup }): JSX.Element {
  const usual: Field[] = [
    { name: 'name' },
    { name: 'date' },
    { name: 'timeZone', hint: 'UTC' },
    { name: 'serviceTime', hint: 'If not in the sheet', unit: timeUnit },
    { name: 'speed', hint: 'By road, or else 40', unit: 'km/h' },
    { name: 'objective', hint: 'The least cost', choices: { vehicles: 'The fewest vehicles' } },
  ];
  const fields = (some: Field[]): JSX.Element => (
    <div class="fields">
      {some.map((field) => (
        <Setting key={field.name + settings[field.name]} field={field} value={settings[field.name]} />
      ))}
    </div>
  );
  return (
    <Card title="Settings">
      {fields(usual)}
      <details class="fold">
        <summary>How to read the sheets</summary>
        {fields(HOW_TO_READ)}
      </details>
      <datalist id="time-zones">
        {Intl.supportedValuesOf('timeZone').map((zone) => (
          <option key={zone} value={zone} />
        ))}
      </datalist>
    </Card>
  );
}

function Setting({ field: { name, hint, unit, choices }, value }: { field: Field; value: string }): JSX.Element {
  const id = `setting-${name}`;
  const [faults, setFaults] = useState<Fault[]>([]);
  const onRefusal = (found: Fault[]): void => {
    unsaved.set(name, found);
    setFaults(found);
  };
  const save = ({ currentTarget }: { currentTarget: { value: string } }): void => {
    unsaved.delete(name);
    setFaults([]);
    if (currentTarget.value !== value) void change({ kind: 'setting', name, value: currentTarget.value }, onRefusal);
  };
  useEffect(() => () => void unsaved.delete(name), []);
  return (
    <div>
      <label for={id}>
        {SETTINGS[name].label}
        {unit && ` (${unit})`}
      </label>
      {choices ? (
        <select id={id} value={Object.hasOwn(choices, value) ? value : ''} onChange={save}>
          <option value="">{hint}</option>
          {Object.entries(choices).map(([choice, text]) => (
            <option key={choice} value={choice}>
              {text}
            </option>
          ))}
        </select>
      ) : name === 'date' ? (
        // A date field reports a change at each digit of the year.
        <input id={id} type="date" defaultValue={value} onBlur={save} />
      ) : (
        <input
          id={id}
          list={name === 'timeZone' ? 'time-zones' : undefined}
          placeholder={hint}
          defaultValue={value}
          onChange={save}
        />
      )}
      {faults.length > 0 && (
        <small class="alarm" role="alert">
          {faults[0].message}
        </small>
      )}
    </div>
  );
}
