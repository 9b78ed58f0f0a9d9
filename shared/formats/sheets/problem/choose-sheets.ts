import { InputError } from '../../../model/errors.ts';
import { quote } from '../../../model/quoting.ts';
import type { SheetSettings } from '../../../model/sheet-settings.ts';
import { listed } from '../../../model/wording.ts';
import type { Grid } from '../grid/types.ts';
import { findHeaderRow, mappedMeaning, mappingOf } from '../table/header-row.ts';
import { isInferred, type Meaning } from '../table/headers.ts';
import { COUNTED, FLEET_COLUMNS } from './fleet-columns.ts';
import { orderColumnsFor } from './order-columns.ts';

export type Role = 'orders' | 'fleet';

const USUAL_NAMES: Record<Role, RegExp> = {
  orders: /^(orders?|jobs|shipments|deliveries|stops|aufträge)$/i,
  fleet: /^(fleet|vehicles?|vans|trucks|drivers|fahrzeuge|flotte)$/i,
};
/** With fewer known columns than an id and a place, a sheet is notes or a look-up table. */
const FEWEST_FIELDS = 2;
const ANY_ORDERS = orderColumnsFor(COUNTED);

/** What a sheet holds, by its name or else by its header. */
export function roleOf(grid: Grid, settings: SheetSettings): Role | undefined {
  // A header that one sheet carries through must not count for the other.
  const mapping = new Map([...mappingOf(settings, true), ...mappingOf(settings, false)]);
  const [orders, fleet] = [ANY_ORDERS, FLEET_COLUMNS].map((vocabulary) => {
    const { headers } = findHeaderRow(grid, vocabulary, mapping);
    return headers.flatMap((header) => mappedMeaning(header, vocabulary, mapping) ?? []);
  });
  if (Math.max(fieldsIn(orders), fieldsIn(fleet)) < FEWEST_FIELDS) return undefined;
  const byName = (['orders', 'fleet'] as const).find((role) => USUAL_NAMES[role].test(grid.sheet ?? ''));
  // "Start latitude" is a fleet's spelling, though its words would suit a pickup too.
  const isFleet = outdoes(spelled(fleet), spelled(orders)) || outdoes(fleet, orders);
  return byName ?? (isFleet ? 'fleet' : 'orders');
}

const fieldsIn = (meanings: Meaning[]): number => new Set(meanings.map(({ field }) => field.name)).size;
const spelled = (meanings: Meaning[]): Meaning[] => meanings.filter((meaning) => !isInferred(meaning));
const outdoes = (one: Meaning[], other: Meaning[]): boolean =>
  one.length > other.length && fieldsIn(one) > fieldsIn(other);

/** The one sheet that has this role, if any. Several are refused, unless the settings or a usual name decide. */
export function findSheet(fileName: string, grids: Grid[], role: Role, settings: SheetSettings): Grid | undefined {
  const setting = `${role}Sheet` as const;
  const wanted = settings[setting];
  const names = (some: Grid[]): string => listed(some.map(({ sheet = '' }) => quote(sheet)));
  if (wanted !== undefined && grids.length > 1) {
    const chosen = grids.find(({ sheet }) => sheet?.toLowerCase() === wanted.toLowerCase());
    if (chosen) return chosen;
    throw InputError.at(
      fileName,
      `There is no sheet ${quote(wanted)}, which "${setting}" names, only ${names(grids)}.`,
    );
  }
  const other = settings[role === 'orders' ? 'fleetSheet' : 'ordersSheet']?.toLowerCase();
  const fitting = grids.filter(
    (grid) => (!other || grid.sheet?.toLowerCase() !== other) && roleOf(grid, settings) === role,
  );
  const visible = preferring(fitting, ({ hidden }) => !hidden);
  const candidates = preferring(visible, ({ sheet = '' }) => USUAL_NAMES[role].test(sheet));
  if (candidates.length <= 1) return candidates[0];
  const cure = `Set "${setting}" in the options to the one that is meant.`;
  throw InputError.at(fileName, `The sheets ${names(candidates)} could each hold the ${role}. ${cure}`);
}

/** As `findSheet`, but falls back on the first sheet with anything in it, whose header will then be found wanting. */
export function requireSheet(fileName: string, grids: Grid[], role: Role, settings: SheetSettings): Grid {
  const filled = grids.filter(({ rows }) => rows.length > 0);
  const other = role === 'orders' ? 'fleet' : 'orders';
  const grid =
    findSheet(fileName, grids, role, settings) ?? preferring(filled, (it) => roleOf(it, settings) !== other)[0];
  if (!grid?.rows.length) throw InputError.at(grid?.name ?? fileName, `It is empty, but should hold the ${role}.`);
  return grid;
}

function preferring(grids: Grid[], isBetter: (grid: Grid) => boolean): Grid[] {
  return grids.some(isBetter) ? grids.filter(isBetter) : grids;
}
