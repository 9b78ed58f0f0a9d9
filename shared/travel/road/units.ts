import type { Location, Travel } from '../../model/problem.ts';
import { isOnEarth } from '../../model/resolve/locations.ts';

/** The `meta` of a matrix whose distances are known to be km. A user's own matrix may be in any unit. */
export const IN_KM = { distanceUnit: 'km' } as const;

export function isInKm({ type, meta }: Travel, locations: Location[]): boolean {
  if (type === 'matrix' || type === 'graph') return (meta as Partial<typeof IN_KM> | null)?.distanceUnit === 'km';
  return type === 'road' || locations.every(isOnEarth);
}
