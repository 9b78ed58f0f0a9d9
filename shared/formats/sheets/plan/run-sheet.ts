import type { Amount, Problem, TimeWindow } from '../../../model/problem.ts';
import { isClock, timelineOf } from '../../../model/timeline.ts';
import { usesClock } from '../../../model/warnings/time-unit.ts';
import type { Entries, Entry, RunColumn, Value } from './entries.ts';
import { metaColumns } from './meta-columns.ts';
import { STAMP_COLUMN } from './names.ts';
import { writeStamp } from './stamp.ts';

export const rounded = (value: number | undefined): number | undefined => value && Number(value.toFixed(2));

/** The columns of a plan's run sheets, without those that would be empty on all of them. */
export function runColumns(problem: Problem, { routes, unserved }: Entries): RunColumn[] {
  const entries = [...routes.flat(), ...unserved];
  const isUsed = ({ value }: RunColumn): boolean => entries.some((entry) => value(entry) !== undefined);
  const time = timeWriter(problem);
  const window = windowWriter(problem, time);
  const always: RunColumn[] = [
    { header: 'vehicle', value: ({ vehicle }) => vehicle },
    { header: 'stop', value: ({ stamp }) => stamp.number },
    { header: 'type', value: ({ type }) => type },
    { header: 'order', value: ({ orderId }) => orderId },
    ...(['arrival', 'start', 'departure'] as const).map((key) => ({
      header: key,
      value: ({ planned }: Entry) => planned && time(planned[key]),
    })),
  ];
  const details: RunColumn[] = [
    { header: 'window', value: ({ stop }) => stop?.windows?.map(window).join('; ') },
    { header: 'lateness', value: ({ planned }) => rounded(planned?.lateness) || undefined },
    ...amountColumns('load', entries, ({ order }) => order?.load),
    ...amountColumns('return_load', entries, ({ order }) => order?.returnLoad),
    ...amountColumns('on_board', entries, ({ planned }) => planned?.load),
    ...[
      {
        header: 'rules',
        value: ({ remarks }: Entry) => remarks.map((remark) => remark.join(': ')).join('; ') || undefined,
      },
    ].filter(isUsed),
  ];
  const rest: RunColumn[] = [
    { header: 'location', value: ({ location }) => location?.id },
    ...(['lat', 'lon', 'x', 'y'] as const).map((key) => ({
      header: key,
      value: ({ location }: Entry) => location?.[key],
    })),
    { header: 'distance', value: ({ planned }) => rounded(planned?.distance) },
    { header: 'travel_time', value: ({ planned }) => rounded(planned?.travelTime) },
    { header: 'reason', value: (entry) => entry.unserved?.reason },
    { header: 'message', value: (entry) => entry.unserved?.message },
  ];
  const stamp: RunColumn = { header: STAMP_COLUMN, value: (entry) => writeStamp(entry.stamp) };
  const ours = [...always, ...details, ...rest, stamp].map(({ header }) => header);
  return [...always, ...details.filter(isUsed), ...metaColumns(entries, ours), ...rest.filter(isUsed), stamp];
}

export function timeWriter(problem: Problem): (time: number) => Value {
  const { toClock } = timelineOf(problem);
  return usesClock(problem) ? (time) => toClock(time) : rounded;
}

function windowWriter(problem: Problem, time: (time: number) => Value): (window: TimeWindow) => string {
  const { toNumber } = timelineOf(problem);
  return (window) => {
    const [from, until] = window.map((end) => (end === null || isClock(end) ? end : time(toNumber(end, ''))));
    if (from === null) return until === null ? 'any time' : `before ${until}`;
    return until === null ? `after ${from}` : `${from} to ${until}`;
  };
}

function amountColumns(name: string, entries: Entry[], amountOf: (entry: Entry) => Amount | undefined): RunColumn[] {
  const byDimension = (entry: Entry): Map<string, number> => {
    const amount = amountOf(entry) ?? {};
    return new Map(typeof amount === 'number' ? [['', amount]] : Object.entries(amount));
  };
  return [...new Set(entries.flatMap((entry) => [...byDimension(entry).keys()]))].map((dimension) => ({
    header: dimension ? `${name}_${dimension}` : name,
    value(entry) {
      const amount = byDimension(entry).get(dimension);
      return amount && Number(amount.toFixed(6));
    },
  }));
}
