// An address is one column, or several for its street, number, postcode and town.
import type { Column } from '../table/columns.ts';
import type { Line } from '../table/line.ts';
import { type Field, field, wordsOf } from '../table/vocabulary.ts';
import type { Address } from './places.ts';

/** Of the columns that name no side, and of those that do. */
export const PREFIXES = ['', 'pickup_', 'delivery_'];

const part = (name: string, spellings: string, more: Partial<Field> = {}): Field =>
  field(name, 'text', spellings, { isCarried: true, ...more });

export const ADDRESS: Field[] = [
  part(
    'address',
    'addr, full address, street address, address line, adresse, anschrift, adres, direccion, domicilio, indirizzo, endereco',
    { isPlace: true, repeats: true },
  ),
  part('street', 'street name, road, strasse, straße, str, straat, rue, voie, calle, via, ulica', { isPlace: true }),
  part(
    'house_number',
    'house no, house nr, house, street number, street no, hausnummer, hausnr, haus nr, hnr, huisnummer',
  ),
  part('postcode', 'postal code, zip, zip code, plz, postleitzahl, code postal, codigo postal, cp'),
  part(
    'town',
    'city, village, locality, suburb, ort, stadt, wohnort, ville, commune, ciudad, localidad, poblacion, plaats',
  ),
];

/** Only beside a street is this the house's number: see `reviewNumbers`. */
export const BARE_NUMBER = part('number', 'no, nr, numero, num');
const NUMBER_WORDS = [BARE_NUMBER.name, ...BARE_NUMBER.spellings];

/** A "Number" beside "Street" is the house's, unless the sheet has coordinates and no other id. */
export function reviewNumbers(columns: Column[]): Column[] {
  const named = (pattern: RegExp): Column[] => columns.filter(({ field: { name } }) => pattern.test(name));
  const needsId = named(/^id$/).length < 2 && named(/(^|_)(lat|x)$/).length > 0;
  return columns.flatMap((column) => {
    const { name } = column.field;
    const isBare = /^((pickup|delivery|start|end)_)?number$/.test(name);
    const isId = name === 'id' && column.rank >= 0 && NUMBER_WORDS.includes(wordsOf(column.header).join(''));
    if (!isBare && !(isId && !needsId)) return column;
    // A number in the first column counts the rows, even before a street.
    const street = named(/street$/).find(
      ({ index }) => index === column.index - 1 || (index === column.index + 1 && column.index > 0),
    );
    if (!street) return isBare ? [] : column;
    return { ...column, field: { ...BARE_NUMBER, name: street.field.name.replace('street', 'house_number') } };
  });
}

/** The filled cells of an address that has at least a street. `prefix` is like `pickup_`. */
export function addressColumns(line: Line, prefix: string): Column[] {
  return [...line.filled(`${prefix}address`), ...line.filled(`${prefix}street`)];
}

/** As one line. A number, postcode or town that names no side belongs to the row's only address. */
export function addressOf(line: Line, prefix: string): Address | undefined {
  const columns = addressColumns(line, prefix);
  if (columns.length === 0) return undefined;
  const isOnly = PREFIXES.every((other) => other === prefix || addressColumns(line, other).length === 0);
  const texts = (name: string): string[] => {
    const own = line.filled(prefix + name);
    return (own.length === 0 && isOnly ? line.filled(name) : own).map((column) => line.text(column));
  };
  const [first, ...more] = [...line.filled(`${prefix}street`), ...line.filled(`${prefix}address`)].map((column) =>
    line.text(column),
  );
  const lines = [
    [first, ...texts('house_number')].join(' '),
    ...more,
    [...texts('postcode'), ...texts('town')].join(' '),
  ];
  const text = lines
    .filter(Boolean)
    .join(', ')
    .replace(/,?\s*[\r\n]+\s*/g, ', ')
    .replace(/\s+/g, ' ');
  return { text, columns };
}
