import { Duration } from 'aws-cdk-lib';
import type { IVpc } from 'aws-cdk-lib/aws-ec2';
import type { IEventBus } from 'aws-cdk-lib/aws-events';
import type { ISecret } from 'aws-cdk-lib/aws-secretsmanager';
import { QUOTAS } from '../functions/runtime/quotas.ts';
import type { Settings } from '../functions/runtime/settings.ts';
import { InputError } from '../shared/model/errors.ts';

export interface TandemProps {
  /** The workers of a job that names none. Default: 4. */
  readonly defaultWorkers?: number;
  /** The most workers that a job may ask for, up to 40. Default: 32. */
  readonly maxWorkers?: number;
  /** The longest that a job may search, up to a day. Default: one hour. */
  readonly maxTime?: Duration;
  /** How many parts are solved at once, over all jobs; further jobs wait their turn. Default: 64. */
  readonly concurrency?: number;
  /** Keeps pollers ready for all of `concurrency`, so that many workers start at once. They cost while idle. Default: false. */
  readonly provisionedPollers?: boolean;
  /** Of the functions that read and solve. Lambda gives one whole vCPU at the default, 1,769. */
  readonly memoryMb?: number;
  /** When the next day is planned. Default: 22:00 UTC. */
  readonly nightly?: { readonly at?: string; readonly timeZone?: string };
  /** Where `road` travel comes from, and how many legs and addresses one job may need. Default: nowhere. */
  readonly roads?: AmazonLocationRoads | OsrmRoads;
  /**
   * The path of an OpenStreetMap extract (`.osm.pbf`) of up to 150 MB: for addresses, the reports' background and, unless
   * `roads` names a service, road travel. It needs `@valhallajs/valhallajs` installed.
   */
  readonly map?: string;
  /** Of the API, over all callers; bursts of twice as many pass. Default: 50. */
  readonly requestsPerSecond?: number;
  /** Where the end of each job is announced. Default: the account's default bus. */
  readonly eventBus?: IEventBus;
}

interface AmazonLocationRoads {
  readonly service: 'amazon-location';
  readonly maxCells?: number;
  /** The most legs that all jobs together may buy on one day, by UTC. Default: 200,000, or `maxCells` if that is more. */
  readonly maxCellsPerDay?: number;
  readonly maxAddresses?: number;
}

/** A `url` shows in the template. One with a password or a key belongs in a secret, whose whole text it is. */
type OsrmRoads = { readonly service: 'osrm'; readonly vpc?: IVpc; readonly maxCells?: number } & (
  | { readonly url: string; readonly urlSecret?: undefined }
  | { readonly urlSecret: ISecret; readonly url?: undefined }
);

const CELLS_PER_DAY = 200_000;
const DAY = Duration.days(1).toSeconds();

/** Fills in the defaults, and refuses at synthesis what would only fail once deployed. */
export function settingsOf(props: TandemProps): Settings {
  const concurrency = within('concurrency', props.concurrency ?? 64, 2, 1000);
  const mostWorkers = Math.min(concurrency, QUOTAS.mapConcurrency);
  const maxWorkers = within('maxWorkers', props.maxWorkers ?? Math.min(32, concurrency), 1, mostWorkers);
  return {
    concurrency,
    maxWorkers,
    defaultWorkers: within('defaultWorkers', props.defaultWorkers ?? Math.min(4, maxWorkers), 1, maxWorkers),
    maxTime: within('maxTime in seconds', props.maxTime?.toSeconds() ?? 3600, 1, DAY),
    memoryMb: within('memoryMb', props.memoryMb ?? 1769, 512, 10_240),
    timeZone: knownZone(props.nightly?.timeZone ?? 'UTC'),
    roads: props.roads && roadSettings(props.roads),
    provisionedPollers: props.provisionedPollers,
    hasMap: props.map === undefined ? undefined : true,
  };
}

export function nightlyTime({ nightly }: TandemProps): { hour: string; minute: string } {
  const [, hour, minute] = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(nightly?.at ?? '22:00') ?? [];
  if (!hour) throw InputError.at('nightly.at', `"${nightly?.at}" is not a time. Write it like 22:30.`);
  return { hour: String(Number(hour)), minute: String(Number(minute)) };
}

export function requestsPerSecond(props: TandemProps): number {
  return within('requestsPerSecond', props.requestsPerSecond ?? 50, 1, 2500);
}

function roadSettings(roads: NonNullable<TandemProps['roads']>): Settings['roads'] {
  const maxCells = roads.maxCells === undefined ? undefined : within('roads.maxCells', roads.maxCells, 1, 1e9);
  if (roads.service === 'amazon-location') {
    const { service, maxAddresses, maxCellsPerDay = Math.max(CELLS_PER_DAY, maxCells ?? 0) } = roads;
    return {
      service,
      maxCells,
      maxCellsPerDay: within('roads.maxCellsPerDay', maxCellsPerDay, 1, 1e9),
      maxAddresses: maxAddresses === undefined ? undefined : within('roads.maxAddresses', maxAddresses, 1, 1e6),
    };
  }
  const hasAddress = roads.urlSecret ? roads.url === undefined : /^https?:\/\/./.test(roads.url);
  if (roads.service === 'osrm' && hasAddress) return { service: 'osrm', maxCells };
  throw InputError.at(
    'roads',
    'Give the service "amazon-location", or "osrm" with either an http or https url or a urlSecret.',
  );
}

function within(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw InputError.at(name, `Give a whole number from ${least} to ${most}, not ${value}.`);
}

/** The scheduler takes only names from the time zone database, where Node also takes offsets. */
function knownZone(timeZone: string): string {
  const [, sign, hours] = /^([+-])(\d\d)(?::?00)?$/.exec(timeZone) ?? [];
  // The database names whole hours, with the opposite sign.
  const name = canonicalZone(hours ? `Etc/GMT${sign === '+' ? '-' : '+'}${Number(hours)}` : timeZone);
  if (name && /^[A-Z]/.test(name)) return name;
  throw InputError.at(
    'nightly.timeZone',
    `"${timeZone}" is not the name of a time zone. Give one such as Europe/Berlin.`,
  );
}

function canonicalZone(timeZone: string): string | undefined {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}
