import { InputError } from '../../model/errors.ts';
import type { PlanOutline } from '../../model/plan.ts';
import type { Location, Problem, Travel, TravelOf } from '../../model/problem.ts';
import { counted } from '../../model/wording.ts';
import { AnswerStore } from './answer-store.ts';
import { pendingLegs } from './fetch-legs.ts';
import { gapWarnings } from './gaps.ts';
import { locationsInUse, type Places, placesOf } from './places.ts';
import type { Grid, RoadCache, RoadNetwork, RoadService } from './service.ts';
import { IN_KM } from './units.ts';

export interface RoadOptions {
  cache?: RoadCache;
  /** The most legs that the job may need, cached or not. The default is the service's. */
  maxCells?: number;
  /** Is told how many legs the cache lacks before any is asked for, and may throw. */
  approve?: (legs: number) => Promise<void>;
  signal?: AbortSignal;
  /** The plan that is being driven: its locations are needed even where their orders have been withdrawn. */
  plan?: PlanOutline;
}

export interface RoadProfile {
  /** Absent for the problem's `travel`. */
  name: string | undefined;
  travel: TravelOf<'road'>;
  where: string;
}

interface RoadMatrices {
  /** The matrices' rows. */
  locations: Location[];
  matrices: Map<string | undefined, Travel>;
  warnings: string[];
}

/** Profiles on one network share its legs, which are asked for once. */
interface Demand {
  network: RoadNetwork;
  profiles: RoadProfile[];
  places: Places;
}

export async function roadMatrices(
  problem: Problem,
  profiles: RoadProfile[],
  service: RoadService,
  { cache, maxCells = service.maxCells, approve, signal, plan }: RoadOptions,
): Promise<RoadMatrices> {
  const networks = await Promise.all(profiles.map(({ name, travel }) => service.network(name, travel)));
  const demands = [...new Map(networks.map((network) => [network.id, network])).values()].map((network): Demand => {
    const sharing = profiles.filter((_, index) => networks[index].id === network.id);
    const names = sharing.map(({ name }) => name);
    return { network, profiles: sharing, places: placesOf(problem, names, plan) };
  });
  refuseAboveCap(demands, maxCells);

  const locations = locationsKept(problem, plan);
  const store = new AnswerStore(service.isLocal ? undefined : cache);
  const matrices: RoadMatrices['matrices'] = new Map();
  const warnings = networks.flatMap(({ warning }) => warning ?? []);
  const pending = await Promise.all(
    demands.map(({ network, places }) => pendingLegs(places.points, network, { service, store, signal })),
  );
  await approve?.(pending.reduce((sum, { count }) => sum + count, 0));
  for (const [index, { network, profiles, places }] of demands.entries()) {
    const causes = (await network.offRoad?.(places.points)) ?? [];
    const strays = [...places.pointOf].flatMap(([id, point]) => (causes[point] ? [[id, causes[point]] as const] : []));
    const offRoad = strays.length > 0 && { offRoad: Object.fromEntries(strays) };
    const { seconds, metres } = await pending[index].fetch();
    const points = locations.map(({ id }) => places.pointOf.get(id));
    const durations = matrixOf(points, seconds, problem.timeUnit === 'seconds' ? 1 : 60);
    const distances = matrixOf(points, metres, 1000);
    for (const { name } of profiles) {
      matrices.set(name, { type: 'matrix', durations, distances, ...offRoad, meta: IN_KM });
    }
    warnings.push(...gapWarnings(places, seconds, strays));
  }
  return { locations, matrices, warnings: [...new Set([...warnings, ...store.warnings])] };
}

function refuseAboveCap(demands: Demand[], maxCells: number): void {
  const cells = demands.reduce((sum, { places }) => sum + places.points.length ** 2, 0);
  if (cells <= maxCells) return;
  throw InputError.at(
    demands[0].profiles[0].where,
    `Road travel would take ${counted(cells, 'leg')} from the road service, and a job may take ${counted(maxCells, 'leg')}. ` +
      'Raise that cap, plan fewer places at once, or use "straight-line" travel.',
  );
}

/** An address book would swell the matrices, so unused locations go, unless other travel lists or names them. */
function locationsKept(problem: Problem, plan: PlanOutline | undefined): Location[] {
  const { locations, travel, profiles = {}, vehicles } = problem;
  const travels = [travel, ...Object.values(profiles)];
  if (travels.some((other) => other?.type === 'matrix' || other?.type === 'graph')) return locations;
  const inUse = locationsInUse(problem, vehicles, plan);
  return locations.filter(({ id }) => inUse.has(id));
}

/** From legs between points to legs between locations, in a unit that is `perUnit` of the grid's. */
function matrixOf(points: (number | undefined)[], grid: Grid, perUnit: number): Grid {
  return points.map((from, row) =>
    points.map((to, column) => {
      if (row === column) return 0;
      if (from === undefined || to === undefined) return null;
      const cell = from === to ? 0 : grid[from][to];
      // Four decimals keep all that the services measure, and keep the stored problem small.
      return cell === null ? null : Math.round((cell / perUnit) * 1e4) / 1e4;
    }),
  );
}
