import { number } from '../../day/numbers.ts';
import { arrowKeys } from '../arrow-keys.ts';
import type { Context } from '../context.ts';
import { type Child, html, note } from '../dom.ts';
import { routeLink } from '../links.ts';
import { table } from '../table.ts';

export function fleetView(context: Context): Child[] {
  const { day, words } = context;
  const header = html('header', {}, html('h2', {}, 'Routes'));
  if (day.routes.length === 0) {
    return [
      header,
      note(day.orders.length > 0 ? 'No order is served, so no vehicle goes out.' : 'There are no orders to plan.'),
    ];
  }
  const list = table(
    [
      { title: 'Vehicle', cell: (route) => routeLink(context, route) },
      { title: 'Orders', cell: ({ orders }) => number(orders.length), class: 'figure' },
      { title: 'Distance', cell: ({ summary }) => words.distance(summary.distance), class: 'figure' },
      { title: 'Out', cell: (route) => words.hours(route), class: 'figure' },
    ],
    day.routes,
  );
  return [header, arrowKeys(list)];
}
