// Between the options and the page's forms for settings and columns.
import { mappingKey } from '../../shared/formats/sheets/table/header-row.ts';
import { InputError, retelling } from '../../shared/model/errors.ts';
import type { Options } from '../../shared/model/options.ts';
import { parseOptions } from '../../shared/model/parse.ts';
import { quote } from '../../shared/model/quoting.ts';
import type { SheetColumn } from '../../shared/model/sheet-columns.ts';
import { timelineOf } from '../../shared/model/timeline.ts';
import type { Role } from '../protocol.ts';
import { SETTING_NAMES, SETTINGS, type SettingName } from '../settings.ts';

const NUMBERS: SettingName[] = ['serviceTime', 'speed', 'timeTolerance'];

export function settingsOf(options: Options): Record<SettingName, string> {
  const speed = options.travel && 'speed' in options.travel ? options.travel.speed : undefined;
  const entries = SETTING_NAMES.map((name) => [name, String((name === 'speed' ? speed : options[name]) ?? '')]);
  return Object.fromEntries(entries);
}

/** An empty text gives the default back. */
export function withSetting(options: Options, name: SettingName, typed: string): Options {
  const { label } = SETTINGS[name];
  const value = NUMBERS.includes(name) ? numberIn(typed, label) : typed.trim() || undefined;
  const changed = name === 'speed' ? { travel: withSpeed(options.travel, value) } : { [name]: value };
  const entries = Object.entries({ ...options, ...changed }).filter(([, given]) => given !== undefined);
  return retelling(
    ({ message }) => ({ where: label, message }),
    () => {
      const parsed = parseOptions(Object.fromEntries(entries));
      if (name === 'timeZone') timelineOf({ timeZone: parsed.timeZone });
      return parsed;
    },
  );
}

/** Nothing for an empty field. */
export function numberIn(typed: string, label: string): number | undefined {
  const text = typed.trim();
  // With three digits after it, a comma could also separate thousands.
  if (/^\d+(\.\d+|,\d\d?)?$/.test(text)) return Number(text.replace(',', '.'));
  if (text === '') return undefined;
  throw InputError.at(label, `${quote(text)} is not a plain number. Write it like 12 or 12.5.`);
}

function withSpeed(travel: Options['travel'], speed: unknown): object | undefined {
  const isEstimate = (travel?.type ?? 'straight-line') === 'straight-line';
  if (!isEstimate && speed === undefined) return travel;
  if (!isEstimate)
    throw InputError.at(SETTINGS.speed.label, `The options name ${travel?.type} travel, which has its own speeds.`);
  const entries = Object.entries({ ...travel, speed }).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export type Mapping = NonNullable<Options['columns']>;

export const headersOf = (columns: SheetColumn[], role: Role): string[] =>
  columns.flatMap(({ holds, header }) => (holds === role ? mappingKey(header) : []));

/** The choices that hold for the headers of one sheet. */
export function mappingOf(options: Options, role: Role, columns: SheetColumn[]): Mapping {
  const mapping = (role === 'fleet' && options.fleetColumns) || options.columns;
  const headers = headersOf(columns, role);
  return Object.fromEntries(Object.entries(mapping ?? {}).filter(([header]) => headers.includes(mappingKey(header))));
}

/** From here on each sheet has its own choices, since both may have a column "Name". */
export function withColumn(
  options: Options,
  columns: SheetColumn[],
  role: Role,
  header: string,
  field: string | null,
): Options {
  const [ofOrders, ofFleet] = (['orders', 'fleet'] as const).map((own) => {
    const entries = Object.entries(mappingOf(options, own, columns));
    const others = entries.filter(([other]) => mappingKey(other) !== mappingKey(header));
    return Object.fromEntries(own === role ? [...others, [header, field]] : entries);
  });
  return { ...options, columns: ofOrders, fleetColumns: ofFleet };
}
