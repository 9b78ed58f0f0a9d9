import type { Findings } from '../../model/findings.ts';
import { STRAIGHT_LINE } from '../../model/geography.ts';
import type { Travel } from '../../model/problem.ts';
import { pathOf } from '../../model/quoting.ts';
import { mismatch } from '../../model/schema-faults.ts';
import type { RoadFallback } from '../../travel/road/index.ts';
import { modeNamed } from '../../travel/road/modes.ts';
import { IN_KM } from '../../travel/road/units.ts';
import type { VroomMeta } from './meta.ts';
import { isWhole, type Matrices, notWhole, type Request, type RequestVehicle } from './request.ts';

export const DEFAULT_PROFILE = 'car';

/** In km/h, for the estimate that stands in for a road service. */
const ESTIMATED_SPEEDS = { foot: 5, bicycle: 15, car: STRAIGHT_LINE.speed, truck: STRAIGHT_LINE.speed };

export const profileOf = ({ profile }: RequestVehicle): string => profile || DEFAULT_PROFILE;

/** How each profile that some vehicle has gets its travel: from the request's matrices, or else from the roads. */
export class Profiles {
  readonly names: string[];
  readonly #matrices = new Map<string, Matrices>();

  constructor(request: Request, findings: Findings) {
    this.names = [...new Set(request.vehicles.map(profileOf))];
    const { matrix, matrices = matrix ? { [DEFAULT_PROFILE]: { durations: matrix } } : {} } = request;
    if (matrix && request.matrices) findings.warn('matrix', 'matrix', 'This has no effect beside "matrices".');
    for (const [name, given] of Object.entries<Matrices>(matrices)) {
      const at = (...keys: string[]): string => (request.matrices ? pathOf(['matrices', name, ...keys]) : 'matrix');
      if (!this.names.includes(name)) {
        findings.warn('unused matrices', at(), 'This has no effect: no vehicle has this profile.');
        continue;
      }
      checkMatrices(given, at, findings);
      if (given.durations) this.#matrices.set(name, given);
    }
    findings.throwFaults();
  }

  matricesOf(name: string): Matrices | undefined {
    return this.#matrices.get(name);
  }

  /** Those that have no matrices. */
  get onRoads(): string[] {
    return this.names.filter((name) => !this.#matrices.has(name));
  }

  /** How many rows all the matrices have; absent where there are none. */
  get rows(): number | undefined {
    const sizes = [...this.#matrices.values()].map(({ durations = [] }) => durations.length);
    return sizes.length > 0 ? Math.min(...sizes) : undefined;
  }

  /** Roads are measured in km, and one problem has one unit of distance. */
  get metresPerUnit(): number {
    return this.onRoads.length > 0 ? 1000 : 1;
  }

  /** `indexes` are the rows of the problem's locations. */
  travelOf(name: string, indexes: number[]): Travel {
    const { durations, distances, costs } = this.#matrices.get(name) ?? {};
    if (!durations) {
      const estimateAtSpeed = ESTIMATED_SPEEDS[modeNamed(name) ?? 'car'];
      return { type: 'road', meta: { estimateAtSpeed } satisfies RoadFallback };
    }
    const pick = (rows: number[][], unit = 1): number[][] =>
      indexes.map((from) => indexes.map((to) => rows[from][to] / unit));
    const travel = { type: 'matrix', durations: pick(durations) } as const;
    if (costs) {
      // A cost for each leg is what a distance at a price of 1 is.
      const meta: VroomMeta = { vroomCosts: true, vroomDistances: distances && pick(distances) };
      return { ...travel, distances: pick(costs), meta };
    }
    if (!distances) return travel;
    return { ...travel, distances: pick(distances, this.metresPerUnit), meta: this.onRoads.length ? IN_KM : undefined };
  }
}

function checkMatrices(matrices: Matrices, at: (key: string) => string, findings: Findings): void {
  const size = matrices.durations?.length;
  for (const key of ['durations', 'distances', 'costs'] as const) {
    const rows = matrices[key];
    if (!rows) continue;
    if (size === undefined) findings.fault(at(key), 'Tandem takes this only beside "durations". Give those too.');
    else if (rows.length === 0) findings.fault(at(key), 'The matrix is empty. Give a row for each location.');
    else if (rows.length !== size) findings.fault(at(key), mismatch(`a list of ${size} rows, like "durations"`, rows));
    else for (const [index, row] of rows.entries()) checkRow(row, size, `${at(key)}[${index}]`, findings);
  }
}

function checkRow(row: unknown, size: number, where: string, findings: Findings): void {
  if (!Array.isArray(row) || row.length !== size) {
    findings.fault(where, mismatch(`a list of ${size} numbers, as the matrix has ${size} rows`, row));
    return;
  }
  const column = row.findIndex((cell) => !isWhole(cell));
  if (column >= 0) findings.fault(`${where}[${column}]`, notWhole(row[column]));
}
