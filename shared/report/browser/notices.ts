import { counted, takenFor, unitsOf } from '../../model/wording.ts';
import { number } from '../day/numbers.ts';
import { REASON_NAMES } from '../day/words.ts';
import type { Context } from './context.ts';
import { type Child, card, html, note } from './dom.ts';
import { orderLink, vehicleLink } from './links.ts';
import { longTable } from './table.ts';

/** Longer warnings, in characters, start folded: they would push the map off the screen. */
const LONGEST_UNFOLDED = 240;

export function warnings({ day }: Context): Child {
  if (day.warnings.length === 0) return undefined;
  const list = html(
    'ul',
    {},
    day.warnings.map((warning) => html('li', {}, warning)),
  );
  const box = html(
    'details',
    { id: 'warnings', open: day.warnings.join().length <= LONGEST_UNFOLDED },
    html('summary', {}, counted(day.warnings.length, 'warning')),
    list,
  );
  addEventListener('beforeprint', () => box.setAttribute('open', ''));
  return box;
}

export function violations(context: Context): Child {
  const { violations = [], orders } = context.day;
  if (violations.length === 0) return undefined;
  const byId = new Map<string | undefined, (typeof orders)[number]>(orders.map((order) => [order.id, order]));
  const linkTo = (id: string | undefined): Child => {
    const order = byId.get(id);
    return order ? orderLink(context, order) : id;
  };
  const list = longTable(
    [
      { title: 'Vehicle', cell: ({ vehicle }) => vehicle && vehicleLink(context, vehicle) },
      { title: 'Order', cell: ({ order }) => linkTo(order) },
      { title: 'What is broken', cell: ({ message }) => message, class: 'prose' },
    ],
    violations,
  );
  return card('violations', `Broken rules (${number(violations.length)})`, [], list);
}

export function unserved(context: Context): Child {
  const { unserved, orders } = context.day;
  if (unserved.length === 0) return undefined;
  const tally = Object.entries(REASON_NAMES).map(([reason, name]) => {
    const total = unserved.filter((entry) => entry.reason === reason).length;
    return total > 0 && html('span', { class: 'tag' }, `${name}: ${number(total)}`);
  });
  const list = longTable(
    [
      { title: 'Order', cell: ({ order }) => orderLink(context, orders[order]) },
      { title: 'Reason', cell: ({ reason }) => REASON_NAMES[reason], class: 'tight' },
      { title: 'Why', cell: ({ message }) => message, class: 'prose' },
    ],
    unserved,
  );
  return card('unserved', `Unserved orders (${number(unserved.length)})`, tally, list);
}

export function changes(context: Context): Child {
  const { changes, orders } = context.day;
  if (!changes) return undefined;
  const title = `Changes from the earlier plan (${number(changes.length)})`;
  if (changes.length === 0) return card('changes', title, [], note('Every order stays with its vehicle.'));
  const list = longTable(
    [
      { title: 'Order', cell: ({ order }) => orderLink(context, orders[order]) },
      { title: 'Was', cell: ({ from }) => (from === null ? 'Not planned' : vehicleLink(context, from)) },
      { title: 'Now', cell: ({ to }) => (to === null ? 'Not planned' : vehicleLink(context, to)), class: 'prose' },
    ],
    changes,
  );
  return card('changes', title, [], list);
}

const MATCH_NAMES = { street: 'Street only', pin: 'Pinned', house: 'House' };

/** What each address was taken for, the doubtful ones first. */
export function addresses({ day }: Context): Child {
  const levels = Object.entries(MATCH_NAMES).map(([level, name]) => ({
    name,
    places: day.places.filter(({ match }) => match?.level === level),
  }));
  const rows = levels.flatMap(({ name, places }) => places.map((place) => ({ ...place, level: name })));
  if (rows.length === 0) return undefined;
  const tally = levels.map(
    ({ name, places }) => places.length > 0 && html('span', { class: 'tag' }, `${name}: ${number(places.length)}`),
  );
  const list = longTable(
    [
      { title: 'As typed', cell: ({ address }) => address },
      { title: 'Found', cell: ({ level }) => level, class: 'tight' },
      { title: 'On the map', cell: ({ match }) => match?.text, class: 'prose' },
    ],
    rows,
  );
  return card('addresses', `Addresses (${number(rows.length)})`, tally, list);
}

/** The columns that look as if they should have been used come first. */
export function columns({ day }: Context): Child {
  if (!day.columns?.length) return undefined;
  const rows = day.columns.toSorted((one, other) => Number(!one.suggestion) - Number(!other.suggestion));
  const list = longTable(
    [
      { title: 'Sheet', cell: ({ sheet }) => sheet },
      { title: 'Column', cell: ({ letter, header }) => `${letter}: ${header}` },
      { title: 'Taken for', cell: takenFor },
      { title: 'Unit', cell: unitsOf },
      { title: 'Sample', cell: ({ sample }) => sample, class: 'prose' },
    ],
    rows,
  );
  return card('columns', 'How the sheets were read', [], list);
}
