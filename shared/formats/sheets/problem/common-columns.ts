import { isMeasure } from '../cells/numbers.ts';
import type { Cell } from '../grid/types.ts';
import { mostlyAre } from '../table/looks.ts';
import { type Field, field } from '../table/vocabulary.ts';

export const PLACE: Field[] = [
  field('lat', 'degrees', 'latitude, breite, breitengrad'),
  field('lon', 'degrees', 'longitude, lng, long, lange, langengrad'),
  field('x', 'number', 'x coord, x coordinate'),
  field('y', 'number', 'y coord, y coordinate'),
  field(
    'location',
    'position',
    'coordinates, coords, gps, lat lon, lat lng, lat long, latitude longitude, location id, node, koordinaten',
    { bestWins: true },
  ),
].map((member) => ({ ...member, isPlace: true }));

const WINDOW = ['window', 'time window', 'tw', 'slot', 'time slot', 'time', 'zeitfenster'];

function endSpellings(alone: string, afterWindow: string): string {
  return [alone, ...WINDOW.flatMap((window) => afterWindow.split(', ').map((end) => `${window} ${end}`))].join(', ');
}

export const FROM = field(
  'from',
  'time',
  endSpellings(
    'start, start time, begin, earliest, earliest time, earliest arrival, ready, ready time, open, opens, opening, ' +
      'opening time, open time, after, not before, from time, von, ab',
    'from, start, begin, open, earliest, early, von',
  ),
);

export const UNTIL = field(
  'until',
  'time',
  endSpellings(
    'to, till, end, end time, latest, latest time, latest arrival, due, due time, deadline, close, closes, closing, ' +
      'closing time, close time, before, to time, until time, bis',
    'until, to, till, end, close, latest, late, bis',
  ),
);

export const WINDOWS = field('window', 'window', [...WINDOW.slice(1), 'windows', 'time windows'].join(', '));

export const repeated = (fields: Field[]): Field[] => fields.map((member) => ({ ...member, repeats: true }));

/** `Load type` is no load with the dimension "type". */
export function amount(name: string, spellings = ''): Field {
  const holdsNumbers = (cells: Cell[]): boolean => cells.some((cell) => cell.fault || isMeasure(cell));
  return field(name, 'amount', spellings, { bestWins: true, fitsWithSuffix: holdsNumbers });
}

/** A column named just `Start` or `Pickup` holds either places or times. This is the field that it is for places. */
export function placeOrTime(name: string, spellings: string): Field {
  const isTime = ({ text }: Cell): boolean => /^\d+([.,]\d+)?$|^\d+ ?- ?\d+$|\d[:h]\d|\d ?[ap]m\b/i.test(text);
  return field(name, 'position', spellings, {
    isPlace: true,
    bestWins: true,
    fits: (cells) => !cells.some(isTime) && !mostlyAre(cells, 'flag'),
  });
}
