import type { RoadMode } from '../../model/problem.ts';

/** Profiles are mostly named after some router's own. */
const NAMES: [RegExp, RoadMode][] = [
  [/^(foot|walk|pedestrian|hiking|wheelchair)/i, 'foot'],
  [/^(?!.*motor).*(bike|bicycle|cycling)/i, 'bicycle'],
  [/truck|lorry|hgv|lkw/i, 'truck'],
  [/^(car|auto|van|driving(-car)?)$/i, 'car'],
];

export function modeNamed(profile: string): RoadMode | undefined {
  return NAMES.find(([pattern]) => pattern.test(profile))?.[1];
}
