import type { Order } from '../day/index.ts';
import { number } from '../day/numbers.ts';
import type { Context } from './context.ts';
import { fill, html } from './dom.ts';
import { routeName } from './links.ts';

const MATCHES_SHOWN = 8;

/** Case and accents do not count: "muller" finds Müller. */
const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

function textsOf({ details = [], calls }: Order): string[] {
  const all = [...details, ...calls.flatMap((call) => [...(call.details ?? []), ...(call.place.details ?? [])])];
  return [...all.map(([, text]) => text), ...calls.map(({ place }) => place.id)];
}

/** Finds orders by id, place or any carried-through text. Matching ids come first, a whole one before all. */
function finder(orders: Order[]): (query: string) => Order[] {
  let index: { order: Order; id: string; text: string }[] | undefined;
  return (query) => {
    index ??= orders.map((order) => ({
      order,
      id: folded(order.id),
      text: folded([order.id, ...textsOf(order)].join('\n')),
    }));
    const terms = query.split(/\s+/);
    const rank = (id: string): number => Number(id !== query) + Number(!id.includes(query));
    return index
      .filter(({ text }) => terms.every((term) => text.includes(term)))
      .sort((a, b) => rank(a.id) - rank(b.id))
      .map(({ order }) => order);
  };
}

export function searchBox({ day, choice }: Context): HTMLElement {
  const find = finder(day.orders);
  const list = html('ul', { id: 'matches', role: 'listbox', 'aria-label': 'Matching orders' });
  const status = html('p', { role: 'status' });
  const popup = html('div', { class: 'popup', hidden: true }, list, status);
  const input = html('input', {
    type: 'search',
    role: 'combobox',
    placeholder: 'Find an order',
    autocomplete: 'off',
    'aria-label': 'Find an order',
    'aria-controls': list.id,
    'aria-expanded': 'false',
    'aria-keyshortcuts': '/',
  });
  let matches: Order[] = [];
  let active = 0;

  function setOpen(isOpen: boolean): void {
    popup.hidden = !isOpen;
    input.setAttribute('aria-expanded', String(isOpen));
  }

  function activate(index: number): void {
    active = index;
    for (const [at, item] of [...list.children].entries()) item.setAttribute('aria-selected', String(at === index));
    input.setAttribute('aria-activedescendant', list.children[index]?.id ?? '');
  }

  function take(order: Order): void {
    setOpen(false);
    choice.set({ order }, 'link');
  }

  function option(order: Order, index: number, query: string): HTMLElement {
    const texts = textsOf(order);
    const item = html(
      'li',
      { id: `match-${index}`, role: 'option' },
      html('strong', {}, order.id),
      order.route ? routeName(order.route) : html('span', { class: 'alarm' }, 'Not planned'),
      html('small', {}, texts.find((text) => folded(text).includes(query)) ?? texts[0]),
    );
    item.addEventListener('click', () => take(order));
    return item;
  }

  function search(): void {
    const query = folded(input.value.trim());
    const all = query ? find(query) : [];
    matches = all.slice(0, MATCHES_SHOWN);
    fill(
      list,
      matches.map((order, index) => option(order, index, query)),
    );
    const hidden = all.length - matches.length;
    status.textContent =
      all.length === 0 ? 'No order matches.' : hidden > 0 ? `${number(hidden)} more. Keep typing.` : '';
    activate(0);
    setOpen(query !== '');
  }

  input.addEventListener('input', search);
  input.addEventListener('focus', search);
  input.addEventListener('blur', () => setOpen(false));
  // The box keeps the focus, or it would close before the click arrives.
  popup.addEventListener('mousedown', (event) => event.preventDefault());
  input.addEventListener('keydown', (event) => {
    event.stopPropagation();
    if (matches.length === 0 || !['Enter', 'ArrowDown', 'ArrowUp'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Enter') take(matches[active]);
    else activate((active + (event.key === 'ArrowDown' ? 1 : matches.length - 1)) % matches.length);
  });
  return html('div', { class: 'search', role: 'search' }, input, popup);
}

/** For the whole page's `keydown`. */
export function searchOnSlash(event: KeyboardEvent): void {
  const input = document.querySelector<HTMLInputElement>('.search input');
  const isTyping = event.target instanceof HTMLInputElement && event.target.type !== 'checkbox';
  if (!input || event.key !== '/' || event.ctrlKey || event.metaKey || isTyping) return;
  event.preventDefault();
  input.focus();
  input.select();
}
