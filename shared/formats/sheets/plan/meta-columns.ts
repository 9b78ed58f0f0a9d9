import { isObject } from '../../../model/values.ts';
import { mappingKey } from '../table/header-row.ts';
import type { Entry, RunColumn, Value } from './entries.ts';

/** Any further keys share one column, as JSON. */
const MOST_COLUMNS = 200;

/** A column for each key of the user's `meta`. One that is named like a column of ours is prefixed. */
export function metaColumns(entries: Entry[], ours: string[]): RunColumn[] {
  const values = new Map(entries.map((entry) => [entry, valuesOf(entry)]));
  const keys = [...new Set([...values.values()].flatMap((own) => [...own.keys()]))];
  const reserved = new Set(ours.map(mappingKey));
  const columns = keys.slice(0, MOST_COLUMNS).map(
    (key): RunColumn => ({
      header: !key.trim() || reserved.has(mappingKey(key)) ? `meta ${key}` : key,
      value: (entry) => values.get(entry)?.get(key),
    }),
  );
  const further = new Set(keys.slice(MOST_COLUMNS));
  const theRest = (entry: Entry): Value => {
    const own = [...(values.get(entry) ?? [])].filter(([key]) => further.has(key));
    return own.length > 0 ? JSON.stringify(Object.fromEntries(own)) : undefined;
  };
  return further.size > 0 ? [...columns, { header: 'more meta', value: theRest }] : columns;
}

/** Where a stop, its order and its location use the same key, the cell has all their values. */
function valuesOf({ metas }: Entry): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const [key, given] of metas.flatMap((meta) => Object.entries(isObject(meta) ? meta : { meta }))) {
    if (given === undefined || given === null) continue;
    const value = typeof given === 'string' || typeof given === 'number' ? given : JSON.stringify(given);
    const earlier = values.get(key) ?? value;
    values.set(key, earlier === value ? value : `${earlier}; ${value}`);
  }
  return values;
}
