import { counted } from '../../../model/wording.ts';
import type { Order, Route } from '../../day/index.ts';
import { nearest } from '../../day/numbers.ts';
import { placeName } from '../../day/place-names.ts';
import { dotted } from '../../day/words.ts';
import type { Chosen } from '../choice.ts';
import type { Context } from '../context.ts';
import { button, html } from '../dom.ts';
import { routeName, setCurrent, tinted } from '../links.ts';
import { explainOnHover, type Tip } from '../tooltip.ts';
import type { TimeScale } from './scale.ts';
import { type Span, spansOf } from './spans.ts';
import { orderStrip, routeStrip } from './strips.ts';

/** How many pixels beside a stop the pointer may be. */
const REACH = 4;

/** One vehicle's line. While it is chosen it unfolds into a line for each of its orders. */
export class Row {
  readonly element: HTMLElement;
  readonly #context: Context;
  readonly #scale: TimeScale;
  readonly #route: Route;
  readonly #spans: Span[];
  readonly #label: HTMLElement;
  readonly #lanes = new Map<Order, HTMLElement>();

  constructor(context: Context, scale: TimeScale, route: Route) {
    this.#context = context;
    this.#scale = scale;
    this.#route = route;
    this.#spans = spansOf(route);

    const { choice } = context;
    const toggle = (): void =>
      choice.set(choice.current.route === route && !choice.current.order ? {} : { route }, 'timeline');
    const size = html('small', {}, counted(route.orders.length, 'order'));
    this.#label = button({ class: 'label', 'aria-expanded': 'false' }, toggle, routeName(route), size);
    const track = html('div', { class: 'track' }, routeStrip(scale, route, this.#spans));
    track.addEventListener('click', (event) => {
      const span = this.#spanAt(track, event);
      if (span?.stop.order && isVisit(span)) choice.set({ order: span.stop.order }, 'timeline');
      else toggle();
    });
    explainOnHover(track, (event) => {
      const span = this.#spanAt(track, event);
      return span && this.#tipFor(span);
    });
    this.element = tinted(html('div', { class: 'row' }, html('div', { class: 'line' }, this.#label, track)), route);
  }

  /** Marks the choice, and gives the line that shows it if that is one of this row's. */
  mark({ route, order }: Chosen): HTMLElement | undefined {
    const isChosen = route === this.#route;
    if (!isChosen && !this.element.classList.contains('chosen')) return undefined;
    this.element.classList.toggle('chosen', isChosen);
    this.#label.setAttribute('aria-expanded', String(isChosen));
    setCurrent(this.#label, isChosen);
    if (!isChosen) {
      if (this.element.contains(document.activeElement)) this.#label.focus({ preventScroll: true });
      for (const lane of this.#lanes.values()) lane.remove();
      this.#lanes.clear();
      return undefined;
    }
    for (const own of this.#route.orders) {
      const lane = this.#lanes.get(own) ?? this.#addLane(own);
      setCurrent(lane.children[0], own === order);
      lane.classList.toggle('chosen', own === order);
    }
    return (order && this.#lanes.get(order)) ?? this.element;
  }

  #addLane(order: Order): HTMLElement {
    const { choice, words } = this.#context;
    const choose = (): void => choice.set({ order }, 'timeline');
    const track = html('div', { class: 'track' }, orderStrip(this.#scale, this.#route, order));
    track.addEventListener('click', choose);
    explainOnHover(track, () => [
      `Order ${order.id}`,
      ...order.calls.map(({ type, stop, windows }) =>
        dotted(words.stop({ type }), stop && words.time(stop.start), windows && `window ${words.windows(windows)}`),
      ),
    ]);
    const lane = html('div', { class: 'line lane' }, button({ class: 'label' }, choose, order.id), track);
    this.#lanes.set(order, this.element.appendChild(lane));
    return lane;
  }

  #spanAt(track: HTMLElement, { clientX }: MouseEvent): Span | undefined {
    const { left, width } = track.getBoundingClientRect();
    const perPixel = (this.#scale.until - this.#scale.from) / width;
    const time = this.#scale.from + (clientX - left) * perPixel;
    const distanceTo = ({ from, until }: Span): number => Math.max(0, from - time, time - until) / perPixel;
    return nearest(this.#spans.filter(isVisit), distanceTo, REACH) ?? nearest(this.#spans, distanceTo, REACH);
  }

  #tipFor({ kind, from, until, stop }: Span): Tip {
    const { words } = this.#context;
    const when = dotted(words.period(from, until), words.duration(until - from));
    if (kind === 'driving' || kind === 'waiting') return [kind === 'driving' ? 'Driving' : 'Waiting', when];
    const load = words.load(stop.load);
    return [
      words.stop(stop),
      placeName(stop),
      dotted(when, words.remarks(stop)),
      stop.windows && `Window ${words.windows(stop.windows)}`,
      load && `Then on board: ${load}`,
    ];
  }
}

const isVisit = ({ kind }: Span): boolean => kind === 'pickup' || kind === 'delivery';
