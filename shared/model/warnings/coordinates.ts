import type { Findings } from '../findings.ts';
import { metresBetween } from '../geography.ts';
import type { Problem } from '../problem.ts';
import { quote } from '../quoting.ts';
import { median, usualDistance } from '../values.ts';
import { counted } from '../wording.ts';
import { zoneNamed } from '../zone.ts';

type Point = [lat: number, lon: number];
type Box = [south: number, north: number, west: number, east: number];

/** Ice and open sea, where much of Europe, India and the Americas lands when latitude and longitude change places. */
const ROADLESS: Box[] = [
  [-90, -56, -180, 180],
  [72, 90, -180, 180],
  [-56, -41, -35, 60],
  [-11, 0, 43, 55],
  [-3.5, 4, 48.2, 72],
  [4, 8, 50.2, 72],
  [8, 12, 51.5, 71],
  [13, 16, 52.3, 71],
];

const FAR_KM = 300;
/** A stray lies so far from the middle, and so many times further than nine places in ten. */
const STRAY = { km: 25, times: 4 };
const MILLISECONDS_PER_DEGREE = 240_000;
/** Few places lie further than this from the meridian of their time zone. */
const DEGREES_OFF_ZONE = 30;

const swapped = ([lat, lon]: Point): Point => [lon, lat];
const canSwap = ([, lon]: Point): boolean => Math.abs(lon) <= 90;

export function warnOfCoordinates(problem: Problem, findings: Findings): void {
  const places = problem.locations.flatMap(({ id, lat, lon }) =>
    lat === undefined || lon === undefined ? [] : [{ id, point: [lat, lon] as Point }],
  );
  doubtPlanar(problem, findings);
  if (!places.length) return;
  const centre: Point = [median(places.map(({ point }) => point[0])), median(places.map(({ point }) => point[1]))];
  const sign = canSwap(centre) && signOfSwap(centre, problem.timeZone);
  if (sign) {
    const cause = `Latitude and longitude look swapped: the places are around lat ${centre[0]}, lon ${centre[1]}, ${sign}.`;
    findings.warn('all swapped', 'locations', cause);
    return;
  }
  const usual = usualDistance(places.map(({ point }) => kilometres(point, centre)));
  for (const { id, point } of places) {
    const away = kilometres(point, centre);
    const isStray = away > STRAY.km && away > STRAY.times * usual;
    if (away < FAR_KM && !isStray) continue;
    if (point[0] === 0 && point[1] === 0) {
      const cause = `${quote(id)} is at lat 0, lon 0, in the Atlantic. Its address may not have been found.`;
      findings.warn('null island', 'locations', cause);
    } else if (canSwap(point) && kilometres(swapped(point), centre) < away / 5) {
      const cause = `${quote(id)} is ${counted(Math.round(away), 'km', 'km')} from the other places, and near them with the two exchanged.`;
      findings.warn('swapped', 'locations', `Latitude and longitude look swapped: ${cause}`);
    } else if (isStray) {
      const index = problem.orders.findIndex(
        ({ pickup, delivery }) => pickup?.location === id || delivery?.location === id,
      );
      const cause = `${quote(id)} is ${counted(Math.round(away), 'km', 'km')} from the middle of the other places, far beyond the rest.`;
      if (index >= 0) findings.warn('stray', `orders[${index}]`, `${cause} See that it is not mistyped.`);
    }
  }
}

function signOfSwap(centre: Point, timeZone = 'UTC'): string | undefined {
  if (isRoadless(centre) && !isRoadless(swapped(centre))) return 'where there are no roads';
  const zone = /^(?!Etc).*\//i.test(timeZone) ? zoneNamed(timeZone) : undefined;
  if (!zone) return undefined;
  const standardOffset = Math.min(...['2025-01-01', '2025-07-01'].map((day) => zone.offsetAt(Date.parse(day))));
  const [offSwapped, offAsGiven] = centre.map((degrees) =>
    Math.abs(degrees - standardOffset / MILLISECONDS_PER_DEGREE),
  );
  return offAsGiven > DEGREES_OFF_ZONE && offSwapped < DEGREES_OFF_ZONE ? `far from ${timeZone}` : undefined;
}

/** Degrees given as x and y put a whole city within one unit of distance, far from the origin. */
function doubtPlanar({ locations, travel }: Problem, findings: Findings): void {
  const [first] = locations;
  if ((travel?.type ?? 'straight-line') !== 'straight-line' || first?.x === undefined || first.y === undefined) return;
  const { x: firstX, y: firstY } = first;
  const spread = locations.reduce((most, { x = 0, y = 0 }) => Math.max(most, Math.hypot(x - firstX, y - firstY)), 0);
  const size = Math.max(Math.abs(firstX), Math.abs(firstY));
  if (spread > 0 && spread < 1 && size > 5 && size <= 180) {
    findings.warn('degrees', 'locations', 'x and y look like degrees. If they are, call them lon and lat.');
  }
}

function isRoadless([lat, lon]: Point): boolean {
  return ROADLESS.some(([south, north, west, east]) => lat >= south && lat <= north && lon >= west && lon <= east);
}

function kilometres(from: Point, to: Point): number {
  return metresBetween({ lat: from[0], lon: from[1] }, { lat: to[0], lon: to[1] }) / 1000;
}
