import type { Tags } from './pbf.ts';

/** From 0 for a city to 3 for a part of one, with how far from its node a house may still belong to it, in metres. */
export const PLACE_KINDS = new Map<string | undefined, { rank: number; reach: number }>([
  ['city', { rank: 0, reach: 15_000 }],
  ['town', { rank: 1, reach: 5000 }],
  ['village', { rank: 2, reach: 3000 }],
  ['borough', { rank: 3, reach: 3000 }],
  ['suburb', { rank: 3, reach: 2000 }],
  ['quarter', { rank: 3, reach: 1000 }],
  ['neighbourhood', { rank: 3, reach: 700 }],
  ['hamlet', { rank: 3, reach: 700 }],
]);

const OTHER_NAME = /^(name:[a-z]{2,3}|(alt|short|official|int)_name)$/;

/** Its name first, and then what else people call it. Bilingual towns write both names in one. */
export function namesOf(tags: Tags): string[] {
  const { name } = tags;
  if (!name) return [];
  const others = Object.keys(tags).flatMap((key) => (OTHER_NAME.test(key) ? (tags[key]?.split(';') ?? []) : []));
  return [...new Set([name, ...name.split(/ [-/] /), ...others])];
}
