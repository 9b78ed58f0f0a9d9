import type { Route, Stop } from '../../day/index.ts';
import { number } from '../../day/numbers.ts';
import { placeName } from '../../day/place-names.ts';
import { dotted, STOP_NAMES } from '../../day/words.ts';
import { arrowKeys } from '../arrow-keys.ts';
import type { Context } from '../context.ts';
import { button, type Child, facts, html } from '../dom.ts';
import { orderLink, routeName, tinted } from '../links.ts';
import { badge } from '../stop-badge.ts';

export function routeView(context: Context, route: Route): Child[] {
  const { words, choice } = context;
  const { distance, cost, travelTime, waiting, lateness } = route.summary;
  const back = button({}, () => choice.set({}, 'link'), 'All routes');
  const stops = route.stops.map((stop) => stopItem(context, stop));
  return [
    html('header', {}, html('h2', {}, routeName(route)), back),
    facts('figures', [
      ['Out', words.hours(route)],
      ['Orders', number(route.orders.length)],
      ['Distance', words.distance(distance)],
      ['Driving', words.duration(travelTime)],
      ['Waiting', words.duration(waiting)],
      ['Cost', number(cost, 2)],
      ['Lateness', lateness > 0 && words.duration(lateness)],
      ...(route.details ?? []),
    ]),
    html('p', { class: 'stops-key' }, html('small', {}, 'Stop'), html('small', {}, 'Then on board')),
    arrowKeys(tinted(html('ol', { class: 'stops' }, stops), route)),
  ];
}

function stopItem(context: Context, stop: Stop): HTMLElement {
  const { words } = context;
  const windows = words.windows(stop.windows);
  return html(
    'li',
    {},
    badge(stop.type, stop.number),
    html('time', {}, words.time(stop.type === 'start' ? stop.departure : stop.start)),
    html('div', {}, `${STOP_NAMES[stop.type]} `, stop.order && orderLink(context, stop.order)),
    html('small', { class: 'on-board' }, words.load(stop.load)),
    html('small', { class: 'about' }, dotted(placeName(stop), windows && `window ${windows}`, words.remarks(stop))),
  );
}
