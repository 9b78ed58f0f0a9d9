import { Duration } from 'aws-cdk-lib';
import type { IVpc } from 'aws-cdk-lib/aws-ec2';
import type { IEventBus } from 'aws-cdk-lib/aws-events';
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
  /** Of the functions that read and solve. Lambda gives one whole vCPU at the default, 1,769. */
  readonly memoryMb?: number;
  /** When the next day is planned. Default: 22:00 UTC. */
  readonly nightly?: { readonly at?: string; readonly timeZone?: string };
  /** Where `road` travel comes from, and how many legs and addresses one job may need. Default: nowhere. */
  readonly roads?:
    | { readonly service: 'amazon-location'; readonly maxCells?: number; readonly maxAddresses?: number }
    | { readonly service: 'osrm'; readonly url: string; readonly vpc?: IVpc; readonly maxCells?: number };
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
    const { maxAddresses } = roads;
    return {
      maxCells,
      maxAddresses: maxAddresses === undefined ? undefined : within('roads.maxAddresses', maxAddresses, 1, 1e6),
    };
  }
  if (roads.service === 'osrm' && /^https?:\/\/./.test(roads.url)) return { osrmUrl: roads.url, maxCells };
  throw InputError.at('roads', 'Give the service "amazon-location", or "osrm" with an http or https url.');
}

function within(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw InputError.at(name, `Give a whole number from ${least} to ${most}, not ${value}.`);
}

function knownZone(timeZone: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    throw InputError.at('nightly.timeZone', `"${timeZone}" is not a time zone. Give a name such as Europe/Berlin.`);
  }
}
