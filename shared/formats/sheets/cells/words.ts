import { plain, Unreadable } from './unreadable.ts';

export const SIDES = ['pickup', 'delivery'] as const;
export type Side = (typeof SIDES)[number];

const YES = /^(yes|y|true|1|x|ja|wahr|oui|vrai|si|sí|✓|✔)$/;
const NO = /^(no|n|false|0|nein|falsch|non|faux)$/;
const PICKUP =
  /^(p|pu|pick[ _-]?up|collect|collection|load|loading|abholung|abholen|enl[eè]vement|ramassage|collecte|recogida|retiro|coleta)$/;
const DELIVERY =
  /^(d|del|deliver|delivery|drop|drop[ _-]?off|unload|unloading|lieferung|zustellung|liefern|livraison|entrega)$/;
/** A visit with nothing to bring or fetch is planned as a delivery. */
const VISIT = /^(t|task|service|visit|customer|client|kunde|cliente|stop)$/;
const DEPOT = /(?<!\p{L})(d[eé]p[oô]t|dep[oó]sito|warehouse|hub|lager|almac[eé]n|entrep[oô]t)(?!\p{L})/u;
const NO_ITEMS = /^(none|n\/a|any)$/i;

export const isFlag = (text: string): boolean => YES.test(plain(text)) || NO.test(plain(text));

export const mentionsDepot = (text: string): boolean => DEPOT.test(plain(text).replaceAll('_', ' '));
/** Such as "Depot" or "Warehouse 2", but not "Home Depot". */
export const isDepot = (text: string): boolean =>
  mentionsDepot(text) && !/\p{L}/u.test(plain(text).replaceAll('_', ' ').replace(DEPOT, ''));

export function readFlag(text: string): boolean {
  const word = plain(text);
  if (!YES.test(word) && !NO.test(word)) throw new Unreadable('is neither yes nor no. Write one of them.');
  return YES.test(word);
}

export function parseSide(text: string): Side | undefined {
  if (PICKUP.test(plain(text))) return 'pickup';
  return DELIVERY.test(plain(text)) ? 'delivery' : undefined;
}

export function readSide(text: string): Side {
  const side = parseSide(text) ?? (VISIT.test(plain(text)) ? 'delivery' : undefined);
  if (!side) throw new Unreadable('is no kind of stop. Write pickup or delivery.');
  return side;
}

export function readList(text: string): string[] | undefined {
  const items = text.split(/[;,|\r\n]/).flatMap((item) => item.trim() || []);
  return items.length === 0 || NO_ITEMS.test(text) ? undefined : items;
}
