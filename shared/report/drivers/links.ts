// Where a tap leads. No user's text is ever the link itself: it is encoded into a fixed address, or reduced to digits.
import type { Detail, Place } from '../data.ts';

export type Link = [text: string, url: string];

const PHONE_LABEL = /phone|\btel|[_-]tel|mobil|handy|\bcell|\bgsm|portable|m[oó]vil|rufnummer|contact|kontakt/i;
const ASKS_FOR_A_CALL = /\b(call|ring|phone|tel|anruf\p{L}*|appel\p{L}*|llama\p{L}*)\b/iu;
const NUMBER = /(?<![\p{L}\d-])(\+|\()?\d[\d ()./-]{4,}\d(?![\d:])/gu;
const DATE = /^(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})\b/;
/** With its country's code, no number is longer. */
const DIGITS = { least: 6, most: 15 };

/** Where only the street was found, the driver's own app may know the house. */
export function navigationLinks({ point, address, match }: Place, isOnEarth: boolean): Link[] {
  const position = isOnEarth && point && [point[0], point[1] > 180 ? point[1] - 360 : point[1]];
  const destination = position && match?.level !== 'street' ? position.map((it) => it.toFixed(6)).join() : address;
  if (!destination) return [];
  const encoded = new URLSearchParams({ to: destination }).toString().slice('to='.length);
  return [
    ['Navigate', `https://www.google.com/maps/dir/?api=1&destination=${encoded}`],
    ['Apple Maps', `https://maps.apple.com/?daddr=${encoded}`],
  ];
}

/** A number counts where its column or the words around it say that it is a phone's, or it begins with a plus. */
export function callLinks(details: Detail[]): Link[] {
  const links = new Map<string, Link>();
  for (const [label, text] of details) {
    const isAboutPhones = PHONE_LABEL.test(label) || ASKS_FOR_A_CALL.test(text);
    for (const written of numbersIn(text)) {
      // In "+49 (0)30" the zero is only for callers within the country.
      const dialled = written.replace(/(?<=^\+.*)\(0\)/, '').replace(/[^\d+]/g, '');
      const { length } = dialled.replace('+', '');
      const isPhone = (isAboutPhones || dialled.startsWith('+')) && length >= DIGITS.least && length <= DIGITS.most;
      if (isPhone && !DATE.test(written)) links.set(dialled, [`Call ${written}`, `tel:${dialled}`]);
    }
  }
  return [...links.values()];
}

/** A slash stands between two numbers, or after an area code. */
function numbersIn(text: string): string[] {
  const isWhole = (part: string): boolean => part.replace(/\D/g, '').length > DIGITS.least;
  return (text.match(NUMBER) ?? []).flatMap((found) => {
    const parts = found.split('/').map((part) => part.trim());
    return parts.every(isWhole) ? parts : found;
  });
}
