import { InputError } from '../../../model/errors.ts';
import type { Findings } from '../../../model/findings.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Order, Problem, Vehicle } from '../../../model/problem.ts';
import type { SheetColumn } from '../../../model/sheet-columns.ts';
import type { SheetSettings } from '../../../model/sheet-settings.ts';
import { counted } from '../../../model/wording.ts';
import { modeNamed } from '../../../travel/road/modes.ts';
import type { Grid } from '../grid/types.ts';
import type { ColumnRules } from '../table/columns.ts';
import { mappingOf } from '../table/header-row.ts';
import { readTable, type Table } from '../table/index.ts';
import { reviewNumbers } from './addresses.ts';
import { Amounts } from './amounts.ts';
import { Calendar } from './calendar.ts';
import { type Context, compact, type Sourced } from './context.ts';
import { withoutDepots } from './depot-rows.ts';
import { describeColumns } from './describe.ts';
import { readFleet, startAtDepot } from './fleet.ts';
import { FLEET_COLUMNS } from './fleet-columns.ts';
import { checkPlaces, refusePlan, warnOfColumns } from './header-findings.ts';
import { ORDER_COLUMNS, orderColumnsFor } from './order-columns.ts';
import { readOrders, tooManyOrders } from './orders.ts';
import { Places } from './places.ts';
import { reviewOrders } from './review.ts';
import { checkSettings } from './settings.ts';
import { Spellings } from './spellings.ts';
import { warnOfInstantStops } from './stops.ts';
import { checkProblem } from './trace.ts';
import { type Suspect, suspectsIn } from './unused-columns.ts';

export interface Sheets {
  /** Absent where only the fleet is read. */
  orders?: Grid;
  /** Absent where it could not be had, which has been reported. */
  fleet?: Grid;
}

/** Reads as far as it can. Every fault goes to `findings`, those between fields too. */
export function assembleProblem(
  sheets: Sheets,
  settings: SheetSettings,
  findings: Findings,
): { problem: Problem; columns: SheetColumn[] } {
  refuseCutOff(sheets);
  const context: Context = {
    places: new Places(settings),
    calendar: new Calendar(settings.timeTolerance),
    amounts: new Amounts(),
    serviceTime: settings.serviceTime,
    skills: new Spellings(),
    vehicles: new Spellings(),
  };
  const tableOf = (grid: Grid | undefined, rules: Omit<ColumnRules, 'mapping'>): Table | undefined => {
    const table =
      grid && readTable(grid, { ...rules, mapping: mappingOf(settings, grid === sheets.fleet) }, settings, findings);
    if (table) refusePlan(table);
    return table;
  };

  const fleet = tableOf(sheets.fleet, { vocabulary: FLEET_COLUMNS, review: reviewNumbers });
  const vehicles = fleet ? readFleet(fleet, context) : [];
  const { dimensions } = context.amounts;
  const table = tableOf(sheets.orders, {
    vocabulary: orderColumnsFor(dimensions.filter(Boolean)),
    types: vehicles.flatMap(({ value }) => value.type ?? []),
    review: (known, rows) => reviewOrders(known, rows, dimensions, settings),
  });
  const hasAmounts = (it: Table | undefined): boolean =>
    it?.known.some(({ field }) => field.kind === 'amount') ?? false;
  const suspectsOf = (it: Table): Suspect[] => {
    const isFleet = it === fleet;
    const lacksAmounts = !hasAmounts(it) && hasAmounts(isFleet ? table : fleet);
    return suspectsIn(it, { vocabulary: isFleet ? FLEET_COLUMNS : ORDER_COLUMNS, isFleet, lacksAmounts });
  };
  const { orders, depots } =
    table && checkPlaces(table, () => suspectsOf(table))
      ? readRows(table, vehicles, context)
      : { orders: [], depots: [] };
  const mayStart = !fleet || depots.length === 1 || checkPlaces(fleet, () => suspectsOf(fleet));
  if (mayStart) startAtDepot(vehicles, depots);

  const tables = [table, fleet].filter((it) => it !== undefined);
  const columns = tables.flatMap((it) => {
    const suspects = suspectsOf(it);
    warnOfColumns(it, suspects, it === fleet ? 'vehicle' : 'order');
    return describeColumns(it, it === fleet ? 'fleet' : 'orders', suspects, context.amounts);
  });
  checkSettings(settings, tables.length === 2 ? tables : undefined, findings);

  const { name, timeZone, timeUnit, countServed, windowEnd, travel, incompatible, balance } = settings;
  const profiles = profilesFor(valuesOf(vehicles), settings);
  const date = context.calendar.date(settings, findings);
  const { locations } = context.places;
  const problem = compact<Problem>({
    ...{ name, date, timeZone, timeUnit, countServed, windowEnd, travel, profiles, incompatible, balance, locations },
    vehicles: valuesOf(vehicles),
    orders: valuesOf(orders),
  });
  const sheetNames = new Map([
    ['orders', sheets.orders?.name ?? ''],
    ['vehicles', sheets.fleet?.name ?? ''],
  ]);
  checkProblem(problem, { orders, vehicles, places: context.places, sheets: sheetNames }, findings);
  if (table) warnOfInstantStops(problem, table);
  return { problem, columns };
}

function readRows(
  table: Table,
  vehicles: Sourced<Vehicle>[],
  context: Context,
): { orders: Sourced<Order>[]; depots: string[] } {
  if (table.rows.length === 0) table.findings.warn('no orders', table.name, 'There are no orders below the header.');
  const { lines, depots } = withoutDepots(table, valuesOf(vehicles), context);
  return { orders: readOrders(table, lines, context), depots };
}

function refuseCutOff({ orders, fleet }: Sheets): void {
  const size = ({ rows }: Grid): string =>
    rows.length > LIMITS.rows ? counted(LIMITS.rows, 'row') : counted(LIMITS.values, 'cell');
  if (orders?.isCutOff) throw tooManyOrders(orders.name, `There are over ${size(orders)}`);
  if (fleet?.isCutOff)
    throw InputError.at(
      fleet.name,
      `There are over ${size(fleet)}; the limit is ${counted(LIMITS.vehicles, 'vehicle')}.`,
    );
}

/** A fleet may name a kind of road user, such as "truck", that the options do not list. */
function profilesFor(fleet: Vehicle[], { profiles }: SheetSettings): Problem['profiles'] {
  const implied = fleet.flatMap(({ profile }) => (profile && modeNamed(profile) ? [[profile, { type: 'road' }]] : []));
  return implied.length > 0 && !profiles ? Object.fromEntries(implied) : profiles;
}

function valuesOf<T>(sourced: Sourced<T>[]): T[] {
  return sourced.map(({ value }) => value);
}
