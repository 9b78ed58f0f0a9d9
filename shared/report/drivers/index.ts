import type { Writing } from '../../formats/types.ts';
import { linkDay } from '../day/index.ts';
import { gatherData } from '../gather.ts';
import { fileNames } from './file-names.ts';
import { driversPage } from './page.ts';

/** A page for each used vehicle, by the name of its file. */
export function driversPages(writing: Writing): Map<string, string> {
  const day = linkDay(gatherData(writing));
  const names = fileNames(day.routes.map(({ vehicle }) => vehicle));
  return new Map(day.routes.map((route, index) => [names[index], driversPage(day, route)]));
}
