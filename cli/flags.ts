// The options of every command. This loads before `--help` answers, so it imports nothing heavy.
import { InvalidArgumentError, Option } from 'commander';
import type { SourceChoice } from '../library/sources.ts';
import type { Format } from '../shared/formats/catalog.ts';
import type { Time } from '../shared/model/problem.ts';

interface VroomFlags {
  input?: string;
  output?: string;
  threads?: number;
  limit?: number;
  explore?: number;
  geometry?: boolean;
  chooseEta?: boolean;
  host?: string[];
  port?: string[];
  router?: string;
}

/** As typed: `optionsOf` checks those that are also in an options file. */
export interface Flags extends SourceChoice, VroomFlags {
  time?: number;
  iterations?: number;
  seed?: number;
  workers?: number;
  method?: string;
  objective?: string;
  tradeOff?: boolean;
  tileUrl?: string;
  serviceTime?: number;
  options?: string;
  fleet?: string;
  from?: string;
  at?: Time;
  api?: string;
  format: Format;
  out?: string[];
  drivers?: string;
}

export interface ServeFlags extends SourceChoice {
  port: number;
  host: string;
  data?: string;
  api?: string;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function number(text: string): number {
  if (!NUMBER.test(text)) throw new InvalidArgumentError('Write a plain number, such as 10.');
  return Number(text);
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Write a whole number above 0.');
  return Number(text);
}

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Write a number from 0 to 65535.');
  return Number(text);
}

function once(text: string, earlier: string | undefined): string {
  if (text === '') throw new InvalidArgumentError('It is empty.');
  if (earlier !== undefined) throw new InvalidArgumentError('This option can be given only once.');
  return text;
}

const each = (text: string, earlier: string[] | undefined): string[] => [...(earlier ?? []), text];

const under = (heading: string, ...options: Option[]): Option[] => options.map((option) => option.helpGroup(heading));

export const sheetFlags = (): Option[] =>
  under(
    'Input:',
    new Option('--fleet <file>', 'the vehicles, where the problem is a sheet of orders').argParser(once),
    new Option('--options <file>', 'options and the settings of a sheet, as JSON').argParser(once),
    new Option('--service-time <minutes>', "for a sheet's stops that state none").argParser(number),
  );

export const objectiveFlag = (): Option[] =>
  under('Input:', new Option('--objective <name>', "instead of the problem's").choices(['cost', 'vehicles']));

export const roadFlags = (): Option[] =>
  under(
    'Roads and addresses:',
    new Option('--map <file>', 'take both from this OpenStreetMap extract (.osm.pbf)').argParser(once),
    new Option('--map-cache <folder>', 'keep the prepared map here (default: ~/.cache/tandem/maps)').argParser(once),
    new Option('--osrm <url>', 'take "road" travel from this OSRM server').argParser(once).conflicts('amazonLocation'),
    new Option('--amazon-location', 'take "road" travel and addresses from Amazon Location'),
    new Option('--road-cache <folder>', 'keep the answers here, and use them for a week').argParser(once),
    new Option('--max-road-legs <n>', 'refuse a problem that needs more legs than this').argParser(count),
    new Option('--max-addresses <n>', 'refuse to ask Amazon Location for more than this').argParser(count),
  );

export const searchFlags = (): Option[] =>
  under(
    'Search:',
    new Option('--time <seconds>', 'how long it may all take (default: grows with size)').argParser(number),
    new Option('--iterations <n>', 'a budget of work instead of time, for a plan that can be repeated')
      .argParser(number)
      .conflicts('time'),
    new Option('--seed <n>', 'of the random numbers (default: 1)').argParser(number),
    new Option('--workers <n>', 'searches side by side (default: one for each core)').argParser(number),
    new Option('--method <name>', 'auto (default), hybrid, tabu, dp-ga, id-swap or annealing'),
  );

export const freshPlanFlags = (): Option[] =>
  under(
    'Search:',
    new Option('--from <plan>', 'start from this plan; a valid one is never made worse').argParser(once),
    new Option('--trade-off', 'spend the budget on a plan for each size of fleet'),
  );

export const atFlag = (): Option[] =>
  under(
    'Input:',
    new Option('--at <time>', "the time now: 10:30, ISO 8601, or a number in the problem's unit (required)")
      .argParser((text) => (NUMBER.test(text) ? Number(text) : text))
      .makeOptionMandatory(),
  );

export const apiFlag = (): Option[] =>
  under(
    'Service:',
    new Option('--api <url>', "the service's address (required)").argParser(once).makeOptionMandatory(),
  );

export const serveFlags = (): Option[] =>
  under(
    'Server:',
    new Option('--port <n>', '0 is any free one').argParser(port).default(3000),
    new Option('--host <address>', 'beyond loopback, this needs a secret in TANDEM_TOKEN')
      .argParser((text) => once(text, undefined))
      .default('127.0.0.1'),
    new Option('--data <folder>', 'keep the days here (default: ~/.local/share/tandem)').argParser(once),
    new Option('--api <url>', "plan through this service, instead of on this machine's threads").argParser(once),
  );

export const vroomFlags = (): Option[] =>
  under(
    "VROOM's options:",
    new Option('-i, --input <file>', 'the request (default: the argument, or standard input)').argParser(once),
    new Option('-o, --output <file>', 'for the answer (default: standard output)').argParser(once),
    new Option('-t, --threads <n>', 'searches side by side, up to the cores').argParser(count),
    new Option('-l, --limit <seconds>', 'the longest that it may take').argParser(number),
    new Option('-x, --explore <level>', 'from 0, for a sixth of the usual time, to 5').argParser(number),
    new Option('-g, --geometry', 'give each route its shape'),
    new Option('-a, --host <profile:host>', 'of an OSRM server; repeatable').argParser(each),
    new Option('-p, --port <profile:port>', 'of an OSRM server; repeatable').argParser(each),
    new Option('-r, --router <name>', 'the kind of server').choices(['osrm']),
    new Option('-c, --choose-eta', "VROOM's plan mode, which is refused").hideHelp(),
  );

/** The first format is the default. */
export const outputFlags = (formats: Format[]): Option[] =>
  under(
    'Output:',
    new Option('--format <name>', 'for standard output').choices(formats).default(formats[0]),
    new Option('--out <file>', 'also write this file, in the format of its extension; repeatable').argParser(each),
  );

export const planOutputFlags = (): Option[] => [
  ...outputFlags(['table', 'json', 'csv', 'sintef', 'vroom', 'geojson', 'html']),
  ...under(
    'Output:',
    new Option('--drivers <folder>', "also write a page for each vehicle's driver").argParser(once),
    new Option('--tile-url <url>', "a base map for the report: 'https://…/{z}/{x}/{y}.png'"),
  ),
];
