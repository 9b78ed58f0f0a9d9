import { decode, encode } from '@googlemaps/polyline-codec';

type LonLat = [lon: number, lat: number];

/** Google's encoded polyline, which has latitude first. With five decimals, as VROOM gives it. */
export const toPolyline = (points: LonLat[]): string => encode(points.map(([lon, lat]) => [lat, lon]));

export const fromPolyline = (text: string, decimals = 5): LonLat[] =>
  decode(text, decimals).map(([lat, lon]) => [lon, lat]);
