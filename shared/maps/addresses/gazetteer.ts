import type { Position } from '../../model/address.ts';
import { NameIndex } from './name-index.ts';
import type { District, StoredAddresses } from './stored.ts';
import { COUNTRY_NICKNAMES, LANGUAGES } from './vocabulary.ts';
import { keysOf, partialKeysOf, postcodeKey, type Word, wordsOf } from './words.ts';

export interface Spot extends Position {
  /** As the map writes it; empty for a point on the street itself. */
  number: string;
  district: District;
}

/** All streets of one name, in whichever towns. */
export interface Street {
  name: string;
  /** The words of each of its names. */
  spellings: Word[][];
  spots(): Spot[];
}

/** "Stadt Feldkirch", "Buchs (SG)" and "Frankfurt am Main" also go by their main word. */
const TOWN_FRILLS =
  /^(stadt|(markt)?gemeinde|city of|town of|commune de|municipio de) |\s*\(.*\)$| (am|an der|im|in|ob|bei|upon|sur) .*$|\/.*$/gi;

/** The names of a map, ready to be searched. */
export class Gazetteer {
  readonly streets = new NameIndex<Street>();
  readonly partialStreets = new NameIndex<Street>();
  readonly localities = new NameIndex<number>();
  readonly postcodes = new Set<string>();
  /** How many street names have each word before their last. */
  readonly #streetWords = new Map<string, number>();
  #countries: Set<string> | undefined;

  constructor({ streets, districts, localities }: StoredAddresses) {
    for (const { names, spots } of streets) {
      const street: Street = {
        name: names[0],
        spellings: names.map(wordsOf),
        spots: () => spots.map(([number, lat, lon, district]) => ({ number, lat, lon, district: districts[district] })),
      };
      for (const words of street.spellings) {
        this.streets.add(keysOf(words), street);
        this.partialStreets.add(partialKeysOf(words), street);
      }
      for (const { text } of street.spellings[0].slice(0, -1))
        this.#streetWords.set(text, (this.#streetWords.get(text) ?? 0) + 1);
    }
    for (const [locality, names] of localities.entries()) {
      for (const name of names.flatMap((full) => [full, full.replace(TOWN_FRILLS, '')]))
        this.localities.add(keysOf(wordsOf(name)), locality);
    }
    for (const { postcode } of districts) if (postcode) this.postcodes.add(postcodeKey(wordsOf(postcode)));
  }

  /** Whether it stands before the last word in the names of several streets, as "Old" and "Karl" do. */
  isStreetWord({ text }: Word): boolean {
    return (this.#streetWords.get(text) ?? 0) > 1;
  }

  /** Few maps have all the postcodes of their region, but those of one region begin alike. */
  mayHavePostcode(key: string): boolean {
    const isAlike = (known: string): boolean => known.length === key.length && known.slice(0, 2) === key.slice(0, 2);
    return this.postcodes.size === 0 || this.postcodes.has(key) || [...this.postcodes].some(isAlike);
  }

  isCountry(keys: string[]): boolean {
    this.#countries ??= countryKeys();
    return keys.some((key) => this.#countries?.has(key));
  }
}

function countryKeys(): Set<string> {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  const names = LANGUAGES.flatMap((language) => {
    const regions = new Intl.DisplayNames(language, { type: 'region', fallback: 'none' });
    return codes.flatMap((code) => regions.of(code) ?? []);
  });
  return new Set([...new Set([...names, ...COUNTRY_NICKNAMES])].flatMap((name) => keysOf(wordsOf(name))));
}
