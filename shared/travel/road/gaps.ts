import { quote } from '../../model/quoting.ts';
import { counted } from '../../model/wording.ts';
import type { Places } from './places.ts';
import type { Grid } from './service.ts';

const NAMES_SHOWN = 10;

/** Warnings of the legs that have no way through, which name the places to blame where there are such. */
export function gapWarnings(
  { points, pointOf }: Places,
  seconds: Grid,
  strays: (readonly [id: string, cause: string])[],
): string[] {
  const gaps = points.map((_, from) => points.map((_, to) => from !== to && seconds[from][to] === null));
  const offRoad = new Set(strays.map(([id]) => pointOf.get(id)));
  const isMostly = (legs: boolean[]): boolean =>
    legs.filter((isGap, point) => isGap && !offRoad.has(point)).length > (points.length - offRoad.size - 1) / 2;
  const isCutOff = points.map(
    (_, point) => offRoad.has(point) || isMostly(gaps[point]) || isMostly(gaps.map((row) => row[point])),
  );
  const explained = new Map(strays.slice(0, NAMES_SHOWN));
  const warnings = [...explained].map(
    ([id, cause]) => `${quote(id)} ${cause}, so no vehicle can go there or leave it.`,
  );

  const names = [...pointOf].filter(([id, point]) => isCutOff[point] && !explained.has(id)).map(([id]) => quote(id));
  if (names.length > 0) {
    const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
    warnings.push(
      `No road connects ${names.slice(0, NAMES_SHOWN).join(', ')}${more} with most other locations, so orders and ` +
        'vehicles there may be left out. Check the coordinates, and that the road map covers them.',
    );
  }
  const others = gaps.reduce(
    (sum, row, from) => sum + row.filter((isGap, to) => isGap && !isCutOff[from] && !isCutOff[to]).length,
    0,
  );
  if (others > 0) warnings.push(`The road service found no way for ${counted(others, 'leg')}, which the plan avoids.`);
  return warnings;
}
