import type { PartRef } from '../jobs/steps.ts';

/** The bucket's folders. The stack grants access, and sets expiry, folder by folder. */
export const FOLDERS = {
  inbox: 'inbox/',
  results: 'results/',
  nightly: 'nightly/',
  uploads: 'uploads/',
  /** What each job was given and its final plan. Kept. */
  jobs: 'jobs/',
  /** What a job needs while it runs. */
  work: 'work/',
  /** Plans too large for an answer of the API. */
  downloads: 'downloads/',
  roads: 'roads/',
} as const;

export const FLEET_FILE = 'fleet.csv';
export const OPTIONS_FILE = 'options.json';

const partFolder = ({ jobId, run, round, part }: PartRef): string =>
  `${FOLDERS.work}${jobId}/run-${run}/round-${round}/part-${part}/`;

export const keys = {
  upload: (id: string): string => `${FOLDERS.uploads}${id}`,
  submission: (jobId: string): string => `${FOLDERS.jobs}${jobId}/submission.json`,
  plan: (jobId: string): string => `${FOLDERS.jobs}${jobId}/plan.json`,
  routed: (jobId: string): string => `${FOLDERS.jobs}${jobId}/routed.json`,
  routedForNow: (jobId: string): string => `${FOLDERS.work}${jobId}/routed.json`,
  drawing: (jobId: string): string => `${FOLDERS.jobs}${jobId}/drawing.json`,
  mapFile: (part: string, path: string): string => `${FOLDERS.roads}maps/${part}/${path}`,
  state: (jobId: string, round: number): string => `${FOLDERS.work}${jobId}/state-${round}.json`,
  part: (part: PartRef): string => `${partFolder(part)}input.json`,
  result: (part: PartRef): string => `${partFolder(part)}result.json`,
};
