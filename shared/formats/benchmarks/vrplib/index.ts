// VRPLIB, with the sections that PyVRP adds. Nodes are renumbered from 0, as in the published solutions.
import { LIMITS } from '../../../model/limits.ts';
import type { Order, Problem } from '../../../model/problem.ts';
import { printable, quote } from '../../../model/quoting.ts';
import type { Reading } from '../../types.ts';
import { type Row, VrplibFile } from './file.ts';
import { type Fleet, readFleet } from './fleet.ts';
import { readMatrix } from './matrix.ts';

const UNROUNDED = 'Distances are not rounded, so costs differ a little from published ones that are.';
const RELOADS =
  'Each order is picked up at the depot once it is released, so a vehicle may call there before it is empty.';
/** These ask for something that no key of the file says, such as serving all deliveries before any backhaul. */
const TYPES_REFUSED = /^(VRPB|VRPBTW|OVRP|OVRPTW|PDPTW|CCVRP|GTSP)$/;

export function readVrplib(text: string, fileName: string): Reading {
  const file = new VrplibFile(text, fileName);
  const type = file.text('TYPE') ?? '';
  if (TYPES_REFUSED.test(type)) throw file.refusal('TYPE', `Tandem does not read the TYPE ${type} from VRPLIB files.`);
  const size = file.count('DIMENSION', LIMITS.locations);
  if (size === undefined) throw file.missing('DIMENSION');

  const { locations, travel } = readPlaces(file, size);
  const depots = readDepots(file, size);
  const windows = readWindows(file, size);
  const fleet = readFleet(file, size, depots, windows);
  const orders = readOrders(file, size, depots, windows, fleet);
  const notes = [...(travel ? [] : [UNROUNDED]), ...(fleet.reloads ? [RELOADS] : [])];
  return {
    problem: { version: 1, name: file.text('NAME') || undefined, travel, locations, vehicles: fleet.vehicles, orders },
    warnings: notes.map((note) => `${printable(fileName)}: ${note}`),
  };
}

function readPlaces(file: VrplibFile, size: number): Pick<Problem, 'locations' | 'travel'> {
  const points = file.table('NODE_COORD_SECTION', 'node', size, ['x', 'y']);
  const locations = Array.from({ length: size }, (_, node) => {
    const [x, y] = points?.[node].values ?? [];
    return { id: String(node), x, y };
  });
  const type = file.text('EDGE_WEIGHT_TYPE');
  if (type === 'EXPLICIT') return { locations, travel: { type: 'matrix', durations: readMatrix(file, size) } };
  if (type === undefined) throw file.missing('EDGE_WEIGHT_TYPE');
  if (type !== 'EUC_2D' && type !== 'EXACT_2D')
    throw file.refusal('EDGE_WEIGHT_TYPE', `Tandem reads EUC_2D, EXACT_2D and EXPLICIT, not ${quote(type)}.`);
  if (file.has('EDGE_WEIGHT_SECTION'))
    throw file.refusal('EDGE_WEIGHT_SECTION', 'For these distances to count, the EDGE_WEIGHT_TYPE must be EXPLICIT.');
  if (!points) throw file.missing('NODE_COORD_SECTION');
  return { locations };
}

/** The list may end in -1. Without one, the first node is the depot. */
function readDepots(file: VrplibFile, size: number): number[] {
  const nodes = file.rows('DEPOT_SECTION')?.flatMap(({ values }) => values) ?? [1];
  if (nodes.at(-1) === -1) nodes.pop();
  if (nodes.length === 0 || nodes.some((node) => !Number.isInteger(node) || node < 1 || node > size))
    throw file.refusal('DEPOT_SECTION', `This must list one or more of the nodes 1 to ${size}.`);
  return [...new Set(nodes)].map((node) => node - 1);
}

function readWindows(file: VrplibFile, size: number): Row[] | undefined {
  const rows = file.table('TIME_WINDOW_SECTION', 'node', size, ['earliest time', 'latest time']);
  for (const { line, values } of rows ?? []) {
    if (values[1] < values[0])
      file.source.fault(line, `The window ends at ${values[1]}, before it starts at ${values[0]}.`);
  }
  file.source.findings.throwFaults();
  return rows;
}

function readOrders(
  file: VrplibFile,
  size: number,
  depots: number[],
  windows: Row[] | undefined,
  fleet: Fleet,
): Order[] {
  const [demand, backhaul, service, release, prize] = [
    'DEMAND',
    'BACKHAUL',
    'SERVICE_TIME',
    'RELEASE_TIME',
    'PRIZE',
  ].map((name) => file.each(name, 'node', size));
  if (!file.has('DEMAND_SECTION') && (file.has('CAPACITY') || file.has('CAPACITY_SECTION')))
    throw file.missing('DEMAND_SECTION');
  if (!fleet.reloads && release.some(Boolean))
    throw file.refusal('RELEASE_TIME_SECTION', 'Tandem reads release times only where the vehicles may reload.');
  if (fleet.reloads && backhaul.some(Boolean))
    throw file.refusal('BACKHAUL_SECTION', 'Tandem reads backhauls only where the vehicles do not reload.');
  for (const [key, values] of Object.entries({ DEMAND: demand, BACKHAUL: backhaul, SERVICE_TIME: service })) {
    const depot = depots.find((node) => values[node] && file.has(`${key}_SECTION`));
    if (depot !== undefined)
      throw file.refusal(`${key}_SECTION`, `Node ${depot + 1} is a depot, so it must have 0 here.`);
  }

  const closing = windows?.[depots[0]].values[1] ?? LIMITS.coordinate;
  return [...demand.keys()]
    .filter((node) => !depots.includes(node))
    .map((node): Order => {
      const released = release[node] ?? 0;
      return {
        id: String(node),
        load: demand[node],
        returnLoad: backhaul[node] || undefined,
        dropCost: prize[node],
        vehicles: fleet.allowedAt(node),
        pickup: fleet.reloads
          ? { location: String(depots[0]), windows: [[released, Math.max(released, closing)]] }
          : undefined,
        delivery: {
          location: String(node),
          service: service[node] || undefined,
          windows: windows && [[windows[node].values[0], windows[node].values[1]]],
        },
      };
    });
}
