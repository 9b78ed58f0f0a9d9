// From the readings of an address to one place, or to none: a wrong house is worse than none.
import type { Candidate, Position } from '../../model/address.ts';
import { metresBetween } from '../../model/geography.ts';
import { AMBIGUOUS, CANDIDATES_SHOWN, type Lookup, SAME_PLACE } from '../../travel/addresses/geocoder.ts';
import type { Gazetteer, Spot, Street } from './gazetteer.ts';
import { formsOnMap } from './house-numbers.ts';
import { type Reading, readingsOf, spansOf } from './readings.ts';
import type { District } from './stored.ts';
import { mayReach, placeOnStreet, stretchesOf } from './stretches.ts';
import { keysOf, postcodeKey, type Word, wordsOf } from './words.ts';

const MOST_WORDS = 40;
/** A street may be suggested with so many wrong letters, or a third of them if that is less. */
const MOST_EDITS_SUGGESTED = 3;
const MOST_STREETS_SUGGESTED = 20;

/** A street where a reading may put it: in the town and postcode that were named. */
interface Option {
  reading: Reading;
  spots: Spot[];
}

export function lookUp(address: string, gazetteer: Gazetteer): Lookup {
  const words = wordsOf(address).slice(0, MOST_WORDS);
  const readings = readingsOf(words, gazetteer);
  const options = likeliest(
    readings.flatMap((reading) => ({ reading, spots: spotsFor(reading) })).filter(({ spots }) => spots.length > 0),
  );
  if (options.length === 0)
    return { unmatched: { message: 'is not on the map', candidates: suggestions(words, readings, gazetteer) } };

  const houses = options.flatMap(({ reading, spots }) =>
    housesAmong(spots, reading).map((spot) => ({ reading, spot })),
  );
  const towns = new Set(houses.map(({ spot }) => spot.district.town));
  const streets = options.flatMap(({ reading, spots }) => stretchesOf(spots).map((stretch) => ({ reading, stretch })));
  // Without a town, a namesake elsewhere may be meant, whose house is not on the map.
  const namesakes = streets.filter(
    ({ reading, stretch }) =>
      isUnplaced(reading) &&
      mayReach(stretch, reading.number?.forms.at(-1)) &&
      !stretch.some(({ district }) => towns.has(district.town)),
  );
  const onStreet = ({ reading, stretch }: (typeof streets)[number]): Candidate =>
    candidateOf(reading.street, placeOnStreet(stretch, reading.number?.forms.at(-1)).spot);
  if (houses.length > 0)
    return oneOf(
      [...houses.map(({ reading, spot }) => candidateOf(reading.street, spot)), ...namesakes.map(onStreet)],
      'house',
    );
  const [{ reading, stretch }] = streets;
  if (streets.length === 1 && !placeOnStreet(stretch, reading.number?.forms.at(-1)).isClose)
    return {
      unmatched: {
        message: 'has no house on the map, and its street is too long to stand in',
        candidates: streets.map(onStreet),
      },
    };
  return oneOf(streets.map(onStreet), 'street');
}

const isUnplaced = ({ towns, postcode }: Reading): boolean => towns.length === 0 && postcode === undefined;

/** "Vaduz" may be a street's name too, but then the rest of the address is not explained. */
function likeliest(options: Option[]): Option[] {
  const doubtOf = ({ reading }: Option): number =>
    reading.doubt + (reading.number ? 0 : 10) + (isUnplaced(reading) ? 5 : 0);
  const least = Math.min(...options.map(doubtOf));
  return options.filter((option) => doubtOf(option) === least);
}

/**
 * The spots that agree with all that the address names. People mistake a postcode, or name a village for its town; so where
 * the street has no such spot, it is enough to agree with one of them, unless the street is in the other too.
 */
function spotsFor({ street, towns, postcode, hasStrangeWords }: Reading): Spot[] {
  const spots = street.spots();
  const districts = [...new Set(spots.map(({ district }) => district))];
  const codeOf = (district: District): string => postcodeKey(wordsOf(district.postcode));
  const inTowns = towns.map((town) =>
    districts.filter(({ localities }) => localities.some((one) => town.includes(one))),
  );
  const inPostcode = districts.filter((district) => codeOf(district) === postcode);
  const met = [...inTowns, inPostcode].filter(({ length }) => length > 0);
  const within = (chosen: District[]): Spot[] => spots.filter(({ district }) => chosen.includes(district));
  if (met.length === 0) {
    const mayBeAnywhere = towns.length === 0 && !hasStrangeWords;
    return mayBeAnywhere
      ? within(districts.filter((district) => postcode === undefined || district.postcode === ''))
      : [];
  }
  // A region that agrees does not make up for a town that does not.
  if (inTowns[0]?.length === 0 && inPostcode.length === 0 && towns.length > 1) return [];
  const agrees = (district: District): boolean =>
    met.every((some) => some.includes(district) || (some === inPostcode && district.postcode === '' && met.length > 1));
  return within(districts.filter(agrees));
}

/** Those with the likeliest form of the number that any has. */
function housesAmong(spots: Spot[], { number }: Reading): Spot[] {
  const houses = spots.filter((spot) => spot.number).map((spot) => ({ spot, forms: formsOnMap(spot.number) }));
  for (const form of number?.forms ?? []) {
    const own = houses.filter(({ forms }) => forms[0] === form);
    const found = own.length > 0 ? own : houses.filter(({ forms }) => forms.includes(form));
    if (found.length > 0) return found.map(({ spot }) => spot);
  }
  return [];
}

function candidateOf({ name }: Street, { number, lat, lon, district: { postcode, town } }: Spot): Candidate {
  const parts = [`${name} ${number}`, `${postcode} ${town}`].map((part) => part.trim());
  return { text: parts.filter(Boolean).join(', '), lat, lon };
}

/** The most central of the candidates, if all are one place. */
function oneOf(candidates: Candidate[], level: 'house' | 'street'): Lookup {
  const spread = (from: Position): number => Math.max(...candidates.map((other) => metresBetween(from, other)));
  const [central] = candidates.toSorted((one, other) => spread(one) - spread(other));
  if (spread(central) > SAME_PLACE) return { unmatched: { message: AMBIGUOUS, candidates: distinct(candidates) } };
  return { lat: central.lat, lon: central.lon, match: { level, text: central.text } };
}

function distinct(candidates: Candidate[]): Candidate[] {
  const kept: Candidate[] = [];
  for (const candidate of candidates) {
    const isNew = kept.every((other) => other.text !== candidate.text || metresBetween(other, candidate) > SAME_PLACE);
    if (isNew && kept.length < CANDIDATES_SHOWN) kept.push(candidate);
  }
  return kept;
}

/** The same street in other towns, and then streets of like names; those in a town that the address names come first. */
function suggestions(words: Word[], readings: Reading[], gazetteer: Gazetteer): Candidate[] {
  const names = spansOf(words, 4)
    .map(({ from, to }) => words.slice(from, to))
    .filter((some) => !some.some(({ text }) => /^\d+$/.test(text)))
    .map(keysOf)
    .sort((one, other) => other[0].length - one[0].length);
  const towns = names.flatMap((keys) => gazetteer.localities.exact(keys));
  const alike = names
    .filter((keys) => gazetteer.localities.exact(keys).length === 0)
    .flatMap((keys) =>
      gazetteer.streets.within(keys.slice(0, 1), Math.min(MOST_EDITS_SUGGESTED, Math.floor(keys[0].length / 3))),
    );
  const number =
    readings.find((reading) => reading.number)?.number?.forms[0] ??
    words.find(({ text }) => /^\d/.test(text))?.text ??
    '';
  const streets = [...new Set([...readings.map(({ street }) => street), ...alike])].slice(0, MOST_STREETS_SUGGESTED);
  const candidatesWhere = (isInTown: boolean): Candidate[] =>
    streets.flatMap((street) => {
      const spots = street
        .spots()
        .filter(({ district }) => district.localities.some((one) => towns.includes(one)) === isInTown);
      return stretchesOf(spots).map((stretch) => {
        const house = stretch.find((spot) => spot.number && formsOnMap(spot.number).includes(number));
        return candidateOf(street, house ?? placeOnStreet(stretch, number).spot);
      });
    });
  return distinct([...candidatesWhere(true), ...candidatesWhere(false)]);
}
