// From what the dispatcher has given to a problem, with all that is doubtful or wrong on the way.

import { readColumns, readProblem } from '../../shared/formats/index.ts';
import { recognise } from '../../shared/formats/recognise.ts';
import { openBook, ownFleet, typedFleet } from '../../shared/formats/sheets/book.ts';
import { requireSheet } from '../../shared/formats/sheets/problem/choose-sheets.ts';
import type { InputFile } from '../../shared/formats/types.ts';
import { InputError } from '../../shared/model/errors.ts';
import type { Options } from '../../shared/model/options.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { resolveProblem } from '../../shared/model/resolve/index.ts';
import { refuseAddressesUnplaced } from '../../shared/travel/addresses/locate.ts';
import type { Means } from '../searchers.ts';
import type { DayFiles } from './files.ts';
import type { Findings, Inputs, Upload } from './format.ts';
import { withAdded } from './order-form.ts';

export interface Read {
  findings: Findings;
  /** It may be there despite faults, so that its addresses can be shown and mended. */
  problem?: Problem;
}

export async function readInputs(inputs: Inputs, files: DayFiles, { geography, searcher }: Means): Promise<Read> {
  const { options, added, cancelled } = inputs;
  const findings: Findings = { isSheet: true, columns: [], faults: [], warnings: [] };
  let problem: Problem | undefined;
  try {
    const [orders, fleet] = await Promise.all([fileOf(inputs.orders, files), fileOf(inputs.fleet, files)]);
    findings.isSheet = !orders || recognise(orders).kind === 'sheet';
    if (findings.isSheet) findings.fleet = await fleetTable(orders, fleet, options);
    if (!orders) return { findings };
    const reading = await readProblem(orders, { fleet, options }).catch(async (error) => {
      if (findings.isSheet) Object.assign(findings, await readColumns(orders, { fleet, options }));
      throw error;
    });
    Object.assign(findings, { columns: reading.columns ?? [], warnings: reading.warnings, from: reading.from });

    // A newer sheet may have caught up with an order that was added by hand.
    const ids = new Set(reading.problem.orders.map(({ id }) => id));
    const whole = withAdded(
      reading.problem,
      added.filter(({ order }) => !ids.has(order.id)),
    );
    const wanted = whole.orders.filter(({ id }) => !cancelled.includes(id));
    const kept = inputs.kept.filter(({ order }) => !wanted.some(({ id }) => id === order.id));
    const open = withAdded({ ...whole, orders: wanted }, kept);
    // The pins of all days are remembered, so those that have no effect today are no news.
    const settled = geography.settle({ ...open, objective: options.objective ?? open.objective }, options.pins).problem;
    const located = await geography.locate(settled);
    problem = located.problem;
    if (!searcher.isRemote) refuseAddressesUnplaced(problem);
    findings.warnings = [
      ...kept.map(({ warning }) => warning),
      ...reading.warnings,
      ...located.warnings,
      ...resolveProblem(problem).warnings,
    ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    findings.faults = error.faults;
  }
  return { findings, problem };
}

export async function fileOf(upload: Upload | undefined, files: DayFiles): Promise<InputFile | undefined> {
  return upload && { name: upload.name, bytes: await files.bytes(upload.file) };
}

async function fleetTable(
  orders: InputFile | undefined,
  fleet: InputFile | undefined,
  options: Options,
): Promise<Findings['fleet']> {
  const file = fleet ?? orders;
  const book = file && (await openBook(file, options));
  const grid = book && (fleet ? requireSheet(book.name, book.grids, 'fleet', options) : ownFleet(book, options));
  return grid && { ...typedFleet(grid, options), delimiter: grid.delimiter };
}
