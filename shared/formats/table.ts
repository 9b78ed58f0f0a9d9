import type { Plan, PlanRoute, PlanStop } from '../model/plan.ts';
import { searchedFleetSizes } from '../model/plan.ts';
import type { Amount, Problem } from '../model/problem.ts';
import type { SheetColumn } from '../model/sheet-columns.ts';
import { timelineOf } from '../model/timeline.ts';
import { usesClock } from '../model/warnings/time-unit.ts';
import { counted, formatAmount, formatNumber, listed, printable, takenFor, unitsOf } from '../model/wording.ts';
import type { Writing } from './types.ts';

interface Column<Row> {
  title: string;
  alignRight?: boolean;
  cell(row: Row): string | undefined;
}

/** The plan for reading in a terminal: each route, what is left out, and last the totals, where the eye lands. */
export function writeTable({ problem, plan }: Writing): string {
  const columns = stopColumns(problem);
  const sections = [
    [[plan.name, problem.date].filter(Boolean).join(', ')].filter(Boolean),
    ...plan.routes.map((route) => [headingOf(route), ...tabulate(route.stops, columns)]),
    section('Unserved', plan.unserved, [
      { title: 'Order', cell: ({ order }) => order },
      { title: 'Reason', cell: ({ reason }) => reason },
      { title: 'Why', cell: ({ message }) => message },
    ]),
    section(
      'Addresses, of which only the street is known',
      plan.addresses?.filter(({ match }) => match?.level === 'street') ?? [],
      [
        { title: 'As typed', cell: ({ address }) => address },
        { title: 'On the map', cell: ({ match }) => match?.text },
      ],
    ),
    section('Changes', plan.changes ?? [], [
      { title: 'Order', cell: ({ order }) => order },
      { title: 'From', cell: ({ from }) => from ?? '(no vehicle)' },
      { title: 'To', cell: ({ to }) => to ?? '(no vehicle)' },
    ]),
    section('Violations', plan.violations ?? [], [
      { title: 'Rule', cell: ({ rule }) => rule },
      { title: 'What', cell: ({ message }) => message },
    ]),
    section('By fleet size', searchedFleetSizes(plan), [
      { title: 'Vehicles', alignRight: true, cell: ({ vehicles }) => String(vehicles) },
      { title: 'Served', alignRight: true, cell: ({ served }) => String(served) },
      { title: 'Cost', alignRight: true, cell: ({ cost }) => cost.toFixed(2) },
    ]),
    totalsOf(plan, problem),
  ];
  return sections
    .filter((lines) => lines.length)
    .map((lines) => lines.map((line) => `${printable(line)}\n`).join(''))
    .join('\n');
}

export function writeColumns(columns: SheetColumn[]): string {
  const tables = [...new Set(columns.map(({ sheet }) => sheet))].map((sheet) =>
    section(
      sheet,
      columns.filter((column) => column.sheet === sheet),
      [
        { title: '', cell: ({ letter }) => letter },
        { title: 'Header', cell: ({ header }) => header },
        { title: 'Taken for', cell: takenFor },
        { title: 'Unit', cell: unitsOf },
        { title: 'Sample', cell: ({ sample }) => sample },
      ],
    ),
  );
  return tables.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

function stopColumns(problem: Problem): Column<PlanStop>[] {
  const timeline = timelineOf(problem);
  const hasLoads = problem.orders.some(({ load, returnLoad }) => load || returnLoad);
  const time = usesClock(problem) ? timeline.toClock : (number: number) => number.toFixed(2);
  return [
    { title: 'Stop', cell: ({ type, rest }) => (rest ? 'rest' : type) },
    { title: 'Order', cell: ({ order }) => order },
    { title: 'Location', cell: ({ location }) => location },
    { title: 'Arrive', alignRight: true, cell: ({ arrival }) => time(arrival) },
    { title: 'Start', alignRight: true, cell: ({ start }) => time(start) },
    { title: 'Leave', alignRight: true, cell: ({ departure }) => time(departure) },
    { title: 'Late', alignRight: true, cell: ({ lateness }) => (lateness ? formatNumber(lateness) : undefined) },
    {
      title: 'Load',
      alignRight: true,
      cell: ({ load }) => (hasLoads && load !== undefined ? loadOf(load) : undefined),
    },
  ];
}

function loadOf(load: Amount): string {
  const amounts = Object.entries(typeof load === 'number' ? { '': load } : load).filter(([, amount]) => amount);
  return amounts.map(([dimension, amount]) => formatAmount(amount, dimension)).join(', ') || '0';
}

function headingOf({ vehicle, stops, summary }: PlanRoute): string {
  const orders = new Set(stops.flatMap(({ order }) => order ?? [])).size;
  return `${vehicle}: ${counted(orders, 'order')}, cost ${formatNumber(summary.cost)}, distance ${formatNumber(summary.distance)}`;
}

function totalsOf({ summary, search }: Plan, { timeUnit = 'minutes' }: Problem): string[] {
  const { served, unserved, profit, vehicles, cost, distance, travelTime, waiting, lateness } = summary;
  const worth = profit === served ? '' : `, profit ${formatNumber(profit)}`;
  const late = lateness ? `, lateness ${formatNumber(lateness)}` : '';
  const { overtime, dropCost, balanceCost } = summary;
  const parts = [
    dropCost ? `${dropCost.toFixed(2)} for the orders left out` : [],
    balanceCost ? `${balanceCost.toFixed(2)} for the largest route` : [],
  ].flat();
  return [
    `Served ${served} of ${counted(served + unserved, 'order')} with ${counted(vehicles, 'vehicle')}${worth}.`,
    `Cost ${cost.toFixed(2)}${search?.provenOptimal ? ' (proven optimal)' : ''}, distance ${distance.toFixed(2)}.`,
    `In ${timeUnit}: travel ${formatNumber(travelTime)}, waiting ${formatNumber(waiting)}${late}${overtime ? `, overtime ${formatNumber(overtime)}` : ''}.`,
    ...(parts.length > 0 ? [`The cost includes ${listed(parts)}.`] : []),
  ];
}

function section<Row>(title: string, rows: Row[], columns: Column<Row>[]): string[] {
  return rows.length ? [title, ...tabulate(rows, columns)] : [];
}

/** Leaves out the columns that are empty throughout. */
function tabulate<Row>(rows: Row[], columns: Column<Row>[]): string[] {
  const padded = columns.flatMap(({ title, alignRight, cell }) => {
    const cells = rows.map((row) => printable(cell(row) ?? ''));
    if (!cells.some(Boolean)) return [];
    const width = cells.reduce((widest, text) => Math.max(widest, text.length), title.length);
    return [[title, ...cells].map((text) => (alignRight ? text.padStart(width) : text.padEnd(width)))];
  });
  return Array.from({ length: rows.length + 1 }, (_, line) =>
    `  ${padded.map((cells) => cells[line]).join('  ')}`.trimEnd(),
  );
}
