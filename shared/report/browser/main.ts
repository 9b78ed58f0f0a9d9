import { dateText } from '../day/clock.ts';
import { linkDay } from '../day/index.ts';
import { dotted, Words } from '../day/words.ts';
import { progress } from './charts/progress.ts';
import { tradeOff } from './charts/trade-off.ts';
import { Choice } from './choice.ts';
import type { Context } from './context.ts';
import { button, html } from './dom.ts';
import { markOrderLinks } from './links.ts';
import { routeMap } from './map/index.ts';
import { addresses, changes, columns, unserved, violations, warnings } from './notices.ts';
import { panel } from './panel/index.ts';
import { runSheets } from './run-sheets/index.ts';
import { searchBox, searchOnSlash } from './search.ts';
import { timeline } from './timeline/index.ts';
import { totals } from './totals.ts';

function masthead(context: Context): HTMLElement {
  const { title, clock, changes, orders } = context.day;
  const subtitle = dotted(
    dateText(clock),
    clock?.day && clock.timeZone,
    `${changes ? 'Re-planned' : 'Planned'} with Tandem`,
  );
  return html(
    'header',
    { class: 'masthead' },
    html('div', {}, html('h1', {}, title), html('p', {}, subtitle)),
    html(
      'div',
      { class: 'controls' },
      orders.length > 0 && searchBox(context),
      button({}, () => print(), 'Print'),
    ),
  );
}

const day = linkDay(JSON.parse(document.getElementById('data')?.textContent ?? ''));
const context: Context = { day, words: new Words(day), choice: new Choice() };
const map = routeMap(context);

document.body.append(
  masthead(context),
  html(
    'main',
    {},
    totals(context),
    violations(context),
    warnings(context),
    html('div', { class: 'workspace card' }, map.element, panel(context)),
    timeline(context),
    unserved(context),
    changes(context),
    addresses(context),
    html('div', { class: 'pair' }, tradeOff(context), progress(context)),
    columns(context),
    runSheets(context),
  ),
);
map.start?.();

context.choice.onChange(({ order }) => markOrderLinks(order));
addEventListener('keydown', searchOnSlash);
addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') context.choice.set({}, 'keyboard');
});
