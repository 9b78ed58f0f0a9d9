// The count of the legs that were bought on each day, over all jobs.
import { FORMAT_VERSION } from './format.ts';
import { changeItem, findItem, type ItemKey } from './table.ts';

const dayKey = (day: string): ItemKey => ({ pk: `legs#${day}`, sk: 'count' });

export async function legsBoughtOn(day: string): Promise<number> {
  return (await findItem<{ legs: number }>(dayKey(day)))?.legs ?? 0;
}

/** Returns false, and changes nothing, where the count would pass the cap. */
export async function countLegs(day: string, legs: number, cap = Number.MAX_SAFE_INTEGER): Promise<boolean> {
  if (legs > cap) return false;
  const counted = await changeItem(dayKey(day), {
    update: 'SET #version = :version ADD #legs :legs',
    condition: 'attribute_not_exists(#legs) OR #legs <= :most',
    values: { version: FORMAT_VERSION, legs, most: cap - legs },
  });
  return counted !== undefined;
}
