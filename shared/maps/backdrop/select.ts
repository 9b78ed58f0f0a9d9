import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Position } from '../../model/address.ts';
import type { Backdrop, Feature, FeatureKind, Town } from '../../model/backdrop.ts';
import { bulkOf } from '../../model/values.ts';
import type { Point } from '../../travel/road/service.ts';
import {
  type Box,
  boxAround,
  boxOf,
  indexOver,
  METRES_IN_A_DEGREE,
  middleOf,
  narrowingAt,
  overlap,
} from '../osm/geometry.ts';
import { FEATURES_FILE, TOWNS_FILE } from './collect.ts';

/** A report must stay small enough to send by mail. */
const MOST_BYTES = 1_500_000;
/** The view is wider than it is high, and can be dragged a little. */
const VIEW = { widthOverHeight: 2.6, margin: 1.3, leastMetres: 1200 };
/** Where not all fits, a feature counts as so many times further from the stops than it is. */
const REMOTENESS: Record<FeatureKind, number> = {
  highway: 0.01,
  water: 0.05,
  river: 0.05,
  road: 0.1,
  rail: 0.3,
  street: 1,
  green: 1,
  built: 2,
  stream: 8,
  lane: 8,
};
const NEAR_METRES = 100;

/** What lies in view around the places. Where that is too much, small streets far from any stop are left out. */
export async function selectBackdrop(folder: string, places: Position[]): Promise<Backdrop> {
  const points = places.map(({ lon, lat }): Point => [lon, lat]);
  const views = viewsOf(points);
  const stops = indexOver(points, (point) => [...point, ...point]);

  const inView: { feature: Feature; bytes: number; remoteness: number }[] = [];
  for await (const line of createInterface(createReadStream(join(folder, FEATURES_FILE)))) {
    const tab = line.indexOf('\t');
    const box = line.slice(0, tab).split(',').map(Number) as Box;
    if (!views.some((view) => overlap(view, box))) continue;
    const feature: Feature = JSON.parse(line.slice(tab + 1));
    const [lon, lat] = points[stops.neighbors((box[0] + box[2]) / 2, (box[1] + box[3]) / 2, 1)[0]];
    const degrees = Math.hypot(Math.max(0, box[0] - lon, lon - box[2]), Math.max(0, box[1] - lat, lat - box[3]));
    const remoteness = (degrees * METRES_IN_A_DEGREE + NEAR_METRES) * REMOTENESS[feature[0]];
    inView.push({ feature, bytes: line.length - tab, remoteness });
  }
  let room = MOST_BYTES;
  const kept = inView
    .sort((one, other) => one.remoteness - other.remoteness)
    .filter(({ bytes }) => {
      room -= bytes;
      return room >= 0;
    });
  const towns: Town[] = JSON.parse(await readFile(join(folder, TOWNS_FILE), 'utf8'));
  return {
    features: kept.map(({ feature }) => feature),
    towns: towns.filter(([, , lat, lon]) => views.some((view) => overlap(view, [lon, lat, lon, lat]))),
  };
}

/** The view that a report opens on, and a small one around each stray. */
function viewsOf(points: Point[]): Box[] {
  const bulk = bulkOf(points);
  const [west, south, east, north] = boxOf(bulk);
  const [lon, lat] = middleOf(bulk);
  const width = (east - west) * narrowingAt(lat);
  const least = (2 * VIEW.leastMetres) / METRES_IN_A_DEGREE;
  const up = (VIEW.margin * Math.max(north - south, width, least)) / 2;
  const across =
    (VIEW.margin * Math.max(width, VIEW.widthOverHeight * Math.max(north - south, least))) / 2 / narrowingAt(lat);
  const main: Box = [lon - across, lat - up, lon + across, lat + up];
  const strays = points.filter((point) => !overlap(main, [...point, ...point]));
  return [main, ...strays.map((point) => boxAround(point, VIEW.leastMetres))];
}
