import { extent, multiplesWithin, number, roundStep } from '../../day/numbers.ts';
import { fill, html, onWidth, svg } from '../dom.ts';

export interface Series {
  title: string;
  points: { x: number; y: number; label: string; marked?: boolean }[];
  /** Counts have no ticks between whole numbers. */
  whole?: boolean;
}

export interface Abscissa {
  title: string;
  whole: boolean;
  /** A value holds until the next one, rather than sloping towards it. */
  stepped: boolean;
}

const HEIGHT = 128;
const MARGIN = { top: 10, right: 24, bottom: 22, left: 62 };
const MOST_DOTS = 60;

/** Small charts one above the other, over the same axis: two scales in one chart invite false readings. */
export function charts(abscissa: Abscissa, all: Series[]): HTMLElement {
  const figures = all.map((series) => {
    const frame = html('div');
    onWidth(frame, (width) => fill(frame, [plot(abscissa, series, width)]));
    return html('figure', {}, html('figcaption', {}, series.title), frame);
  });
  return html('div', { class: 'charts' }, figures, html('p', { class: 'abscissa' }, abscissa.title));
}

interface Axis {
  ticks: number[];
  at: (value: number) => number;
}

/** Spreads the values from one pixel to another, widened to round ticks. */
function axis(values: number[], whole: boolean, tickCount: number, [start, end]: [number, number]): Axis {
  const [least, greatest] = extent(values);
  const step = Math.max(roundStep((greatest - least || Math.abs(least) || 1) / tickCount), whole ? 1 : 0.001);
  const from = Math.floor(least / step) * step;
  const until = Math.max(Math.ceil(greatest / step) * step, from + step);
  return {
    ticks: multiplesWithin(from, until, step),
    at: (value) => start + ((value - from) / (until - from)) * (end - start),
  };
}

function plot(abscissa: Abscissa, { title, points, whole = false }: Series, width: number): SVGElement {
  const [left, right, floor] = [MARGIN.left, width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const across = axis(
    points.map(({ x }) => x),
    abscissa.whole,
    Math.max(2, (right - left) / 64),
    [left, right],
  );
  const up = axis(
    points.map(({ y }) => y),
    whole,
    3,
    [floor, MARGIN.top],
  );
  const path = points.map(({ x, y }, index) => {
    if (index === 0) return `M${across.at(x)} ${up.at(y)}`;
    return abscissa.stepped ? `H${across.at(x)}V${up.at(y)}` : `L${across.at(x)} ${up.at(y)}`;
  });
  const dots = points.filter(({ marked }) => marked || points.length <= MOST_DOTS);
  const summary = `${title}: from ${points[0].label} to ${points[points.length - 1].label}`;
  return svg(
    'svg',
    { viewBox: `0 0 ${width} ${HEIGHT}`, role: 'img', 'aria-label': summary },
    up.ticks.map((tick) => svg('path', { class: 'rule', d: `M${left} ${up.at(tick)}H${right}` })),
    up.ticks.map((tick) => svg('text', { x: left - 10, y: up.at(tick) + 4, 'text-anchor': 'end' }, tickText(tick))),
    across.ticks.map((tick) =>
      svg('text', { x: across.at(tick), y: HEIGHT - 4, 'text-anchor': 'middle' }, tickText(tick)),
    ),
    svg('path', { class: 'series', d: path.join('') }),
    dots.map(({ x, y, label, marked }) =>
      svg(
        'circle',
        { class: marked && 'marked', cx: across.at(x), cy: up.at(y), r: marked ? 5.5 : 3.5 },
        svg('title', {}, label),
      ),
    ),
  );
}

const tickText = (tick: number): string => (Math.abs(tick) >= 1e6 ? `${number(tick / 1e6, 3)}M` : number(tick, 3));
