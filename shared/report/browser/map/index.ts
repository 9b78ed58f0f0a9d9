import * as L from 'leaflet';
import { counted } from '../../../model/wording.ts';
import { placeName } from '../../day/place-names.ts';
import { dotted } from '../../day/words.ts';
import type { Chosen, Origin } from '../choice.ts';
import type { Context } from '../context.ts';
import { button, html, note } from '../dom.ts';
import { legend } from '../legend.ts';
import { explainOnHover, type Tip } from '../tooltip.ts';
import { addBackdrop } from './backdrop.ts';
import { addBaseMap, createMap, creditRoutes, fitTo } from './frame.ts';
import { highlightOf } from './highlight.ts';
import { Overview } from './overview.ts';
import { type Hit, pointsOf, sceneOf } from './scene.ts';

export interface RouteMap {
  element: HTMLElement;
  /** Leaflet measures its element, so it can only start once that is in the page. Absent where there is nothing to draw. */
  start?: () => StartedMap;
}

export interface StartedMap {
  map: L.Map;
  /** Draws another plan of the same day, in the same view. */
  show(context: Context): void;
}

export function routeMap(first: Context): RouteMap {
  let context = first;
  const { day } = context;
  let scene = sceneOf(day);
  if (scene.points.length === 0) {
    const reason =
      day.surface === 'none' && day.places.length > 0
        ? 'No map: the locations have no coordinates. Give them lat and lon, or x and y, to see one.'
        : 'Nothing to show on a map.';
    return { element: html('div', { class: 'no-map' }, note(reason)) };
  }

  const canvas = html('div', {
    id: 'map',
    class: day.backdrop && 'has-backdrop',
    role: 'application',
    'aria-label': 'Map. Arrow keys pan; plus and minus zoom.',
  });
  const links = html('input', { type: 'checkbox' });
  const controls = html('div', { class: 'controls' }, html('label', {}, links, 'Link all pickups to deliveries'));
  const key = legend([
    ['depot', 'Start or end'],
    ['pickup', 'Pickup'],
    ['delivery', 'Delivery'],
    ['link', 'Same order'],
    ['unserved', 'Unserved'],
  ]);
  const missing = scene.unplaced > 0 && note(`Not drawn: ${counted(scene.unplaced, 'location')} without coordinates.`);
  const footer = html('footer', {}, key, controls, missing);

  function start(): StartedMap {
    const map = createMap(canvas, day, scene.points);
    const outside = scene.points.filter((point) => !map.getBounds().contains(point)).length;
    if (outside > 0)
      footer.append(note(`Far from the rest, and outside the first view: ${counted(outside, 'place')}.`));
    if (day.backdrop) addBackdrop(map, day.backdrop, [...scene.points, ...scene.paths.flatMap(({ points }) => points)]);
    if (day.baseMap) addBaseMap(map, day.baseMap, () => footer.append(note('The base map could not be loaded.')));
    const overview = new Overview(map, scene);
    const highlight = L.layerGroup().addTo(map);
    const bringIntoView = (chosen: Chosen): void => fitTo(map, pointsOf(chosen) ?? scene.points);

    const mark = (chosen: Chosen, origin: Origin): void => {
      if (!canvas.isConnected) return;
      overview.yieldTo(chosen);
      highlight.clearLayers();
      if (origin !== 'map') bringIntoView(chosen);
      highlight.addLayer(highlightOf(chosen));
    };
    context.choice.onChange(mark);
    links.addEventListener('change', () => overview.showLinks(links.checked));
    controls.append(button({}, () => bringIntoView({}), 'Show all'));
    map.on('click', ({ latlng }) => context.choice.set(overview.hitAt(latlng) ?? {}, 'map'));
    explainOnHover(canvas, (event) => {
      const hit = overview.hitAt(map.mouseEventToLatLng(event));
      return hit && tipFor(context, hit);
    });

    // The map must have the paper's size before the browser takes its picture.
    const resize = ({ type }: Event): void => {
      canvas.classList.toggle('on-paper', type === 'beforeprint');
      map.invalidateSize({ animate: false });
      bringIntoView(context.choice.current);
    };
    for (const type of ['beforeprint', 'afterprint']) {
      addEventListener(type, resize);
      map.on('unload', () => removeEventListener(type, resize));
    }

    function show(next: Context): void {
      if (next.choice !== context.choice) next.choice.onChange(mark);
      [context, scene] = [next, sceneOf(next.day)];
      overview.show(scene);
      creditRoutes(map, next.day);
      mark(next.choice.current, 'map');
    }
    return { map, show };
  }

  return { element: html('section', { class: 'map', 'aria-label': 'Map' }, canvas, footer), start };
}

function tipFor({ words }: Context, { route, call, others, depot }: Hit): Tip | undefined {
  if (depot) return [depot.id, 'Start or end'];
  if (call) {
    const plan = call.stop
      ? dotted(route?.vehicle, `stop ${call.stop.number}`, words.time(call.stop.start))
      : call.order.unserved && 'Unserved';
    return [
      words.stop(call),
      placeName(call),
      plan,
      others ? `${counted(others, 'more stop')} here: click again for the next` : '',
    ];
  }
  return (
    route && [
      route.vehicle,
      dotted(counted(route.orders.length, 'order'), words.distance(route.summary.distance), words.hours(route)),
    ]
  );
}
