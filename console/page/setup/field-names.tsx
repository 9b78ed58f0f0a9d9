import type { JSX } from 'preact';

const GROUPS = {
  pickup: 'Pickup',
  delivery: 'Delivery',
  start: 'Start',
  end: 'End',
  break: 'Break',
  rest: 'Rests',
  reload: 'Reloads',
  cost: 'Costs',
};

/** Where the manual's spelling says too little. */
const WORDS: [RegExp, string][] = [
  [/^id$/, 'number or name'],
  [/^is_(.*)/, 'is a $1 (yes or no)'],
  [/^(load|capacity|return_load)_(.+)/, '$1 in $2'],
  [/(?<=^|_)lat$/, 'latitude'],
  [/(?<=^|_)lon$/, 'longitude'],
  [/(?<=^|_)location$/, 'coordinates in one cell'],
  [/(?<=^|_)from$/, 'earliest time'],
  [/(?<=^|_)until$/, 'latest time'],
  [/(?<=^|_)window$/, 'time window'],
  [/(?<=^|_)service$/, 'time at the stop'],
  [/^vehicles$/, 'allowed vehicles'],
];

export function fieldName(field: string): string {
  const words = WORDS.reduce((text, cure) => text.replace(...cure), field).replaceAll('_', ' ');
  return words[0].toUpperCase() + words.slice(1);
}

export function FieldOptions({ fields }: { fields: string[] }): JSX.Element {
  const groupOf = (field: string): string | undefined =>
    Object.entries(GROUPS).find(([prefix]) => field.startsWith(`${prefix}_`))?.[1];
  const options = (group?: string): JSX.Element[] =>
    fields
      .filter((field) => groupOf(field) === group)
      .map((field) => (
        <option key={field} value={field}>
          {fieldName(field)}
        </option>
      ));
  const groups = Object.values(GROUPS).filter((group) => options(group).length > 0);
  return (
    <>
      {options()}
      {groups.map((group) => (
        <optgroup key={group} label={group}>
          {options(group)}
        </optgroup>
      ))}
    </>
  );
}
