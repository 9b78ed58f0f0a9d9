import * as codec from '@googlemaps/polyline-codec';

/** A bundler sees the package's functions as its exports, and Node only under `default`. */
const polyline: Pick<typeof codec, 'encode' | 'decode'> = Reflect.get(codec, 'default') ?? codec;

type LonLat = [lon: number, lat: number];

/** Google's encoded polyline, which has latitude first. With five decimals, as VROOM gives it. */
export const toPolyline = (points: LonLat[]): string => polyline.encode(points.map(([lon, lat]) => [lat, lon]));

export const fromPolyline = (text: string, decimals = 5): LonLat[] =>
  polyline.decode(text, decimals).map(([lat, lon]) => [lon, lat]);
