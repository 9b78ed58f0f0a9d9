// All that the page knows. The server has the last word on a day: every answer replaces the whole view of it.
import { batch, computed, signal } from '@preact/signals';
import type { Backdrop } from '../../shared/model/backdrop.ts';
import type { Fault } from '../../shared/model/errors.ts';
import { Choice } from '../../shared/report/browser/choice.ts';
import type { Context } from '../../shared/report/browser/context.ts';
import type { ReportData } from '../../shared/report/data.ts';
import { linkDay } from '../../shared/report/day/index.ts';
import { Words } from '../../shared/report/day/words.ts';
import type { DayView, Outcome } from '../protocol.ts';

export const view = signal<DayView | undefined>(undefined);
export const tab = signal<'setup' | 'plan'>('setup');
/** Why the last request was refused. */
export const refusal = signal<Fault[] | undefined>(undefined);
/** How many requests are under way. */
export const pending = signal(0);
/** Of the last move. */
export const lastMove = signal<{ text: string; outcome: Outcome } | undefined>(undefined);
export const backdrop = signal<Backdrop | undefined>(undefined);
/** By name, so that it outlasts a plan. */
export const chosen = signal<{ order?: string; vehicle?: string }>({});
/** What the report's views are given. */
export const context = signal<Context | undefined>(undefined);
/** The same for the map, which waits after a move until the routes have their shapes. */
export const mapContext = signal<Context | undefined>(undefined);
/** Rises when the fleet changes by other means than its form, which must then forget what it holds. */
export const fleetEdition = signal(0);

/** By field: why what it shows was not saved. No search starts meanwhile. */
export const unsaved = new Map<string, Fault[]>();

export const isSearching = computed(() => view.value?.search !== undefined);
export const locks = computed(() => new Map(view.value?.planned?.locks.map(({ order, keeps }) => [order, keeps])));

const colours = new Map<string, string>();

export function show(next: DayView | undefined, { isFromFleetForm = false, awaitsShapes = false } = {}): void {
  const before = view.peek();
  const isSameDay = before?.id === next?.id;
  // An answer may overtake an older one.
  if (isSameDay && before && next && next.stamp < before.stamp) return;
  batch(() => {
    if (!isSameDay) {
      colours.clear();
      [chosen.value, lastMove.value, backdrop.value] = [{}, undefined, undefined];
    }
    const hasRoutes = next?.planned ?? next?.search ?? next?.failure;
    if (!isSameDay || !hasRoutes) tab.value = hasRoutes ? 'plan' : 'setup';
    if (!isSameDay || next?.drawingKey !== before?.drawingKey) context.value = next?.drawing && contextOf(next.drawing);
    if (!awaitsShapes) mapContext.value = context.peek();
    const hasOtherFleet = !isSameDay || JSON.stringify(next?.setup.fleet) !== JSON.stringify(before?.setup.fleet);
    if (hasOtherFleet && !isFromFleetForm) fleetEdition.value++;
    view.value = next;
  });
}

function contextOf(drawing: ReportData): Context {
  const day = linkDay(drawing, colours);
  const choice = new Choice();
  const { order, vehicle } = chosen.peek();
  choice.set(
    {
      order: day.orders.find(({ id, calls }) => id === order && calls.length > 0),
      route: day.routes.find((route) => route.vehicle === vehicle),
    },
    'map',
  );
  choice.onChange((now) => {
    chosen.value = { order: now.order?.id, vehicle: now.route?.vehicle };
  });
  return { day, choice, words: new Words(day) };
}
