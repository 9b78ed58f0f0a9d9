import type { TradeOff } from '../../../model/plan.ts';
import { counted } from '../../../model/wording.ts';
import { number } from '../../day/numbers.ts';
import type { Context } from '../context.ts';
import { type Child, card, html, note } from '../dom.ts';
import { longTable } from '../table.ts';
import { charts, type Series } from './chart.ts';

const TITLE = 'What is one more vehicle worth?';

export function tradeOff({ day }: Context): Child {
  const sizes = day.tradeOff.toSorted((a, b) => a.vehicles - b.vehicles);
  if (sizes.length === 0) return undefined;
  if (sizes.length === 1)
    return card('trade-off', TITLE, [], note('The search found a plan for only one size of fleet.'));

  const isThisPlan = ({ vehicles }: TradeOff): boolean => vehicles === day.summary.vehicles;
  const series = (title: string, measure: 'served' | 'cost'): Series => ({
    title,
    whole: measure === 'served',
    points: sizes.map((size) => ({
      x: size.vehicles,
      y: size[measure],
      label: `${number(size[measure], 2)} with ${counted(size.vehicles, 'vehicle')}`,
      marked: isThisPlan(size),
    })),
  });
  const servedVaries = sizes.some(({ served }) => served !== sizes[0].served);
  const plots = [...(servedVaries ? [series('Orders served', 'served')] : []), series('Cost', 'cost')];
  const steps = sizes.map((size, index) => ({ size, worth: index > 0 ? difference(sizes[index - 1], size) : '' }));
  const figures = longTable(
    [
      {
        title: 'Vehicles',
        cell: ({ size }) => [number(size.vehicles), isThisPlan(size) && html('span', { class: 'tag' }, 'this plan')],
        class: 'tight',
      },
      { title: 'Served', cell: ({ size }) => number(size.served), class: 'figure' },
      { title: 'Cost', cell: ({ size }) => number(size.cost, 2), class: 'figure' },
      { title: 'Against the row above', cell: ({ worth }) => worth, class: 'prose' },
    ],
    steps,
  );
  const at = sizes.findIndex(isThisPlan);
  const neighbours = at < 0 ? [] : [sizes[at - 1], sizes[at + 1]].filter(Boolean);
  const verdict = neighbours.map((other) => sentence(sizes[at], other)).join(' ');
  const drawing = charts({ title: 'Vehicles', whole: true, stepped: false }, plots);
  return card('trade-off', TITLE, [], verdict && html('p', { class: 'lead' }, verdict), drawing, figures);
}

function sentence(plan: TradeOff, other: TradeOff): string {
  const more = other.vehicles - plan.vehicles;
  // A vehicle can stay at home, so a larger fleet that serves fewer only tells of a short search.
  if (more > 0 && other.served < plan.served) return 'The search found no better plan with more vehicles.';
  return `With ${counted(Math.abs(more), 'vehicle')} ${more > 0 ? 'more' : 'fewer'}, the best plan found ${difference(plan, other)}.`;
}

function difference(from: TradeOff, to: TradeOff): string {
  const [orders, cost] = [to.served - from.served, to.cost - from.cost];
  const costs =
    Math.abs(cost) < 0.005 ? 'costs the same' : `costs ${number(Math.abs(cost), 2)} ${cost > 0 ? 'more' : 'less'}`;
  if (orders === 0) return costs;
  return `serves ${counted(Math.abs(orders), 'order')} ${orders > 0 ? 'more' : 'fewer'} and ${costs}`;
}
