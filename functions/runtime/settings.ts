/** What a deployment tells all its functions, as JSON in `TANDEM_SETTINGS`. */
export interface Settings {
  defaultWorkers: number;
  maxWorkers: number;
  /** In seconds. */
  maxTime: number;
  /** How many parts may be solved at once, over all jobs. */
  concurrency: number;
  memoryMb: number;
  /** Says which day is tomorrow, for the nightly run. */
  timeZone: string;
  /** Every function can read this, so it does not say where an OSRM server is. */
  roads?:
    | { service: 'osrm'; maxCells?: number }
    | { service: 'amazon-location'; maxCells?: number; maxCellsPerDay: number; maxAddresses?: number };
  provisionedPollers?: boolean;
  hasMap?: boolean;
}

export const MAP_IN_LAYER = 'map.osm.pbf';

/** Whether a finished plan can get shapes or a backdrop. */
export const canDraw = ({ roads, hasMap }: Settings): boolean => hasMap === true || roads?.service === 'osrm';

/** The service's waits, in seconds. They are no part of its interface: only local runs change them. */
export interface Waits {
  /** For files that were dropped together. */
  grace: number;
  fleet: number;
  shortestRound: number;
  /** Bounds what a cancellation wastes and what a crash loses. */
  longestRound: number;
  /** For a part, beyond its budget: queueing, a cold start, reading and writing. */
  slack: number;
  /** Before a failed message, or a request to Amazon Location, is first tried again. */
  retry: number;
}

const WAITS: Waits = { grace: 3, fleet: 60, shortestRound: 1.5, longestRound: 60, slack: 30, retry: 2 };

export type Variable = 'SETTINGS' | 'BUCKET' | 'TABLE' | 'JOBS_QUEUE' | 'STATE_MACHINE' | 'EVENT_BUS' | 'OSRM_URL';

export function variable(name: Variable): string {
  const value = process.env[`TANDEM_${name}`];
  if (!value) throw new Error(`TANDEM_${name} is not set for this function.`);
  return value;
}

export function settings(): Settings {
  return JSON.parse(variable('SETTINGS'));
}

export function waits(): Waits {
  return { ...WAITS, ...JSON.parse(process.env.TANDEM_WAITS ?? '{}') };
}
