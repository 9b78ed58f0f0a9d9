import type { Window } from '../../../model/resolved.ts';
import { departureOf, type Order, type Route, returnOf, type Stop } from '../../day/index.ts';
import { svg } from '../dom.ts';
import { type TimeScale, WIDTH } from './scale.ts';
import type { Span } from './spans.ts';

/** A height from the top of a strip and one further down, in pixels. */
type Band = [top: number, bottom: number];

const ROUTE_HEIGHT = 44;
const WINDOWS: Band = [3, 13];
const LOAD: Band = [31, 42];
/** Pickups stand above the road and deliveries hang below it, so that no colour is needed to tell them apart. */
const BANDS: Record<Span['kind'], Band> = {
  driving: [20, 24],
  waiting: [22, 22],
  break: [17, 27],
  reload: [15, 29],
  pickup: [15, 24],
  delivery: [20, 29],
};

const ORDER_HEIGHT = 24;
const CALL_BANDS: Record<'pickup' | 'delivery', Band> = { pickup: [3, 12], delivery: [12, 21] };

function box(scale: TimeScale, [from, until]: Window, [top, bottom]: Band): string {
  return `M${scale.x(from)} ${top}H${scale.x(until)}${top === bottom ? '' : `V${bottom}H${scale.x(from)}Z`}`;
}

/** All shapes of one kind make one path: a few elements a vehicle, however many stops it has. */
function strip(height: number, layers: [kind: string, shapes: string[]][]): SVGElement {
  const paths = layers.map(([kind, shapes]) => shapes.length > 0 && svg('path', { class: kind, d: shapes.join('') }));
  return svg(
    'svg',
    { class: 'strip', viewBox: `0 0 ${WIDTH} ${height}`, height, preserveAspectRatio: 'none', 'aria-hidden': 'true' },
    paths,
  );
}

/** A vehicle's day: its stops' windows above, what it does in the middle, and its load below. */
export function routeStrip(scale: TimeScale, route: Route, spans: Span[]): SVGElement {
  const shapes = (kind: Span['kind']): [string, string[]] => [
    kind,
    spans.filter((span) => span.kind === kind).map(({ from, until }) => box(scale, [from, until], BANDS[kind])),
  ];
  const late = spans.filter(({ kind, stop }) => stop.lateness && kind === stop.type);
  const loaded = route.stops.some(({ fullness }) => fullness > 0);
  return strip(ROUTE_HEIGHT, [
    ['windows', windowLines(scale, route.stops)],
    ['capacity', loaded ? [box(scale, [departureOf(route), returnOf(route)], LOAD)] : []],
    ['load', loaded ? [loadOutline(scale, route)] : []],
    ...(['waiting', 'driving', 'break', 'reload', 'pickup', 'delivery'] as const).map(shapes),
    ['late', late.map(({ kind, from, until }) => box(scale, [from, until], BANDS[kind]))],
  ]);
}

/** One fine line for each stop, the first stop's on top. */
function windowLines(scale: TimeScale, stops: Stop[]): string[] {
  const timed = stops.flatMap(({ windows }) => (windows ? [windows] : []));
  const [top, bottom] = WINDOWS;
  const pitch = Math.min(2.5, (bottom - top) / timed.length);
  return timed.flatMap((windows, index) => {
    const y = bottom - (timed.length - index) * pitch;
    const band: Band = [Number(y.toFixed(2)), Number((y + (pitch > 2 ? 1.5 : pitch)).toFixed(2))];
    return windows.map((window) => box(scale, window, band));
  });
}

function loadOutline(scale: TimeScale, route: Route): string {
  const [top, bottom] = LOAD;
  const steps = route.stops.map(({ departure, fullness }) => {
    return `H${scale.x(departure)}V${(bottom - Math.min(fullness, 1) * (bottom - top)).toFixed(1)}`;
  });
  return `M${scale.x(departureOf(route))} ${bottom}${steps.join('')}V${bottom}Z`;
}

/** An order's windows, its stops inside them, and the time for which it is on board. */
export function orderStrip(scale: TimeScale, route: Route, { calls }: Order): SVGElement {
  const stopOf = (type: Stop['type']): Stop | undefined => calls.find((call) => call.type === type)?.stop;
  const reloads = route.stops.filter(({ type }) => type === 'reload');
  const [pickup, delivery] = [stopOf('pickup'), stopOf('delivery')];
  const ride: Window = [
    (pickup ?? reloads.findLast(({ departure }) => departure <= (delivery?.start ?? 0)))?.departure ??
      departureOf(route),
    (delivery ?? reloads.find(({ start }) => start >= (pickup?.departure ?? 0)))?.start ?? returnOf(route),
  ];
  return strip(ORDER_HEIGHT, [
    [
      'window',
      calls.flatMap(({ type, windows = [] }) => windows.map((window) => box(scale, window, CALL_BANDS[type]))),
    ],
    ['ride', [box(scale, ride, [11, 13])]],
    ...calls.map(({ type, stop }): [string, string[]] => [
      stop?.lateness ? 'late' : type,
      stop ? [box(scale, [stop.start, stop.departure], CALL_BANDS[type])] : [],
    ]),
  ]);
}
