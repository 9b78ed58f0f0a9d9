import type { Findings } from '../findings.ts';
import { STRAIGHT_LINE } from '../geography.ts';
import type { Location, Problem, Travel, TravelOf } from '../problem.ts';
import { pathOf, quote } from '../quoting.ts';
import { counted } from '../wording.ts';
import { isOnEarth, isPlanar } from './locations.ts';
import { Names } from './names.ts';

/** Every way to travel that the problem spells out, with its path. */
export function travelsOf({ travel, profiles = {} }: Problem): [where: string, travel: Travel][] {
  const named = Object.entries(profiles).map(([name, entry]): [string, Travel] => [pathOf(['profiles', name]), entry]);
  return travel ? [['travel', travel], ...named] : named;
}

export function resolveProfiles(
  problem: Problem,
  locations: Names<number>,
  findings: Findings,
): { travels: Travel[]; names: Names<number> } {
  const used = new Set(problem.vehicles.map(({ profile }) => profile));
  const named = Object.entries(problem.profiles ?? {});
  const names = new Names<number>('profile', findings);
  named.forEach(([name], index) => {
    const where = pathOf(['profiles', name]);
    names.add(name, index + 1, where);
    if (!used.has(name)) findings.warn('unused profile', where, 'This has no effect: no vehicle has this profile.');
  });
  if (problem.travel && !used.has(undefined)) {
    findings.warn('unused travel', 'travel', 'This has no effect: every vehicle has a profile.');
  }

  // Where every vehicle has a profile, one of those stands in, as the locations may lack what straight lines need.
  const standIn = used.has(undefined) ? undefined : named.find(([name]) => used.has(name))?.[1];
  const first = problem.travel ?? standIn ?? {};
  const toCheck = travelsOf(problem);
  if (!problem.travel && !standIn) toCheck.unshift(['travel', first]);
  for (const [where, travel] of toCheck) {
    if (travel.type === 'matrix') checkMatrices(travel, where, problem.locations.length, findings);
    else if (travel.type === 'graph') checkGraph(travel, where, locations, findings);
    else if (travel.type !== 'road') checkStraightLine(travel, where, problem.locations, findings);
  }
  const kinds = new Set(toCheck.map(([, { type }]) => type ?? 'straight-line'));
  if (kinds.has('road')) requireOfAll(problem.locations, isOnEarth, 'lat and lon, which road travel needs.', findings);
  if (kinds.has('straight-line')) checkCoordinates(problem.locations, findings);
  return { travels: [first, ...named.map(([, travel]) => travel)], names };
}

function checkMatrices(travel: TravelOf<'matrix'>, where: string, size: number, findings: Findings): void {
  const cure = `but there ${size === 1 ? 'is' : 'are'} ${counted(size, 'location')}. Give one for each, in their order.`;
  for (const key of ['durations', 'distances'] as const) {
    const rows = travel[key];
    if (!rows) continue;
    const at = `${where}.${key}`;
    if (rows.length !== size) {
      findings.fault(at, `It has ${counted(rows.length, 'row')}, ${cure}`);
      continue;
    }
    rows.forEach((row, index) => {
      if (row.length !== size) findings.fault(`${at}[${index}]`, `It has ${counted(row.length, 'cell')}, ${cure}`);
    });
    if (size > 1 && rows.every((row) => row.every((cell) => !cell))) {
      findings.warn(
        at,
        at,
        `The matrix holds nothing but zeros, so no route is ${key === 'durations' ? 'quicker' : 'shorter'} than another.`,
      );
    }
    const stay = rows.findIndex((row, index) => row[index] !== 0);
    if (stay >= 0) {
      const cause = `From this location to itself is ${rows[stay][stay]}, not 0.`;
      findings.warn(
        `diagonal of ${where}`,
        `${at}[${stay}][${stay}]`,
        `${cause} That applies between any two stops there.`,
      );
    }
  }
}

function checkGraph({ edges }: TravelOf<'graph'>, where: string, locations: Names<number>, findings: Findings): void {
  if (!edges.length) findings.warn(where, `${where}.edges`, 'The graph has no edges, so no vehicle can move.');
  edges.forEach(({ from, to }, index) => {
    const at = `${where}.edges[${index}]`;
    locations.find(from, `${at}.from`);
    locations.find(to, `${at}.to`);
    if (from === to) findings.warn('loop', at, `This has no effect: it leads from ${quote(from)} to itself.`);
  });
}

function checkStraightLine(
  travel: TravelOf<'straight-line'>,
  where: string,
  locations: Location[],
  findings: Findings,
): void {
  if (!locations.length) return;
  if (!locations.every(isOnEarth)) {
    for (const key of ['speed', 'detour'] as const) {
      if (travel[key] === undefined) continue;
      const cause = 'This has no effect: with x and y, a vehicle covers one unit of distance in one unit of time.';
      findings.warn(`planar ${key}`, `${where}.${key}`, `${cause} A vehicle's speedFactor changes that.`);
    }
    return;
  }
  const { speed = STRAIGHT_LINE.speed, detour = STRAIGHT_LINE.detour } = travel;
  const estimate = `This is an estimate: straight lines times ${detour}, at ${speed} km/h.`;
  findings.warn(`estimate of ${where}`, where, `${estimate} For real times, give a matrix or use road travel.`);
  if (detour < 1) {
    findings.warn(
      'detour',
      `${where}.detour`,
      `${detour} makes roads shorter than straight lines. It is a factor: 1.3 adds 30%.`,
    );
  }
}

function checkCoordinates(locations: Location[], findings: Findings): void {
  const planar = locations.filter(isPlanar).length;
  const geographic = locations.filter(isOnEarth).length;
  const need = 'which straight-line travel needs. Give every location the same kind of coordinates, or give a matrix.';
  if (!planar && !geographic && locations.length) {
    findings.fault(
      'locations',
      'They have no coordinates. Give each x and y, or lat and lon; or give travel a matrix or a graph.',
    );
  } else if (planar && planar === locations.length && geographic === planar) {
    findings.fault(
      'locations',
      'They have both x and y, and lat and lon. Keep the pair that straight-line travel is to use.',
    );
  } else if (planar > geographic) requireOfAll(locations, isPlanar, `x and y, ${need}`, findings);
  else requireOfAll(locations, isOnEarth, `lat and lon, ${need}`, findings);
}

function requireOfAll(
  locations: Location[],
  has: (location: Location) => boolean,
  what: string,
  findings: Findings,
): void {
  locations.forEach((location, index) => {
    if (!has(location)) findings.fault(`locations[${index}]`, `${quote(location.id)} has no ${what}`);
  });
}
