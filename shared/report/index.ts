import type { Writing } from '../formats/types.ts';
import { InputError } from '../model/errors.ts';
import { TILE_URL_ADVICE, tileServerOf } from '../model/tile-url.ts';
import { gatherData } from './gather.ts';
import { pageOf } from './page.ts';

/** The plan as one self-contained HTML page, which makes no request unless it is given a tile URL. */
export function writeReport(writing: Writing): string {
  const data = gatherData(writing);
  const url = writing.tileUrl;
  if (url === undefined) return pageOf(data);

  const server = tileServerOf(url);
  if (!server) throw InputError.at('tileUrl', TILE_URL_ADVICE);
  if (data.surface !== 'earth') {
    return pageOf({ ...data, warnings: [...data.warnings, 'No base map is drawn: that needs lat and lon.'] });
  }
  return pageOf({ ...data, backdrop: undefined, baseMap: { url, credit: creditFor(server.host) } }, server.source);
}

function creditFor(host: string): string {
  return /(^|\.)openstreetmap\.[a-z]+$/i.test(host) ? '© OpenStreetMap contributors' : `Base map: ${host}`;
}
