import type { Call, Order } from '../../day/index.ts';
import { number } from '../../day/numbers.ts';
import { otherDetails, placeName } from '../../day/place-names.ts';
import { dotted, REASON_NAMES, STOP_NAMES } from '../../day/words.ts';
import type { Context } from '../context.ts';
import { button, type Child, facts, html } from '../dom.ts';
import { routeLink, tinted } from '../links.ts';
import { badge } from '../stop-badge.ts';

export function orderView(context: Context, order: Order): Child[] {
  const { words, choice } = context;
  const { route, unserved } = order;
  const [pickup, delivery] = order.calls.map(({ stop }) => stop);
  const back = button({}, () => choice.set({ route }, 'link'), route ? 'Whole route' : 'All routes');
  return [
    html('header', {}, html('h2', {}, `Order ${order.id}`), back),
    unserved &&
      html(
        'p',
        { class: 'verdict' },
        html('strong', {}, `Unserved: ${REASON_NAMES[unserved.reason].toLowerCase()}. `),
        unserved.message,
      ),
    facts('facts', [
      ['Vehicle', route && routeLink(context, route)],
      ['Load', words.load(order.load)],
      ['Take back', words.load(order.returnLoad ?? [])],
      ['Drop cost', order.dropCost !== undefined && number(order.dropCost, 2)],
      ['Ride', pickup && delivery && words.duration(delivery.start - pickup.departure)],
      ...(order.details ?? []),
    ]),
    ...order.calls.map((call) => callView(context, call)),
  ];
}

function callView({ words }: Context, call: Call): HTMLElement {
  const { type, order, windows, stop } = call;
  const view = html(
    'div',
    { class: 'call' },
    html('h3', {}, badge(type, stop?.number), STOP_NAMES[type]),
    facts('facts', [
      ['Place', placeName(call)],
      ['Window', words.windows(windows) || 'Any time'],
      ['Planned', stop && dotted(words.period(stop.start, stop.departure), words.remarks(stop))],
      ...otherDetails(call),
    ]),
  );
  return tinted(view, order.route);
}
