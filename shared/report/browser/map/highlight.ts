import * as L from 'leaflet';
import type { Point } from '../../data.ts';
import type { Order, Route, Stop } from '../../day/index.ts';
import type { Chosen } from '../choice.ts';
import { html } from '../dom.ts';
import { tinted } from '../links.ts';
import { badge } from '../stop-badge.ts';
import { ALARM, INK } from './paint.ts';
import { linkOf } from './scene.ts';

type Pinned = Pick<Stop, 'type' | 'number' | 'place'>;

/** The chosen route with its stops numbered and its orders linked; the chosen order stands out among them. */
export function highlightOf({ route, order }: Chosen): L.Layer {
  return L.layerGroup([...(route ? routeLayers(route, order) : []), ...(order ? orderLayers(order) : [])]);
}

const line = (points: Point[], options: L.PolylineOptions): L.Layer =>
  L.polyline(points, { interactive: false, ...options });

function routeLayers(route: Route, chosen: Order | undefined): L.Layer[] {
  const { path } = route;
  const linked = chosen ? [] : route.orders;
  return [
    line(path, { color: 'white', weight: 6 }),
    ...linked.map((order) => line(linkOf(order), { color: INK, opacity: 0.55, weight: 1.2, dashArray: '2 4' })),
    line(path, { color: route.colour, weight: 3 }),
    ...pins(route.stops, route, false),
  ];
}

function orderLayers(order: Order): L.Layer[] {
  const stops = order.calls.map((call) => call.stop ?? call);
  return [
    line(linkOf(order), { color: order.route ? INK : ALARM, weight: 3, dashArray: '2 6', className: 'chosen-link' }),
    ...pins(stops, order.route, true),
  ];
}

/** One pin for each place, however many stops share it. */
function pins(stops: Pinned[], route: Route | undefined, isChosen: boolean): L.Layer[] {
  const byPoint = new Map<Point, Pinned[]>();
  for (const stop of stops) {
    const point = stop.place?.point;
    if (point) byPoint.set(point, [...(byPoint.get(point) ?? []), stop]);
  }
  return [...byPoint].map(([point, here]) => {
    const { type } = here.find(({ number }) => number) ?? here[0];
    const content = tinted(html('div', {}, badge(type, rangesOf(here.flatMap(({ number }) => number ?? [])))), route);
    const icon = L.divIcon({ html: content, className: isChosen ? 'pin chosen' : 'pin', iconSize: [22, 22] });
    return L.marker(point, { icon, zIndexOffset: isChosen ? 1000 : 0, interactive: false, keyboard: false });
  });
}

/** "1–4, 9", and no more than two such ranges. */
function rangesOf(numbers: number[]): string {
  const firsts = numbers.filter((number, index) => numbers[index - 1] !== number - 1);
  const lasts = numbers.filter((number, index) => numbers[index + 1] !== number + 1);
  const ranges = firsts.map((first, index) => (first === lasts[index] ? `${first}` : `${first}–${lasts[index]}`));
  return ranges.slice(0, 2).join(', ') + (ranges.length > 2 ? '…' : '');
}
