// What a driver must know of the rules at a stop, for the report and the run sheets alike.
import type { PlanRoute } from './plan.ts';
import type { Order } from './problem.ts';
import { formatNumber, listed } from './wording.ts';

export type Remark = [label: string, text: string];

export function remarksOn({ after, group, goods }: Pick<Order, 'after' | 'group' | 'goods'>): Remark[] {
  const remarks = { after: after && listed(after), group, goods };
  return Object.entries(remarks).flatMap(([label, text]): Remark[] => (text ? [[label, text]] : []));
}

/** By position: what to load where there is more than one trip or the sequence matters, the rests, and the overtime. */
export function remarksAlong({ stops, summary }: PlanRoute, isLastInFirstOut = false): Remark[][] {
  const pickedUp = new Set(stops.flatMap(({ type, order }) => (type === 'pickup' ? order : [])));
  const listsLoads = isLastInFirstOut || stops.some(({ type }) => type === 'reload');
  let toLoad: string[] = [];
  return stops
    .toReversed()
    .map(({ type, order, rest }): Remark[] => {
      if (order !== undefined && !pickedUp.has(order)) toLoad.push(order);
      if (type === 'end' && summary.overtime) return [['overtime', formatNumber(summary.overtime)]];
      if (rest) return [['rest', 'due for the time driven or worked']];
      if ((type !== 'start' && type !== 'reload') || !listsLoads || toLoad.length === 0) return [];
      const loads = toLoad.join(', ');
      toLoad = [];
      return [[isLastInFirstOut ? 'load in this order' : 'load', loads]];
    })
    .reverse();
}
