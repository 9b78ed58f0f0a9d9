import type { Problem, Stop } from '../../../model/problem.ts';
import { isOnEarth } from '../../../model/resolve/locations.ts';
import { readDate } from '../cells/times.ts';
import { readSide, SIDES, type Side } from '../cells/words.ts';
import type { Column, OtherColumn } from '../table/columns.ts';
import type { Table } from '../table/index.ts';
import { duration, flag, type Line, quantity } from '../table/line.ts';
import { addressColumns, addressOf, PREFIXES } from './addresses.ts';
import { windowFields } from './calendar.ts';
import { PLACE } from './common-columns.ts';
import { AT_FAULT, type Context, compact, unlessEmpty } from './context.ts';
import { placeColumns } from './places.ts';

/** The stops that a row gives. `own` is the one that columns such as `lat` and `from`, which name no side, are for. */
export interface RowLayout {
  sides: Side[];
  own?: Side;
}

export function layoutOf(line: Line): RowLayout {
  // Beside coordinates, an address that names no side is only a note for the driver.
  const hasCoordinates = PREFIXES.some((prefix) => placeColumns(line, prefix).length > 0);
  const columnsOf = hasCoordinates ? placeColumns : addressColumns;
  const placed = SIDES.filter((side) => columnsOf(line, `${side}_`).length > 0);
  const [plainPlace] = columnsOf(line, '');
  const [typeColumn] = line.table.byField.get('type') ?? [];
  let own = line.read('type', ({ text }) => readSide(text)) ?? flaggedSide(line);
  if (!own && plainPlace && typeColumn) {
    line.refuse(typeColumn, 'is empty. Write pickup or delivery.');
    return { sides: [] };
  }
  if (plainPlace) own ??= SIDES.findLast((side) => !placed.includes(side));
  const sides = SIDES.filter((side) => side === own || placed.includes(side) || isDescribed(line, side));
  if (sides.length === 0) sides.push('delivery');
  if (sides.length === 1) own = sides[0];

  const plainWindows = windowFields('').flatMap((field) => line.filled(field));
  const homeless = [...(own && !placed.includes(own) ? [] : columnsOf(line, '')), ...(own ? [] : plainWindows)];
  for (const column of homeless) {
    line.refuse(
      column,
      'could be for the pickup or the delivery. Begin the header with one of them, or map it under "columns" in the options.',
    );
  }
  return { sides, own };
}

/** Whether each row is one stop, and says of which kind. */
export const namesSides = ({ byField }: Table): boolean =>
  ['type', 'is_pickup', 'is_delivery'].some((name) => byField.has(name));

function flaggedSide(line: Line): Side | undefined {
  const [isPickup, isDelivery] = SIDES.map((side) => line.read(`is_${side}`, flag));
  if (isPickup && isDelivery)
    line.refuse(line.filled('is_delivery')[0], 'makes the stop a pickup and a delivery at once. Give each a row.');
  if (isPickup || (isDelivery === false && isPickup === undefined)) return 'pickup';
  return (isPickup ?? isDelivery) === undefined ? undefined : 'delivery';
}

/** A window, a service time or an address makes a stop, whether or not it has a place. */
function isDescribed(line: Line, side: Side): boolean {
  const says = (column: Column): boolean => (column.field.isCarried ? /[\p{L}\d]/u : /[1-9]/).test(line.text(column));
  return line.table.known.some((column) => column.field.name.startsWith(`${side}_`) && says(column));
}

export function readStop(line: Line, side: Side, isOwn: boolean, carried: OtherColumn[], context: Context): Stop {
  const prefix = `${side}_`;
  // `service` holds for each stop of its row that has none of its own.
  const either = (field: string): string => (line.filled(prefix + field).length > 0 ? prefix + field : field);
  const placePrefix = [prefix, ...(isOwn ? [''] : [])].find((it) => placeColumns(line, it).length > 0);
  const address = addressOf(line, prefix) ?? (isOwn ? addressOf(line, '') : undefined);
  const isPlaced = placePrefix !== undefined || address;
  const place = isPlaced ? context.places.read(line, placePrefix ?? prefix, address) : reportNoPlace(line, side, isOwn);
  const date = line.read(either('date'), ({ text }, notation) => readDate(text, notation));
  const hasWindows = (it: string): boolean => windowFields(it).some((field) => line.filled(field).length > 0);
  const windowPrefixes = [prefix, ...(isOwn ? [''] : [])].filter(hasWindows);
  // A passenger's appointment is at the end of the ride.
  const [appointment] = [prefix, ...(isOwn || side === 'delivery' ? [''] : [])].flatMap((it) =>
    line.filled(`${it}appointment`),
  );
  const windows =
    appointment && windowPrefixes.length === 0
      ? context.calendar.appointment(line, appointment, date)
      : (windowPrefixes.length > 0 ? windowPrefixes : [prefix]).flatMap((it) =>
          context.calendar.windows(line, windowFields(it), { date }),
        );
  if (appointment && windowPrefixes.length > 0)
    line.table.findings.warn('appointment', line.where(appointment), "This has no effect beside the stop's window.");
  return compact({
    location: place?.id ?? AT_FAULT,
    windows: unlessEmpty(windows),
    service: line.read(`${prefix}service`, duration) ?? line.read('service', duration) ?? context.serviceTime,
    setup: line.read(`${prefix}setup`, duration) ?? line.read('setup', duration),
    serviceByType: unlessEmpty({ ...line.readByType('service'), ...line.readByType(`${prefix}service`) }),
    setupByType: unlessEmpty({ ...line.readByType('setup'), ...line.readByType(`${prefix}setup`) }),
    latenessCost: line.read(either('lateness_cost'), quantity),
    meta: line.meta(place?.label ? [place.label, ...carried] : carried),
  });
}

function reportNoPlace(line: Line, side: Side, isOwn: boolean): undefined {
  const { table } = line;
  const columns = [`${side}_`, ...(isOwn ? [''] : [])].flatMap((prefix) =>
    [...PLACE.map(({ name }) => name), 'address', 'street'].flatMap((name) => table.byField.get(prefix + name) ?? []),
  );
  const cure = columns.length > 0 ? 'Fill that in.' : `Add the column ${side}_address, or ${side}_lat and ${side}_lon.`;
  table.findings.fault(line.where(...columns), `The ${side} has no coordinates and no address. ${cure}`);
}

/** Such a plan looks fine, and cannot be driven. */
export function warnOfInstantStops({ orders, locations }: Problem, { name, findings }: Table): void {
  const stops = orders.flatMap(({ pickup, delivery }) => [pickup, delivery]).filter((stop) => stop !== undefined);
  const instant = stops.filter(
    ({ service, setup, serviceByType, setupByType }) =>
      (service ?? setup ?? serviceByType ?? setupByType) === undefined,
  );
  if (instant.length === 0 || !locations.some(isOnEarth)) return;
  const which =
    instant.length === stops.length
      ? 'The stops have'
      : `${instant.length} of the ${stops.length} stops ${instant.length > 1 ? 'have' : 'has'}`;
  const cure = 'Give one in a column "service", or for all with --service-time or "serviceTime" in the options.';
  findings.warn('no service', name, `${which} no service time, so they take no time. ${cure}`);
}
