import type { PlanRoute } from '../../../model/plan.ts';
import type { Writing } from '../../types.ts';
import type { Value } from './entries.ts';
import { rounded, timeWriter } from './run-sheet.ts';

/** A small table with a header. */
export type Section = [header: string[], ...rows: Value[][]];

/** The tables of a workbook's first sheet. `sheets` are the names of the routes' sheets. */
export function summarySections({ problem, plan }: Writing, sheets: string[]): Section[] {
  const { served, unserved, vehicles, cost, distance, travelTime, waiting, lateness } = plan.summary;
  const unit = problem.timeUnit ?? 'minutes';
  const time = timeWriter(problem);
  const totals = ['cost', 'distance', `travel (${unit})`, `waiting (${unit})`, `lateness (${unit})`];
  const routeRow = ({ vehicle, stops, summary }: PlanRoute, index: number): Value[] => [
    vehicle,
    sheets[index],
    new Set(stops.flatMap(({ order }) => order ?? [])).size,
    time(stops[0].departure),
    time(stops[stops.length - 1].arrival),
    ...[summary.cost, summary.distance, summary.travelTime, summary.waiting, summary.lateness].map(rounded),
  ];
  const { dropCost, balanceCost, overtime } = plan.summary;
  const further = Object.entries({
    'drop costs': dropCost,
    'balance cost': balanceCost,
    [`overtime (${unit})`]: overtime,
  });
  const sections: Section[] = [
    [
      ['plan', 'date', 'served', 'unserved', 'vehicles', ...totals],
      [
        plan.name,
        problem.date,
        served,
        unserved,
        vehicles,
        ...[cost, distance, travelTime, waiting, lateness].map(rounded),
      ],
    ],
    [['of which', 'total'], ...further.filter(([, total]) => total).map(([name, total]) => [name, rounded(total)])],
    [['vehicle', 'sheet', 'orders', 'leaves', 'returns', ...totals], ...plan.routes.map(routeRow)],
    [
      ['changed order', 'from', 'to'],
      ...(plan.changes ?? []).map(({ order, from, to }) => [order, from ?? '', to ?? '']),
    ],
    [['violations'], ...(plan.violations ?? []).map(({ message }) => [message])],
    [['warnings'], ...plan.warnings.map((warning) => [warning])],
  ];
  return sections.filter((section) => section.length > 1);
}
