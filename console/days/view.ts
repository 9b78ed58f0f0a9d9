// A day as the page shows it.
import { FLEET_COLUMNS } from '../../shared/formats/sheets/problem/fleet-columns.ts';
import { ORDER_COLUMNS } from '../../shared/formats/sheets/problem/order-columns.ts';
import type { Backdrop } from '../../shared/model/backdrop.ts';
import { Findings } from '../../shared/model/findings.ts';
import { defaultTime } from '../../shared/model/options.ts';
import type { Plan } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import { dimensionsOf } from '../../shared/model/resolve/amounts.ts';
import { vehicleIds } from '../../shared/model/resolve/vehicles.ts';
import type { SheetColumn } from '../../shared/model/sheet-columns.ts';
import type { ReportData } from '../../shared/report/data.ts';
import { gatherData } from '../../shared/report/gather.ts';
import { withAddressesOf } from '../../shared/travel/addresses/locate.ts';
import type { DayView, Setup } from '../protocol.ts';
import type { Means } from '../searchers.ts';
import { faultsInPagesWords, inPagesWords } from '../wording.ts';
import { doubtfulAddresses, isUnsought } from './addresses.ts';
import type { Day } from './day.ts';
import { settingsOf } from './options.ts';
import { isBroken, resolvedOnce } from './plans.ts';

const USUAL_DIMENSIONS = ['kg', 'm3', 'pallets'];
/** Only the reader can tell whether a bare number is a house's. */
const UNCHOOSABLE = /^((pickup|delivery|start|end)_)?number$/;
const FAULTS_LISTED = 50;

const NO_TOTALS = { cost: 0, distance: 0, travelTime: 0, waiting: 0, lateness: 0, duration: 0 };
const NO_PLAN: Plan = {
  version: 1,
  summary: { served: 0, unserved: 0, profit: 0, vehicles: 0, ...NO_TOTALS },
  routes: [],
  unserved: [],
  warnings: [],
  tradeOff: [],
};

/** `held` is the key of the drawing that the page has. */
export async function viewOf(day: Day, { geography }: Means, held: string | undefined): Promise<DayView> {
  const { id, files, manifest, current } = day;
  const { planned, locks } = current;
  const plan = planned && (await files.get<Plan>(planned.plan));
  const basis = planned && (await files.get<Problem>(planned.basis));
  const { problem } = await day.read();
  const drawingKey = planned?.plan ?? current.problem;
  const shown = basis ?? problem;
  return {
    id,
    name: manifest.name,
    stamp: manifest.stamp,
    lastAction: manifest.revisions.length > 1 ? current.action : undefined,
    setup: await setupOf(day, plan),
    planned: planned &&
      plan &&
      basis && {
        isOutdated: planned.basis !== current.problem,
        isBroken: isBroken(plan, planned),
        at: planned.at,
        vehicles: basis.vehicles.flatMap(vehicleIds),
        locks,
      },
    drawingKey,
    drawing: shown && drawingKey !== held ? drawingOf(shown, plan) : undefined,
    backdropKey: (await geography.sourcesFor()).backdrop && (current.problem ?? planned?.basis),
  };
}

function drawingOf(problem: Problem, plan: Plan | undefined): ReportData | undefined {
  if (plan) {
    const located = problem.locations.some(isUnsought) ? withAddressesOf(plan, problem) : problem;
    const data = gatherData({ problem: located, plan }, resolvedOnce(located));
    const unserved = data.unserved.map((entry) => ({ ...entry, message: inPagesWords(entry.message) }));
    return { ...data, unserved, warnings: data.warnings.map(inPagesWords), search: undefined };
  }
  // A vehicle's address that was not found is a fault, but the map is needed to mend it.
  const locations = problem.locations.map(({ unmatched: _lost, ...location }) => location);
  return new Findings().attempt(() => gatherData({ problem: { ...problem, locations }, plan: NO_PLAN }));
}

async function setupOf(day: Day, plan: Plan | undefined): Promise<Setup> {
  const { orders, fleet, options, added, cancelled } = await day.inputs();
  const { problem, findings } = await day.read();
  const { isSheet, columns, faults, warnings } = findings;
  const dimensions = problem ? dimensionsOf(problem, new Findings()) : [];
  const more = faults.length - FAULTS_LISTED;
  return {
    files: { orders: orders?.name, fleet: fleet?.name },
    isSheet,
    orders: problem?.orders.length ?? 0,
    dimensions,
    timeUnit: problem?.timeUnit ?? 'minutes',
    columns,
    fields: {
      orders: fieldsAmong(ORDER_COLUMNS.names, 'load', dimensions, columns),
      fleet: fieldsAmong(FLEET_COLUMNS.names, 'capacity', dimensions, columns),
    },
    fleet: findings.fleet,
    settings: settingsOf(options),
    // A service may have looked them up.
    addresses: problem ? doubtfulAddresses(plan ? withAddressesOf(plan, problem) : problem, faults.length > 0) : [],
    faults: [
      ...faultsInPagesWords(faults.slice(0, FAULTS_LISTED)),
      ...(more > 0 ? [{ where: '', message: `… and ${more} more.` }] : []),
    ],
    warnings: warnings.map(inPagesWords),
    added: added.map(({ order }) => order.id).filter((id) => !cancelled.includes(id)),
    cancelled,
    defaultSeconds: options.time ?? defaultTime(problem ?? { orders: [] }),
  };
}

/** The amount is offered for each dimension that either sheet names, and some usual ones. */
function fieldsAmong(names: string[], amount: string, dimensions: string[], columns: SheetColumn[]): string[] {
  const inColumns = columns.flatMap(({ field }) => /^(?:load|capacity)_(.+)/.exec(field ?? '')?.[1] ?? []);
  const named = [...dimensions, ...inColumns, ...USUAL_DIMENSIONS].filter(Boolean).map((name) => `${amount}_${name}`);
  return [
    ...new Set(
      names.filter((name) => !UNCHOOSABLE.test(name)).flatMap((name) => (name === amount ? [name, ...named] : name)),
    ),
  ];
}

/** Around the day's places, and the candidates for those that were not found. */
export async function backdropOf(day: Day, { geography }: Means): Promise<Backdrop | undefined> {
  const file = day.current.problem ?? day.current.planned?.basis;
  const { locations = [] } = file ? await day.files.get<Problem>(file) : {};
  const places = locations.flatMap(({ lat, lon, unmatched }) =>
    lat === undefined || lon === undefined ? (unmatched?.candidates ?? []) : { lat, lon },
  );
  return places.length > 0 ? (await geography.sourcesFor()).backdrop?.(places) : undefined;
}
