import { needsFleet, readProblem } from '../../shared/formats/index.ts';
import { readSheetFleet } from '../../shared/formats/sheets/read-problem.ts';
import type { InputFile, Reading } from '../../shared/formats/types.ts';
import { InputError } from '../../shared/model/errors.ts';
import type { Options } from '../../shared/model/options.ts';
import { printable, quote } from '../../shared/model/quoting.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { type UsedFile, withoutContent } from '../jobs/submission.ts';
import { currentVersion, readUserFile } from '../store/bucket.ts';

/**
 * One problem from a fleet and sheets of orders. Each sheet goes into `files`, a bad one with its faults.
 * Throws where the fleet is bad, or every sheet.
 */
export async function gatherOrders(
  orderKeys: string[],
  fleet: InputFile,
  options: Options,
  files: UsedFile[],
): Promise<Reading> {
  // Alone first, so that a fault of the fleet is not blamed on every sheet.
  let day = await readSheetFleet(fleet, options);
  resolveProblem(day.problem);
  for (const key of orderKeys) {
    try {
      const file = await readUserFile(key);
      if (!file) continue;
      day = joined(day, await readOrders(file, fleet, options), file.name);
      files.push(withoutContent(file));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const bad = await currentVersion(key);
      if (bad) files.push({ ...bad, faults: error.faults });
      day.warnings.push(
        `${printable(key)} was set aside, and its orders are not planned: ${error.message.split('\n')[0]}`,
      );
    }
  }
  if (files.every(({ faults }) => faults)) throw new InputError(files.flatMap(({ faults }) => faults ?? []));
  return day;
}

async function readOrders(file: InputFile, fleet: InputFile, options: Options): Promise<Reading> {
  if (await needsFleet(file, options)) return readProblem(file, { fleet, options });
  // Whatever is wrong with the file itself says more than the sentence below.
  await readProblem(file, { options });
  throw InputError.at(
    printable(file.name),
    'This is a whole problem, with vehicles of its own. Give a sheet of orders alone.',
  );
}

function joined(day: Reading, sheet: Reading, name: string): Reading {
  // Every sheet has a row 2.
  const hasIds = sheet.columns?.some(({ holds, field }) => holds === 'orders' && field === 'id');
  const orders = sheet.problem.orders.map((order) =>
    hasIds ? order : { ...order, id: `${name.slice(-200)} ${order.id}` },
  );
  const known = new Set(day.problem.orders.map(({ id }) => id));
  const repeated = orders.filter(({ id }) => known.has(id));
  if (repeated.length > 0) {
    const message = (id: string): string => `Order ${quote(id)} is in an earlier file too. Give it once.`;
    throw new InputError(repeated.map(({ id }) => ({ where: printable(name), message: message(id) })));
  }
  // A sheet's location ids follow from their coordinates, so equal ids are one place.
  const locations = new Map([...sheet.problem.locations, ...day.problem.locations].map((place) => [place.id, place]));
  const problem = {
    ...day.problem,
    locations: [...locations.values()],
    orders: [...day.problem.orders, ...orders],
  };
  resolveProblem(problem);
  const columns = [...(sheet.columns ?? []).filter(({ holds }) => holds === 'orders'), ...(day.columns ?? [])];
  return { problem, columns, warnings: [...new Set([...day.warnings, ...sheet.warnings])] };
}
