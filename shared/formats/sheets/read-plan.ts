import { InputError } from '../../model/errors.ts';
import { Findings } from '../../model/findings.ts';
import { LIMITS } from '../../model/limits.ts';
import type { OutlineStop, PlanOutline } from '../../model/plan.ts';
import type { Problem } from '../../model/problem.ts';
import { printable } from '../../model/quoting.ts';
import { counted } from '../../model/wording.ts';
import type { InputFile } from '../types.ts';
import { readGrids } from './grid/index.ts';
import { SUMMARY_SHEET, UNSERVED_SHEET } from './plan/names.ts';
import { idsOf, type PlanRow, readPlanRows } from './plan/plan-rows.ts';
import { inSequence } from './plan/sequence.ts';
import { fingerprint, routeFingerprint } from './plan/stamp.ts';

type Route = PlanOutline['routes'][number];

/**
 * Reads run sheets back after a dispatcher has had them. A route whose rows are as they were written keeps its exact
 * times. Any other has none, and the checker then compares the plan's cost with the former one in `summary`.
 */
export async function readSheetPlan(file: InputFile, problem: Problem): Promise<PlanOutline> {
  const findings = new Findings();
  const rows = await rowsOf(file, problem, findings);
  const byVehicle = new Map<string, PlanRow[]>();
  for (const row of rows) {
    if (!row.vehicle) continue;
    const own = byVehicle.get(row.vehicle) ?? [];
    own.push(row);
    byVehicle.set(row.vehicle, own);
  }
  const withPickup = new Set(problem.orders.filter(({ pickup }) => pickup).map(({ id }) => id));
  const versions = [...byVehicle].map(([vehicle, own]) =>
    routeOf(vehicle, inSequence(vehicle, own, findings), withPickup),
  );
  findings.throwFaults();

  const driven = versions.filter(({ bare, exact }) => exact || bare.stops.some(({ order }) => order));
  const former = rows.find(({ stamp }) => stamp?.start)?.stamp?.start;
  // With a route gone and all others untouched, their times would make the former cost a false statement.
  const keepTimes = driven.length === former?.routes || driven.some(({ exact }) => !exact);
  const onRoutes = new Set(rows.flatMap(({ vehicle, order }) => (vehicle ? order : [])));
  const unserved = new Set(rows.flatMap(({ order }) => (order && !onRoutes.has(order) ? order : [])));
  return {
    routes: driven.map(({ bare, exact }) => (keepTimes && exact) || bare),
    unserved: [...unserved].map((order) => ({ order })),
    ...(former && driven.length > 0 && { summary: { cost: former.cost } }),
  };
}

async function rowsOf(file: InputFile, problem: Problem, findings: Findings): Promise<PlanRow[]> {
  const ids = idsOf(problem);
  const grids = await readGrids(file, LIMITS.lines);
  if (grids.some(({ isCutOff }) => isCutOff))
    throw InputError.at(printable(file.name), `A plan's sheet may have at most ${counted(LIMITS.lines, 'row')}.`);
  const sheets = grids.flatMap((grid) => {
    const rows = grids.length > 1 && grid.sheet === SUMMARY_SHEET ? undefined : readPlanRows(grid, ids, findings);
    return rows ? [{ name: grid.sheet, rows }] : [];
  });
  if (sheets.length === 0) {
    const cure = 'Start from a plan that Tandem wrote as CSV or xlsx.';
    throw InputError.at(printable(file.name), `This is no plan: it lacks the columns "vehicle" and "order". ${cure}`);
  }
  return sheets.flatMap(({ name, rows }) => (sheets.length > 1 ? adopted(rows, name) : rows));
}

/** A row that was pasted onto another sheet belongs to that sheet's vehicle, unless its own cell was changed too. */
function adopted(rows: PlanRow[], sheet: string | undefined): PlanRow[] {
  const starts = rows.filter(({ type }) => type === 'start');
  const isUnserved = sheet === UNSERVED_SHEET;
  if (starts.length !== 1 && !isUnserved) return rows;
  const vehicle = isUnserved ? undefined : starts[0].vehicle;
  const follows = (row: PlanRow): boolean =>
    row.stamp ? row.stamp.vehicle === fingerprint(row.vehicle) : !row.vehicle;
  return rows.map((row) => (follows(row) ? { ...row, vehicle } : row));
}

/** A row that names no type is an order's pickup the first time, and its delivery after that. */
function routeOf(vehicle: string, rows: PlanRow[], awaitingPickup: Set<string>): { bare: Route; exact?: Route } {
  const stops = rows.map(({ type, order, location }): OutlineStop => {
    const isFirst = awaitingPickup.delete(order ?? '');
    return { type: type ?? (isFirst ? 'pickup' : 'delivery'), ...(order && { order }), ...(location && { location }) };
  });
  const timed = stops.map((stop, index) => ({ ...stop, ...rows[index].stamp?.times }));
  const isUntouched = routeFingerprint(vehicle, timed) === rows[0].stamp?.start?.route;
  return { bare: { vehicle, stops }, exact: isUntouched ? { vehicle, stops: timed } : undefined };
}
