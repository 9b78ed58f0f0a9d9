import { counted } from '../../../model/wording.ts';
import type { Detail } from '../../data.ts';
import { dateText } from '../../day/clock.ts';
import type { Route, Stop } from '../../day/index.ts';
import { otherDetails, placeName } from '../../day/place-names.ts';
import { dotted, STOP_NAMES } from '../../day/words.ts';
import { arrowKeys } from '../arrow-keys.ts';
import type { Context } from '../context.ts';
import { type Child, html } from '../dom.ts';
import { orderLink, routeName } from '../links.ts';
import { type Column, table } from '../table.ts';

/** More of the user's own columns than this do not fit across a page, and share one. */
const MOST_OWN_COLUMNS = 3;

/** What a driver takes along. */
export function sheetOf(context: Context, route: Route): HTMLElement {
  const { day, words } = context;
  const about = dotted(
    day.title,
    dateText(day.clock),
    words.hours(route),
    counted(route.orders.length, 'order'),
    `distance ${words.distance(route.summary.distance)}`,
    ...(route.details ?? []).map(([label, text]) => `${label}: ${text}`),
  );
  return html(
    'article',
    { class: 'sheet' },
    html('h3', {}, routeName(route)),
    html('p', {}, about),
    arrowKeys(table(columnsFor(context, route), route.stops)),
  );
}

function columnsFor(context: Context, { vehicle, stops }: Route): Column<Stop>[] {
  const { words } = context;
  const under = (text: string): Child => text !== '' && html('small', {}, text);
  const columns: (Column<Stop> | false)[] = [
    { title: '#', cell: ({ number }) => number?.toString(), class: 'figure' },
    {
      title: 'Arrive',
      cell: (stop) => stop.type !== 'start' && [words.time(stop.arrival), under(words.remarks(stop))],
      class: 'tight',
    },
    { title: 'Leave', cell: ({ type, departure }) => type !== 'end' && words.time(departure), class: 'tight' },
    {
      // Printed at the top of every page, where it tells whose page it is.
      title: `Stops of ${vehicle}`,
      cell: ({ type, order }) => [
        `${STOP_NAMES[type]} `,
        order && orderLink(context, order),
        under(words.load(order?.load ?? [])),
        order?.returnLoad && under(`Take back ${words.load(order.returnLoad)}`),
      ],
      class: 'errand',
    },
    { title: 'Place', cell: (stop) => [placeName(stop), under(coordinatesOf(context, stop))] },
    stops.some(({ windows }) => windows) && {
      title: 'Window',
      cell: ({ windows = [] }) => windows.map((window) => html('div', {}, words.period(...window))),
      class: 'tight',
    },
    stops.some(({ load }) => load.some(Boolean)) && { title: 'On board', cell: ({ load }) => words.load(load) || '–' },
    ...ownColumns(stops),
    { title: 'Done', cell: ({ order }) => order && html('span', { class: 'tick-box' }), class: 'on-paper-only' },
  ];
  return columns.filter((column) => column !== false);
}

/** For the driver's navigation, unless the place is already named by them. */
function coordinatesOf({ day }: Context, stop: Stop): string {
  const { place } = stop;
  if (day.surface !== 'earth' || !place?.point || /\d\.\d+,\s*-?\d+\.\d/.test(placeName(stop) ?? '')) return '';
  const [lat, lon] = place.point;
  return `${lat.toFixed(5)},\u00a0${(lon > 180 ? lon - 360 : lon).toFixed(5)}`;
}

const detailsAt = (stop: Stop): Detail[] => [...(stop.order?.details ?? []), ...otherDetails(stop)];

function ownColumns(stops: Stop[]): Column<Stop>[] {
  const labels = [...new Set(stops.flatMap(detailsAt).map(([label]) => label))];
  if (labels.length > MOST_OWN_COLUMNS) {
    const line = ([label, text]: Detail): Child =>
      html('div', {}, html('span', { class: 'quiet' }, `${label}: `), text);
    return [{ title: 'Details', cell: (stop) => detailsAt(stop).map(line), class: 'own' }];
  }
  return labels.map((title) => ({
    title,
    cell: (stop) => detailsAt(stop).map(([label, text]) => label === title && html('div', {}, text)),
    class: 'own',
  }));
}
