/** The addresses of a map, as they are kept in the cache. */
export interface StoredAddresses {
  streets: { names: string[]; spots: StoredSpot[] }[];
  /** What spots have in common, each combination once. */
  districts: District[];
  /** Each town or region with its other names. */
  localities: string[][];
}

/** A house, or with an empty number a point on the street itself. */
export type StoredSpot = [number: string, lat: number, lon: number, district: number];

export interface District {
  /** The one to show. */
  town: string;
  postcode: string;
  /** All that it may be said to be in, from its quarter to its region. Indexes of `localities`. */
  localities: number[];
}
