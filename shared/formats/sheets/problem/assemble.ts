import type { Fault } from '../../../model/errors.ts';
import type { Findings } from '../../../model/findings.ts';
import type { Problem, Vehicle } from '../../../model/problem.ts';
import type { SheetSettings } from '../../../model/sheet-settings.ts';
import { modeNamed } from '../../../travel/road/modes.ts';
import type { Grid } from '../grid/types.ts';
import type { ColumnRules } from '../table/columns.ts';
import { mappingOf } from '../table/header-row.ts';
import { readTable, type Table } from '../table/index.ts';
import { reviewNumbers } from './addresses.ts';
import { Calendar } from './calendar.ts';
import { type Context, compact, type Sourced } from './context.ts';
import { readFleet } from './fleet.ts';
import { FLEET_COLUMNS } from './fleet-columns.ts';
import { checkHeaders, warnOfOtherColumns } from './header-findings.ts';
import { orderColumnsFor, reviewOrders } from './order-columns.ts';
import { readOrders } from './orders.ts';
import { Places } from './places.ts';
import { checkSettings } from './settings.ts';
import { Spellings } from './spellings.ts';
import { checkProblem } from './trace.ts';

export interface Sheets {
  /** Absent where only the fleet is read. */
  orders?: Grid;
  /** Absent where it could not be had, which has been reported. */
  fleet?: Grid;
}

/** Reads as far as it can and throws every fault at once, those between fields too. */
export function assembleProblem(sheets: Sheets, settings: SheetSettings, findings: Findings): Problem {
  const context: Context = {
    places: new Places(settings),
    calendar: new Calendar(),
    skills: new Spellings(),
    vehicles: new Spellings(),
  };
  const mapping = mappingOf(settings.columns);
  const tables: Table[] = [];
  const read = <T>(grid: Grid | undefined, rules: ColumnRules, place: string, rows: (table: Table) => T[]): T[] => {
    if (!grid) return [];
    const table = readTable(grid, rules, settings, findings);
    tables.push(table);
    warnOfOtherColumns(table, rules.vocabulary);
    return checkHeaders(table, place) ? rows(table) : [];
  };

  const vehicles = read(
    sheets.fleet,
    { vocabulary: FLEET_COLUMNS, mapping, review: reviewNumbers },
    'start_address, or start_lat and start_lon',
    (table) => readFleet(table, context),
  );
  const types = vehicles.flatMap(({ value }) => value.type ?? []);
  const rules = { vocabulary: orderColumnsFor(dimensionsOf(vehicles)), mapping, types, review: reviewOrders };
  const orders = read(
    sheets.orders,
    rules,
    'address, or lat and lon (pickup_address, delivery_lat and so on)',
    (table) => {
      if (table.rows.length === 0) findings.warn('no orders', table.name, 'There are no orders below the header.');
      return readOrders(table, context);
    },
  );
  checkSettings(settings, sheets.orders && sheets.fleet ? tables : undefined, findings);

  const { name, timeZone, timeUnit, countServed, windowEnd, travel } = settings;
  const profiles = profilesFor(valuesOf(vehicles), settings);
  const date = context.calendar.date(settings, findings);
  const { locations } = context.places;
  const problem = compact<Problem>({
    ...{ name, date, timeZone, timeUnit, countServed, windowEnd, travel, profiles, locations },
    vehicles: valuesOf(vehicles),
    orders: valuesOf(orders),
  });
  const sheetNames = new Map([
    ['orders', sheets.orders?.name ?? ''],
    ['vehicles', sheets.fleet?.name ?? ''],
  ]);
  checkProblem(problem, { orders, vehicles, places: context.places, sheets: sheetNames }, findings);
  findings.faults.sort(byRow);
  findings.throwFaults();
  return problem;
}

/** A fleet may name a kind of road user, such as "truck", that the options do not list. */
function profilesFor(fleet: Vehicle[], { profiles }: SheetSettings): Problem['profiles'] {
  const implied = fleet.flatMap(({ profile }) => (profile && modeNamed(profile) ? [[profile, { type: 'road' }]] : []));
  return implied.length > 0 && !profiles ? Object.fromEntries(implied) : profiles;
}

/** People mend a sheet from top to bottom. */
function byRow(a: Fault, b: Fault): number {
  const [first, second] = [a, b].map(({ where }) => where.replace(/( row \d+),.*/, '$1'));
  return first.localeCompare(second, 'en', { numeric: true });
}

function dimensionsOf(vehicles: Sourced<Vehicle>[]): string[] {
  const named = vehicles.flatMap(({ value: { capacity } }) =>
    typeof capacity === 'object' ? Object.keys(capacity) : [],
  );
  return [...new Set(named)];
}

function valuesOf<T>(sourced: Sourced<T>[]): T[] {
  return sourced.map(({ value }) => value);
}
