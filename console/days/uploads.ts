// Files that were dropped on the page.
import { readColumns, readOptions } from '../../shared/formats/index.ts';
import { parseJson } from '../../shared/formats/json.ts';
import { recognise } from '../../shared/formats/recognise.ts';
import { openBook, ownFleet, roleOfBook } from '../../shared/formats/sheets/book.ts';
import type { InputFile } from '../../shared/formats/types.ts';
import { InputError } from '../../shared/model/errors.ts';
import type { Options } from '../../shared/model/options.ts';
import { printable, quote } from '../../shared/model/quoting.ts';
import { isObject } from '../../shared/model/values.ts';
import type { Role } from '../protocol.ts';
import type { DayFiles } from './files.ts';
import type { Inputs, Upload } from './format.ts';
import type { Memory } from './memory.ts';
import { fileOf } from './reading.ts';

export interface Dropped extends InputFile {
  /** Where it was dropped. Otherwise its content decides, and its name where that leaves a doubt. */
  role?: Role;
}

const FLEETS_NAME = /fleet|vehicle|fahrzeug|flott?[ea]|fuhrpark|v[eé]h[ií]cul/i;
const PROBLEMS_KEYS = ['orders', 'vehicles', 'jobs', 'shipments', 'routes'];

/** The inputs with these files, and with what is remembered for all that they leave open. */
export async function withDropped(
  inputs: Inputs,
  dropped: Dropped[],
  files: DayFiles,
  memory?: Memory,
): Promise<Inputs> {
  const given = await byRole(dropped);
  const orders = given.orders ?? (await fileOf(inputs.orders, files));
  const isSheet = !orders || recognise(orders).kind === 'sheet';
  const isFirst = !inputs.orders && given.orders;
  const filed = given.options && readOptions(given.options);
  const options: Options = {
    ...(isFirst && memory?.options(isSheet)),
    ...inputs.options,
    ...(filed?.columns && { fleetColumns: undefined }),
    ...filed,
  };
  const needsFleet = !given.orders || (isSheet && !ownFleet(await openBook(given.orders, options), options));
  const held = needsFleet || !inputs.fleet?.isRemembered ? inputs.fleet : undefined;
  const remembered = given.orders && needsFleet && !held ? memory?.fleet : undefined;
  const fleet = given.fleet ?? remembered;
  // An options file with `columns` speaks for both sheets.
  if (memory && orders && isSheet && (!options.columns || options.fleetColumns)) {
    const unmapped = { ...options, columns: undefined, fleetColumns: undefined };
    const sheets = { fleet: fleet ?? (await fileOf(held, files)), options: unmapped };
    // What keeps the columns from being read is told when the day is.
    const { columns } = await readColumns(orders, sheets).catch(() => ({ columns: [] }));
    options.columns = { ...memory.mappingFor(columns, 'orders'), ...options.columns };
    options.fleetColumns = { ...memory.mappingFor(columns, 'fleet'), ...options.fleetColumns };
  }
  const stored = async (file: InputFile): Promise<Upload> => ({
    name: file.name,
    file: await files.putBytes(file.bytes),
  });
  return {
    ...inputs,
    options,
    orders: given.orders ? await stored(given.orders) : inputs.orders,
    fleet: fleet ? { ...(await stored(fleet)), isRemembered: !given.fleet } : held,
    cancelled: inputs.cancelled.filter((id) => !(given.orders && isNamedByRow(id))),
  };
}

/** In another sheet, such a name is another order's. */
export const isNamedByRow = (id: string): boolean => /^row \d+$/.test(id);

async function byRole(dropped: Dropped[]): Promise<Partial<Record<Role | 'options', InputFile>>> {
  if (dropped.length === 0) throw InputError.at('', 'No file came. Drop a sheet of orders.');
  const sorted: Partial<Record<Role | 'options', InputFile>> = {};
  for (const file of dropped) {
    const role = await roleOf(file, dropped.length > 1);
    const rival = sorted[role];
    if (rival)
      throw InputError.at(
        printable(file.name),
        `This and ${quote(rival.name)} both seem to hold the ${role}. Drop them one by one, each in its place.`,
      );
    sorted[role] = file;
  }
  return sorted;
}

/** A file that cannot be opened at all is refused here, before it becomes part of a day. */
async function roleOf(file: Dropped, hasCompany: boolean): Promise<Role | 'options'> {
  if (file.bytes.length === 0) throw InputError.at(printable(file.name), 'The file is empty.');
  const content = recognise(file);
  if (content.kind === 'sheet' || file.role === 'fleet') {
    const book = await openBook(file, {});
    const byHeaders = roleOfBook(book);
    const isNamedFleet =
      book.grids.length === 1 && FLEETS_NAME.test(file.name) && !/order|auftr|job|deliver/i.test(file.name);
    // A fleet with only an id and a place looks like orders, but then the orders come with it.
    return file.role ?? (isNamedFleet && (!byHeaders || hasCompany) ? 'fleet' : (byHeaders ?? 'orders'));
  }
  const value = content.kind === 'json' ? parseJson(content.text, file.name) : undefined;
  return isObject(value) && !PROBLEMS_KEYS.some((key) => key in value) ? 'options' : 'orders';
}
