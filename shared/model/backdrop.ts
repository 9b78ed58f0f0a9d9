/** In the order in which they are painted. The first three are areas. */
export const FEATURE_KINDS = [
  'green',
  'built',
  'water',
  'stream',
  'river',
  'rail',
  'lane',
  'street',
  'road',
  'highway',
] as const;

export type FeatureKind = (typeof FEATURE_KINDS)[number];

/** `lines` are encoded polylines: an area's rings, or a way's one line. */
export type Feature = [kind: FeatureKind, lines: string[], name?: string];

/** From 0 for a city to 3 for a hamlet or a quarter. */
export type Town = [rank: number, name: string, lat: number, lon: number];

/** The part of a map file that a report draws behind its routes. */
export interface Backdrop {
  features: Feature[];
  towns: Town[];
}

export const isArea = (kind: FeatureKind): boolean => FEATURE_KINDS.indexOf(kind) < 3;
