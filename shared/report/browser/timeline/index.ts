import { arrowKeys } from '../arrow-keys.ts';
import type { Context } from '../context.ts';
import { button, type Child, card, fill, html, onWidth } from '../dom.ts';
import { legend } from '../legend.ts';
import { Row } from './row.ts';
import { TimeScale, WIDTH } from './scale.ts';

const CLOSEST_ZOOM = 16;

export function timeline(context: Context): Child {
  const { day, choice } = context;
  if (day.routes.length === 0) return undefined;
  const scale = new TimeScale(day);
  const rows = day.routes.map((route) => new Row(context, scale, route));
  const { axis, grid } = ruler(context, scale);
  const lines = rows.map((row) => row.element);
  const board = arrowKeys(html('div', { class: 'board' }, axis, grid, lines));
  const viewport = html('div', { class: 'viewport' }, board);

  choice.onChange((chosen, origin) => {
    const own = chosen.route && lines[day.routes.indexOf(chosen.route)];
    const topBefore = own?.offsetTop ?? 0;
    const line = rows.map((row) => row.mark(chosen)).find(Boolean);
    if (!own || !line) return;
    // A row that folds above the chosen one must not pull it from under the pointer.
    if (origin === 'timeline') viewport.scrollTop += own.offsetTop - topBefore;
    else {
      const withLineInSight = line.offsetTop + 2 * axis.offsetHeight - viewport.clientHeight;
      viewport.scrollTop = Math.max(own.offsetTop - axis.offsetHeight, withLineInSight);
      const first = chosen.order?.calls[0]?.stop ?? chosen.route?.stops[0];
      if (first) viewport.scrollLeft = (scale.x(first.start) / WIDTH) * grid.offsetWidth - viewport.clientWidth / 8;
    }
  });

  const key = legend([
    ['window', 'Windows'],
    ['driving', 'Driving'],
    ['service-up', 'Pickup'],
    ['service-down', 'Delivery'],
    ['waiting', 'Waiting'],
    ['break', 'Break'],
    ...(day.routes.some(({ stops }) => stops.some(({ type }) => type === 'reload'))
      ? [['reload', 'Reload'] as [string, string]]
      : []),
    ['load', 'Load'],
    ...(day.summary.lateness > 0 ? [['late', 'Late'] as [string, string]] : []),
  ]);
  return card('timeline', 'Timeline', [key, ...zoomButtons(viewport, board)], viewport);
}

/** The times along the top, and a line down from each. */
function ruler({ words }: Context, scale: TimeScale): { axis: HTMLElement; grid: HTMLElement } {
  const labels = html('div', { class: 'track' });
  const grid = html('div', { class: 'grid' });
  const at = (time: number, text?: string): HTMLElement => {
    const mark = html('span', {}, text);
    mark.style.left = `${(scale.x(time) / WIDTH) * 100}%`;
    return mark;
  };
  onWidth(labels, (width) => {
    const ticks = scale.ticks(width);
    fill(
      labels,
      ticks.map((time) => at(time, words.time(time))),
    );
    fill(
      grid,
      ticks.map((time) => at(time)),
    );
  });
  return {
    axis: html('div', { class: 'line axis', 'aria-hidden': 'true' }, html('div', { class: 'label' }), labels),
    grid,
  };
}

function zoomButtons(viewport: HTMLElement, board: HTMLElement): HTMLElement[] {
  let zoom = 1;
  function zoomBy(factor: number): void {
    const middle = (viewport.scrollLeft + viewport.clientWidth / 2) / board.offsetWidth;
    zoom = Math.min(CLOSEST_ZOOM, Math.max(1, zoom * factor));
    board.style.setProperty('--zoom', String(zoom));
    viewport.scrollLeft = middle * board.offsetWidth - viewport.clientWidth / 2;
  }
  return [
    button({ 'aria-label': 'Zoom the timeline out' }, () => zoomBy(1 / 2), '−'),
    button({ 'aria-label': 'Zoom the timeline in' }, () => zoomBy(2), '+'),
  ];
}
