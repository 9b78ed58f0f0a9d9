// Plain markup with no script, so that it also opens in the preview of a mail or a chat. `html` escapes every value.
import { createHash } from 'node:crypto';
import { html, raw } from 'hono/html';
import { counted } from '../../model/wording.ts';
import type { Detail } from '../data.ts';
import { dateText } from '../day/clock.ts';
import type { Day, Order, Route, Stop } from '../day/index.ts';
import { otherDetails, placeName } from '../day/place-names.ts';
import { dotted, STOP_NAMES, Words } from '../day/words.ts';
import { type Halt, haltsOf } from './halts.ts';
import { callLinks, navigationLinks } from './links.ts';
import { STYLE } from './style.ts';

type Markup = ReturnType<typeof html> | false | undefined;

/** Tells a page of an earlier plan from the user's own files. */
export const DRIVERS_PAGE_MARK = '<meta name="generator" content="Tandem driver\'s page">';

const STYLE_HASH = createHash('sha256').update(STYLE).digest('base64');
const POLICY = `default-src 'none'; style-src 'sha256-${STYLE_HASH}'; img-src data:; base-uri 'none'; form-action 'none'`;
/** The list of loads says the same as these remarks. */
const LOADING_REMARK = /^load( in this order)?$/;

export function driversPage(day: Day, route: Route): string {
  const words = new Words(day);
  const about = dotted(
    words.hours(route),
    counted(route.orders.length, 'order'),
    words.distance(route.summary.distance),
  );
  return String(html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${raw(DRIVERS_PAGE_MARK)}
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="referrer" content="no-referrer">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${dotted(route.vehicle, day.title)}</title>
<link rel="icon" href="data:,">
<style>${raw(STYLE)}</style>
</head>
<body>
<header><h1>${route.vehicle}</h1><p>${about}</p><p>${dateText(day.clock) ?? day.title}</p></header>
<main>${haltsOf(route).map((halt) => haltView(halt, day, words))}</main>
</body>
</html>
`);
}

function haltView({ stops, toLoad }: Halt, day: Day, words: Words): Markup {
  const [first] = stops;
  const { type, place, order } = first;
  const title = placeName(first) ?? STOP_NAMES[type];
  const isKnownByPosition = !order && !/\p{L}/u.test(title);
  const heading = type === 'break' || isKnownByPosition ? STOP_NAMES[type] : title;
  const links = [
    ...(place && type !== 'start' && type !== 'break' ? navigationLinks(place, day.surface === 'earth') : []),
    ...callLinks(stops.flatMap((stop) => notesAt(stop, heading))),
  ];
  const numbers = [...new Set([first.number, stops.at(-1)?.number])].join('–');
  const caution = place?.match?.level === 'street' && 'The map knows the street, but not the house.';
  return html`
<section class="${type}">
<h2>${order && html`<b>${numbers}</b> `}<span>${heading}</span></h2>
<p class="time">${timeOf(stops, words)}</p>${caution && html`<p class="caution">${caution}</p>`}
${stops.map((stop) => (stop.order ? taskView(stop, stop.order, heading, words) : notesView(notesAt(stop, heading))))}
${toLoad.length > 0 && html`<h3>Load in this order</h3><ol>${toLoad.map((it) => loadView(it, words))}</ol>`}
${links.length > 0 && html`<nav>${links.map(([text, url]) => html`<a href="${url}">${text}</a>`)}</nav>`}
</section>`;
}

function timeOf(stops: Stop[], words: Words): string {
  const [first] = stops;
  const { departure } = stops[stops.length - 1];
  if (first.type === 'start') return `Leave at ${words.time(departure)}`;
  if (first.type === 'end') return `Finish at ${words.time(first.arrival)}`;
  const isBrief = words.time(first.start) === words.time(departure);
  const period = isBrief ? words.time(departure) : words.period(first.start, departure);
  const waits = words.time(first.arrival) !== words.time(first.start);
  return dotted(first.type === 'reload' && 'Reload', period, waits && `arrive ${words.time(first.arrival)}`);
}

function taskView(stop: Stop, { load, returnLoad = [] }: Order, heading: string, words: Words): Markup {
  const windows = words.windows(stop.windows);
  const facts: Detail[] = [
    ['Window', dotted(windows, Boolean(stop.lateness) && `${words.duration(stop.lateness ?? 0)} late`)],
    ['Take back', words.load(returnLoad)],
  ];
  return html`<div class="task"><label><input type="checkbox"><span><strong>${words.stop(stop)}</strong> ${words.load(load)}</span></label>${notesView([...facts, ...notesAt(stop, heading)])}</div>`;
}

function loadView({ id, load, calls: [{ stop }] }: Order, words: Words): Markup {
  return html`<li><label><input type="checkbox"><span><strong>${id}</strong> ${dotted(words.load(load), `for stop ${stop?.number}`)}</span></label></li>`;
}

/** Several customers may share a place, so a name that is not in the heading stays a note. */
function notesAt(stop: Stop, heading: string): Detail[] {
  const name = placeName(stop);
  const notes = [...otherDetails(stop), ...(stop.order?.details ?? [])];
  if (stop.order && name && name !== heading) notes.unshift(['At', name]);
  return notes.filter(([label, text]) => text !== heading && (stop.order || !LOADING_REMARK.test(label)));
}

function notesView(notes: Detail[]): Markup {
  const rows = notes.map(([label, text]) => text && html`<div><dt>${label}</dt><dd>${text}</dd></div>`);
  return rows.some(Boolean) && html`<dl>${rows}</dl>`;
}
