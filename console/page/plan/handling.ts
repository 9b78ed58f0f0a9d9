// The board's events. They are read off its markup, so that thousands of stops need no handlers of their own.
import type { Call } from '../../../shared/editing/types.ts';
import { aimAt, held, letGo, pickUp, putDown, type Target, target } from './carrying.ts';

const STOP = '.stop[data-order]';
const LANE = '.board-lane';

const closest = ({ target: element }: Event, selector: string): HTMLElement | undefined =>
  (element as Element).closest?.<HTMLElement>(selector) ?? undefined;
const all = (parent: Element, selector: string): HTMLElement[] => [...parent.querySelectorAll<HTMLElement>(selector)];

export const callOf = ({ dataset }: HTMLElement): Call => ({
  order: dataset.order ?? '',
  type: dataset.type as Call['type'],
});

/** The lane of unserved orders has no vehicle. */
const vehicleOf = ({ dataset }: HTMLElement): string | null => dataset.vehicle ?? null;

export const findStop = (board: Element, { order, type }: Call): HTMLElement | undefined =>
  all(board, STOP).find(({ dataset }) => dataset.order === order && dataset.type === type) ??
  all(board, STOP).find(({ dataset }) => dataset.order === order);

export const stopIn = (event: Event): HTMLElement | undefined => closest(event, STOP);

export function onDragStart(event: DragEvent): void {
  const stop = stopIn(event);
  if (!stop) return;
  // Firefox starts no drag that carries nothing.
  event.dataTransfer?.setData('application/x-tandem-order', stop.dataset.order ?? '');
  pickUp(callOf(stop));
}

/** On a stop, the nearer side of it. Anywhere else in a lane, its best position. */
export function onDragOver(event: DragEvent): void {
  const [lane, slot] = [closest(event, LANE), closest(event, 'li')];
  if (!held.peek() || !lane) return;
  event.preventDefault();
  const vehicle = vehicleOf(lane);
  const stop = vehicle === null ? undefined : slot?.querySelector<HTMLElement>(STOP);
  if (!stop) return void aimAt({ vehicle });
  const { left, width } = stop.getBoundingClientRect();
  aimAt({ vehicle, beside: { side: event.clientX < left + width / 2 ? 'before' : 'after', stop: callOf(stop) } });
}

export function onDrop(event: DragEvent): void {
  onDragOver(event);
  void putDown();
}

export function onKeyDown(event: KeyboardEvent): void {
  const board = event.currentTarget as HTMLElement;
  const stop = stopIn(event);
  const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const carried = held.peek();
  if (!stop) return;
  if (!carried) {
    if (event.key === ' ' && stop.draggable) pickUp(callOf(stop));
    else if (across) neighbour(all(board, STOP), stop, across)?.focus();
    else if (down)
      neighbour(all(board, `${LANE}:has(${STOP})`), closest(event, LANE), down)
        ?.querySelector<HTMLElement>(STOP)
        ?.focus();
    else return;
  } else if (event.key === ' ' || event.key === 'Enter') {
    void putDown().then(() => requestAnimationFrame(() => findStop(board, carried)?.focus()));
  } else if (event.key === 'Escape') letGo();
  else if (across || down) steer(board, stop, across ?? 0, down ?? 0);
  else return;
  event.preventDefault();
}

const neighbour = (list: HTMLElement[], from: HTMLElement | undefined, step: number): HTMLElement | undefined =>
  from && list[list.indexOf(from) + step];

/** Up and down go to another lane's best position; left and right go through the gaps of this one. */
function steer(board: HTMLElement, carried: HTMLElement, across: number, down: number): void {
  const lanes = all(board, LANE);
  const aimed = target.peek();
  const home = carried.closest<HTMLElement>(LANE) ?? undefined;
  const lane = neighbour(lanes, aimed ? lanes.find((it) => vehicleOf(it) === aimed.vehicle) : home, down);
  if (!lane) return;
  const vehicle = vehicleOf(lane);
  const stops = vehicle === null ? [] : all(lane, `${STOP}[draggable="true"]`);
  const others = stops.filter((stop) => stop !== carried);
  if (down || others.length === 0) {
    aimAt({ vehicle });
    lane.scrollIntoView({ block: 'nearest' });
    return;
  }
  const gap = Math.max(0, Math.min(others.length, gapOf(aimed, others, stops.indexOf(carried), across) + across));
  const beside = others[Math.min(gap, others.length - 1)];
  aimAt({ vehicle, beside: { side: gap < others.length ? 'before' : 'after', stop: callOf(beside) } });
  beside.scrollIntoView({ block: 'nearest' });
}

/** Gap n lies before the nth of the other stops. Without one, the next step comes in from the lane's end. */
function gapOf(aimed: Target | undefined, others: HTMLElement[], own: number, across: number): number {
  const { side, stop } = aimed?.beside ?? {};
  if (!stop) return own >= 0 ? own : across > 0 ? -1 : others.length + 1;
  return (
    others.findIndex(({ dataset }) => dataset.order === stop.order && dataset.type === stop.type) +
    Number(side === 'after')
  );
}
