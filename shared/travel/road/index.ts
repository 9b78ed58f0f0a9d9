import { InputError } from '../../model/errors.ts';
import type { Problem, Travel } from '../../model/problem.ts';
import { pathOf } from '../../model/quoting.ts';
import { isObject } from '../../model/values.ts';
import type { RoadOptions, RoadProfile } from './matrices.ts';
import type { RoadService } from './service.ts';

export type { RoadOptions } from './matrices.ts';
export { type RoadCache, type RoadService, RoadServiceError } from './service.ts';

/** In the `meta` of `road` travel: with no road service, estimate at this speed in km/h instead of refusing. */
export interface RoadFallback {
  estimateAtSpeed: number;
}

export function usesRoads(problem: Problem): boolean {
  return roadProfiles(problem).length > 0;
}

/** Whether the problem asks for shapes whatever its travel is, as VROOM's `options.g` does. */
export const asksForShapes = ({ meta }: Problem): boolean => isObject(meta) && meta.vroomGeometry === true;

export const withShapesAsked = (problem: Problem): Problem => ({
  ...problem,
  meta: { ...(isObject(problem.meta) && problem.meta), vroomGeometry: true },
});

export const NO_SHAPES =
  'options.g: Routes have no geometry, since that needs coordinates and a map (--map FILE) or an OSRM server.';

/** The problem with all its `road` travel replaced by matrices, in km and the problem's time unit. */
export async function withRoadTravel(
  problem: Problem,
  service: RoadService | undefined,
  options: RoadOptions = {},
): Promise<{ problem: Problem; warnings: string[] }> {
  const profiles = roadProfiles(problem);
  const used = profiles.filter(({ name }) => problem.vehicles.some(({ profile }) => profile === name));
  if (used.length === 0) return { problem: replaceRoads(problem, new Map()), warnings: [] };
  if (!service) {
    const warning =
      'There are no matrices and no road service is named (such as by --map FILE or --osrm URL), so no roads are known.';
    return { problem: replaceRoads(problem, new Map(used.map(estimate))), warnings: [warning] };
  }
  const { roadMatrices } = await import('./matrices.ts');
  const { locations, matrices, warnings } = await roadMatrices(problem, used, service, options);
  return { problem: replaceRoads({ ...problem, locations }, matrices), warnings };
}

function roadProfiles({ travel, profiles = {} }: Problem): RoadProfile[] {
  const named = Object.entries(profiles).map(([name, travel]) => ({ name, travel, where: pathOf(['profiles', name]) }));
  const all = travel ? [{ name: undefined, travel, where: 'travel' }, ...named] : named;
  return all.flatMap(({ travel, ...rest }) => (travel.type === 'road' ? { ...rest, travel } : []));
}

function estimate({ name, travel, where }: RoadProfile): [string | undefined, Travel] {
  const speed = (travel.meta as Partial<RoadFallback> | null | undefined)?.estimateAtSpeed;
  if (typeof speed === 'number' && speed > 0) return [name, { type: 'straight-line', speed, meta: travel.meta }];
  throw InputError.at(
    where,
    'Road travel needs a road service, and none is named. Give a map with --map FILE, an OSRM server with --osrm URL, ' +
      'or either in the deployment; or use "straight-line" travel for an estimate.',
  );
}

/** Road travel with no replacement is that which no vehicle uses, and is left out. */
function replaceRoads(problem: Problem, replacements: Map<string | undefined, Travel>): Problem {
  const { travel, profiles, ...rest } = problem;
  const replaced = (name: string | undefined, old: Travel | undefined): Travel | undefined => {
    const now = old?.type === 'road' ? replacements.get(name) : old;
    return now && old?.traffic ? { ...now, traffic: old.traffic } : now;
  };
  const general = replaced(undefined, travel);
  const named = Object.entries(profiles ?? {}).flatMap(([name, old]) => {
    const now = replaced(name, old);
    return now ? [[name, now] as const] : [];
  });
  return { ...rest, ...(general && { travel: general }), ...(profiles && { profiles: Object.fromEntries(named) }) };
}
