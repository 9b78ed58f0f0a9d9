import type { Cell } from '../grid/types.ts';

/** What a column holds, which decides what may follow its name in a header: a unit, or a load's dimension. */
export type Kind =
  | 'text'
  | 'number'
  | 'money'
  | 'distance'
  | 'amount'
  | 'duration'
  | 'time'
  | 'window'
  | 'date'
  | 'degrees'
  | 'position';

export interface Field {
  /** As the manual spells it: `pickup_from`. */
  name: string;
  kind: Kind;
  /** Other headers, the most telling first. Case, accents, spaces and punctuation never matter. */
  spellings: string[];
  /** Whether it says where something is. */
  isPlace?: boolean;
  /** Whether the column also goes to `meta`, since drivers need it. There may be several of it. */
  isCarried?: boolean;
  /** Whether it may be numbered: `pickup_from_2`. */
  repeats?: boolean;
  /** Whether a vehicle type may follow: `pickup_service_truck`. */
  byType?: boolean;
  /** Whether only the most telling of several such columns is meant, as with `Order ID` and `Name`. */
  bestWins?: boolean;
  /** For headers that often mean something else: whether the cells bear this field out. */
  fits?(cells: Cell[]): boolean;
  /** The same, but asked only where the header goes on after the field's name. */
  fitsWithSuffix?(cells: Cell[]): boolean;
  /** The dimension of an amount whose header names none. */
  dimension?: string;
}

/** The columns of one kind of sheet. */
export interface Vocabulary {
  names: string[];
  /** For each spelling, with its words run together, the fields that it may mean. Lower ranks are more telling. */
  meanings: Map<string, { field: Field; rank: number }[]>;
  /** Words for what a column belongs to, such as the pickup, with the group's name. */
  groups: Map<string, string>;
}

export function field(name: string, kind: Kind, spellings = '', more: Partial<Field> = {}): Field {
  return { name, kind, spellings: spellings.split(', ').filter(Boolean), ...more };
}

/** The same fields for one group: `lat` gives `pickup_lat`, spelled `origin latitude` or `latitude origin` too. */
export function grouped(groupWords: string[], fields: Field[]): Field[] {
  return fields.map((member) => ({
    ...member,
    name: `${groupWords[0]}_${member.name}`,
    // "Delivery" is not "deliver y".
    spellings: [member.name, ...member.spellings]
      .flatMap((spelling) => groupWords.flatMap((word) => [word + spelling, spelling + word]))
      .filter((spelling) => !groupWords.includes(spelling)),
  }));
}

/** Where fields share a spelling, the first that fits is meant. Those of `base` come last. */
export function vocabularyOf(fields: Field[], groupWords: string[][] = [], base?: Vocabulary): Vocabulary {
  const meanings: Vocabulary['meanings'] = new Map(base?.meanings);
  for (const member of fields.toReversed()) {
    const spellings = member.dimension ? member.spellings : [member.name, ...member.spellings];
    const keys = new Set(spellings.map((spelling) => spelling.replace(/[ _]/g, '')));
    [...keys].forEach((key, position) => {
      const rank = member.dimension ? position + 1 : position;
      meanings.set(key, [{ field: member, rank }, ...(meanings.get(key) ?? [])]);
    });
  }
  const groups = groupWords.flatMap((words) => words.map((word): [string, string] => [word, words[0]]));
  return { names: base?.names ?? fields.map(({ name }) => name), meanings, groups: base?.groups ?? new Map(groups) };
}

/** A header's words in lower case, without accents: `pickupLat`, `PICKUP_LAT` and `Pickup lat.` give the same. */
export function wordsOf(header: string): string[] {
  const spaced = header
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .replace('#', ' no ');
  return spaced.toLowerCase().match(/[\p{L}\p{M}\d]+/gu) ?? [];
}
