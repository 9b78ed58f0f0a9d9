import type { Candidate } from '../../model/address.ts';
import { InputError } from '../../model/errors.ts';
import { metresBetween } from '../../model/geography.ts';
import { counted } from '../../model/wording.ts';
import { explainAmazon } from '../road/amazon-location.ts';
import { AnswerStore } from '../road/answer-store.ts';
import { askForEach, askPatiently } from '../road/patience.ts';
import { AMBIGUOUS, CANDIDATES_SHOWN, type Geocoder, type Lookup, SAME_PLACE } from './geocoder.ts';

/** As much of Geocode as we use. The caller brings the SDK, so nothing here depends on it. */
export interface GeocodeRequest {
  QueryText: string;
  MaxResults: number;
  IntendedUse: 'Storage';
}

interface Item {
  PlaceType?: string;
  Title?: string;
  Position?: number[];
  AddressNumberCorrected?: boolean;
  MatchScores?: { Overall?: number };
}

type Geocode = (request: GeocodeRequest, signal: AbortSignal) => Promise<{ ResultItems?: Item[] }>;

const SERVICE = { name: 'Amazon Location', patience: { timeout: 15_000, retries: 4, firstDelay: 500 } };
const DEFAULT_CAP = 500;
const LONGEST_QUERY = 200;
/** Scores run from 0 to 1. A result needs the least, and no result elsewhere may come within the lead. */
const SCORE = { least: 0.9, lead: 0.05 };
const LEVELS = new Map<string | undefined, 'house' | 'street'>([
  ['PointAddress', 'house'],
  ['SecondaryAddress', 'house'],
  ['PointOfInterest', 'house'],
  ['InterpolatedAddress', 'street'],
  ['Street', 'street'],
]);

/** Amazon Location Places. Plans keep the coordinates, which its terms allow only under the intended use `Storage`. */
export function amazonPlaces(geocode: Geocode): Geocoder {
  return async (addresses, { cache, maxAddresses = DEFAULT_CAP, signal }) => {
    if (addresses.length > maxAddresses) {
      const cause = `Amazon Location would be asked for ${counted(addresses.length, 'address', 'addresses')}, and a job may ask for ${maxAddresses}.`;
      throw InputError.at('locations', `${cause} Raise that cap, or use a map.`);
    }
    const store = new AnswerStore(cache);
    const lookups = await askForEach(addresses, SERVICE, async (address): Promise<Lookup> => {
      if (address.length > LONGEST_QUERY)
        return {
          unmatched: {
            message: `is longer than the ${LONGEST_QUERY} characters that can be looked up`,
            candidates: [],
          },
        };
      const question = ['amazon-places', address];
      const cached = await store.load(question);
      if (Array.isArray(cached?.items)) return lookupOf(cached.items);
      const request: GeocodeRequest = { QueryText: address, MaxResults: CANDIDATES_SHOWN, IntendedUse: 'Storage' };
      const { ResultItems: items = [] } = await askPatiently(SERVICE, signal, (attempt) =>
        geocode(request, attempt).catch(explainAmazon),
      );
      await store.save(question, { items });
      return lookupOf(items);
    });
    return { lookups, warnings: [...store.warnings] };
  };
}

function lookupOf(items: Item[]): Lookup {
  const results = items
    .flatMap(({ Position: [lon, lat] = [], Title: text = '', MatchScores, PlaceType, AddressNumberCorrected }) => {
      const level = AddressNumberCorrected && LEVELS.has(PlaceType) ? 'street' : LEVELS.get(PlaceType);
      const place: Candidate = { text, lat, lon };
      return lat === undefined ? [] : { place, level, score: MatchScores?.Overall ?? 0 };
    })
    .sort((one, other) => other.score - one.score);
  const [best, ...others] = results;
  const candidates = results.map(({ place }) => place);
  if (!best?.level || best.score < SCORE.least) return { unmatched: { message: 'was not found', candidates } };
  const hasRival = others.some(
    ({ place, score }) => best.score - score < SCORE.lead && metresBetween(place, best.place) > SAME_PLACE,
  );
  if (hasRival) return { unmatched: { message: AMBIGUOUS, candidates } };
  const { text, ...position } = best.place;
  return { ...position, match: { level: best.level, text } };
}
