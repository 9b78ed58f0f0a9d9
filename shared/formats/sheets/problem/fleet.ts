import type { TimeWindow, Vehicle } from '../../../model/problem.ts';
import { counted } from '../../../model/wording.ts';
import { BARE_NUMBER } from '../cells/times.ts';
import { KILOMETRES } from '../cells/units.ts';
import { isFlag, readFlag, readList } from '../cells/words.ts';
import type { Table } from '../table/index.ts';
import { duration, flag, Line, quantity, text } from '../table/line.ts';
import { addressOf } from './addresses.ts';
import { windowFields } from './calendar.ts';
import { AT_FAULT, type Context, compact, type Sourced, unlessEmpty } from './context.ts';
import { readId } from './ids.ts';
import { type Place, placeColumns } from './places.ts';

const OPEN_END = /^(open|none|anywhere|null)$/i;
const LONGEST_DAY_IN_HOURS = 24;

export function readFleet(table: Table, context: Context): Sourced<Vehicle>[] {
  return table.rows.map((row) => {
    const line = new Line(table, row);
    return { value: readVehicle(line, context), lines: [line] };
  });
}

function readVehicle(line: Line, context: Context): Vehicle {
  const id = readId(line, 'vehicle');
  context.vehicles.add(id);
  const [start, end] = ['start_', 'end_'].map((prefix) => readEnd(line, prefix, context));
  const labels = [start, end].flatMap((place) => place?.label ?? []);
  return compact({
    id,
    count: line.read('count', quantity),
    start: start && (start.id ?? AT_FAULT),
    end: end && (end.id ?? AT_FAULT),
    shift: readShift(line, context),
    latestStart: context.calendar.time(line, 'latest_start'),
    capacity: context.amounts.read(line, 'capacity'),
    profile: line.read('profile', text),
    type: line.read('type', text),
    speedFactor: line.read('speed_factor', quantity),
    skills: line.read('skills', (cell) => readList(cell.text)?.map(context.skills.first)),
    maxDuration: readWorkingTime(line, 'max_duration'),
    maxTravelTime: readWorkingTime(line, 'max_travel_time'),
    maxDistance: line.read('max_distance', quantity),
    maxStops: line.read('max_stops', quantity),
    breaks: unlessEmpty(readBreaks(line, context)),
    rests: readRests(line),
    reloads: readReloads(line, context),
    lastInFirstOut: line.read('last_in_first_out', flag),
    costs: unlessEmpty(
      compact({
        fixed: line.read('cost_fixed', quantity),
        perDistance:
          line.read('cost_per_distance', quantity) ?? per(KILOMETRES.get('mile'), line.read('cost_per_mile', quantity)),
        perTravelTime: line.read('cost_per_travel_time', quantity),
        perServiceTime: line.read('cost_per_service_time', quantity),
        perWaiting: line.read('cost_per_waiting', quantity),
        regularTime: readWorkingTime(line, 'regular_time'),
        perOvertime: line.read('cost_per_overtime', quantity),
      }),
    ),
    meta: line.meta([...labels, ...line.table.others]),
  });
}

function readRests(line: Line): Vehicle['rests'] {
  const [afterDriving, afterWorking] = ['rest_after_driving', 'rest_after_working'].map((field) =>
    readWorkingTime(line, field),
  );
  const length = line.read('rest_duration', duration);
  const [limit] = [...line.filled('rest_after_driving'), ...line.filled('rest_after_working')];
  if (limit && line.filled('rest_duration').length === 0)
    line.refuse(limit, 'belongs to a rest with no length. Give rest_duration.');
  return length === undefined ? undefined : compact({ duration: length, afterDriving, afterWorking });
}

/** `reloads` is yes, no, or how many. Any of the other columns says yes too. */
function readReloads(line: Line, context: Context): Vehicle['reloads'] {
  const allowed = line.read('reloads', (cell, notation, column) =>
    isFlag(cell.text) && !BARE_NUMBER.test(cell.text) ? readFlag(cell.text) : quantity(cell, notation, column),
  );
  const depot = readEnd(line, 'reload_', context);
  const named = line.read('reload_locations', (cell) => readList(cell.text)) ?? [];
  const reloads = compact({
    locations: unlessEmpty([...(depot ? [depot.id ?? AT_FAULT] : []), ...named]),
    duration: line.read('reload_duration', duration),
    max: line.read('reload_max', quantity) ?? (typeof allowed === 'number' ? allowed : undefined),
  });
  return (allowed ?? Object.keys(reloads).length > 0) ? reloads : undefined;
}

const per = (size = 1, price: number | undefined): number | undefined => price && price / size;

function readWorkingTime(line: Line, field: string): number | undefined {
  const value = line.read(field, duration);
  const [column] = line.filled(field);
  const { notation, findings } = line.table;
  if (
    value &&
    value <= LONGEST_DAY_IN_HOURS &&
    !column.unit &&
    BARE_NUMBER.test(line.text(column)) &&
    notation.isRealDay
  ) {
    const unit = notation.secondsPerUnit === 1 ? 'second' : 'minute';
    const cure = `If hours are meant, write "${value} h", or add (h) to the header.`;
    findings.warn(field, line.where(column), `This comes to ${counted(value, unit)}. ${cure}`);
  }
  return value;
}

/** A fleet that names no start begins at the depot that the orders list, if they list just one. */
export function startAtDepot(vehicles: Sourced<Vehicle>[], depots: string[]): void {
  for (const { value, lines } of vehicles.filter(({ value }) => value.start === undefined)) {
    const cure =
      'Give start_address, or start_lat and start_lon; or write "open" under start_location to begin at the first stop.';
    if (depots.length === 1) value.start = depots[0];
    else lines[0].table.findings.fault(lines[0].where(), `The vehicle has no start. ${cure}`);
  }
}

/** Null is an open end, and undefined none given. */
function readEnd(line: Line, prefix: string, { places }: Context): Place | null | undefined {
  const address = addressOf(line, prefix);
  const own = placeColumns(line, prefix);
  const columns = own.length > 0 ? own : (address?.columns ?? []);
  if (columns.length === 0) return undefined;
  return columns.every((column) => OPEN_END.test(line.text(column))) ? null : places.read(line, prefix, address);
}

function readShift(line: Line, { calendar }: Context): TimeWindow | undefined {
  const [shift, second] = calendar.windows(line, ['shift_from', 'shift_until', 'shift']);
  if (second) {
    const [column] = [...line.filled('shift'), ...line.filled('shift_from')];
    line.refuse(column, 'makes a second shift. A vehicle has one: give each shift a row of its own.');
  }
  return shift;
}

function readBreaks(line: Line, { calendar, amounts }: Context): NonNullable<Vehicle['breaks']> {
  const fields = windowFields('break_');
  const columns = [...fields, 'break_duration', 'break_max_load'].flatMap((field) => line.filled(field));
  const numbers = [...new Set(columns.map(({ nth }) => nth))].sort((a, b) => a - b);
  return numbers.flatMap((nth) => {
    const own = columns.filter((column) => column.nth === nth);
    if (line.filled('break_duration', nth).length === 0) {
      line.refuse(own[0], `belongs to a break with no length. Give break${nth > 1 ? `_${nth}` : ''}_duration.`);
    }
    const windows = calendar.windows(line, fields, { nth });
    const length = line.read('break_duration', duration, nth);
    const maxLoad = amounts.read(line, 'break_max_load', { nth });
    if (!length && own.length === 1) return [];
    return compact({
      windows: unlessEmpty(windows) ?? [[null, null] as TimeWindow],
      duration: length ?? 0,
      maxLoad,
      ifWorking: line.read('break_if_working', flag, nth),
    });
  });
}
