import type { Detail } from '../data.ts';
import type { Stop } from './index.ts';

const NAMING = /name|customer|address|location|place|site|description/i;
const ADDRESS_PART = /addr|adres|street|stra|number|nr|zip|post|plz|city|town|ort/i;

type Placed = Pick<Stop, 'place' | 'details'>;

/** A sheet's places have their coordinates for an id, and are better known by a name or address that came along. */
function namingDetail({ place, details = [] }: Placed): Detail | undefined {
  if (!place || place.address || /\p{L}/u.test(place.id)) return undefined;
  return [...details, ...(place.details ?? [])].find(([label]) => NAMING.test(label));
}

export const placeName = (stop: Placed): string | undefined =>
  namingDetail(stop)?.[1] ?? stop.place?.address ?? stop.place?.id;

/** The user's own entries for a stop and its place, but for the one that already names it. */
export function otherDetails(stop: Placed): Detail[] {
  const naming = namingDetail(stop);
  const repeatsAddress = ([label, text]: Detail): boolean =>
    ADDRESS_PART.test(label) && stop.place?.address?.includes(text) === true;
  return [...(stop.details ?? []), ...(stop.place?.details ?? [])].filter(
    (detail) => detail !== naming && !repeatsAddress(detail),
  );
}
