import type { Findings } from '../../../model/findings.ts';
import type { StopType } from '../../../model/plan.ts';
import type { Problem } from '../../../model/problem.ts';
import { quote } from '../../../model/quoting.ts';
import { vehicleIds } from '../../../model/resolve/vehicles.ts';
import { parseSide } from '../cells/words.ts';
import type { Grid } from '../grid/types.ts';
import { readColumns } from '../table/columns.ts';
import { findHeaderRow } from '../table/header-row.ts';
import { bodyOf } from '../table/rows.ts';
import { field, vocabularyOf } from '../table/vocabulary.ts';
import { IdLookup } from './id-lookup.ts';
import { STAMP_COLUMN } from './names.ts';
import { readStamp, type Stamp } from './stamp.ts';

export interface PlanRow {
  where: string;
  /** Undefined where the order is unserved. */
  vehicle?: string;
  /** Undefined where the row names only the order. */
  type?: StopType;
  order?: string;
  /** Of a reload. */
  location?: string;
  number?: number;
  stamp?: Stamp;
}

export interface Ids {
  vehicles: IdLookup;
  orders: IdLookup;
  locations: Set<string>;
}

const PLAN_COLUMNS = vocabularyOf(
  [
    field('vehicle', 'text', 'vehicle id'),
    field('stop', 'text', 'stop number, sequence, seq'),
    field('type', 'text', 'stop type, action'),
    field('order', 'text', 'order id'),
    field(STAMP_COLUMN, 'text'),
    field('location', 'text'),
  ].map((member) => ({ ...member, bestWins: true })),
);
const WITHOUT_ORDER: StopType[] = ['start', 'break', 'reload', 'end'];

export function idsOf({ vehicles, orders, locations }: Problem): Ids {
  return {
    vehicles: new IdLookup(vehicles.flatMap(vehicleIds)),
    orders: new IdLookup(orders.map(({ id }) => id)),
    locations: new Set(locations.map(({ id }) => id)),
  };
}

/** Undefined where the sheet is no run sheet: it needs the columns `vehicle` and `order`. */
export function readPlanRows(grid: Grid, ids: Ids, findings: Findings): PlanRow[] | undefined {
  const rules = { vocabulary: PLAN_COLUMNS, mapping: new Map() };
  const header = findHeaderRow(grid, rules.vocabulary, rules.mapping);
  const { known } = readColumns(header, [], rules, { findings, where: grid.name });
  const indexes = new Map(known.map((column) => [column.field.name, column.index]));
  if (!indexes.has('vehicle') || !indexes.has('order')) return undefined;

  return bodyOf(grid, header, findings).flatMap(({ number, cells }): PlanRow[] => {
    const where = `${grid.name} row ${number}`;
    const [vehicle, stop, typeText, order, stampText, place] = PLAN_COLUMNS.names.map(
      (name) => cells[indexes.get(name) ?? -1]?.text ?? '',
    );
    // A note or a sum. Were it a stop, the checker would miss its order.
    if (!typeText && !order && !stampText) return [];
    const type = parseSide(typeText) ?? WITHOUT_ORDER.find((name) => name === typeText.toLowerCase());
    const needsOrder = !type || !WITHOUT_ORDER.includes(type);
    if (typeText && !type) {
      findings.fault(
        `${where}, type`,
        `${quote(typeText)} is no kind of stop. Write start, pickup, delivery, break, reload or end.`,
      );
      return [];
    }
    const stamp = readStamp(stampText);
    const orderId = needsOrder ? ids.orders.find(order, stamp?.order) : undefined;
    if (orderId === '') {
      findings.fault(`${where}, order`, 'The cell is empty. Name the order, or delete the row.');
      return [];
    }
    return [
      {
        where,
        vehicle: ids.vehicles.find(vehicle, stamp?.vehicle) || undefined,
        type,
        order: orderId,
        location: type === 'reload' ? [place, place.replace(/^'/, '')].find((id) => ids.locations.has(id)) : undefined,
        number: /^\d+([.,]\d+)?$/.test(stop) ? Number(stop.replace(',', '.')) : undefined,
        stamp,
      },
    ];
  });
}
