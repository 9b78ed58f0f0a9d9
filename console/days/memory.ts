// What goes on from one day to the next: the fleet, the pins, some settings, and the meaning of each kind of sheet's columns.
import { join } from 'node:path';
import * as z from 'zod';
import { mappingKey } from '../../shared/formats/sheets/table/header-row.ts';
import type { InputFile } from '../../shared/formats/types.ts';
import { positionSchema } from '../../shared/model/address.ts';
import type { Options } from '../../shared/model/options.ts';
import type { SheetColumn } from '../../shared/model/sheet-columns.ts';
import type { Role } from '../protocol.ts';
import { SETTING_NAMES, SETTINGS } from '../settings.ts';
import { readVersioned, writeWhole } from './files.ts';
import { FORMAT_VERSION } from './format.ts';
import { headersOf, type Mapping, mappingOf, settingsOf, withSetting } from './options.ts';

/** A sheet is of a known kind where it shares this much of all their headers. One more column makes no new kind. */
const LIKENESS = 0.7;

const fleetSchema = z.object({ name: z.string(), base64: z.string() });

// Pairs in place of objects, since the keys are users' text.
const memorySchema = z.object({
  version: z.literal(FORMAT_VERSION),
  fleet: fleetSchema.optional(),
  /** For a day whose first fleet is undone. */
  fleetBefore: fleetSchema.optional(),
  settings: z.array(z.tuple([z.string(), z.string()])),
  pins: z.array(z.tuple([z.string(), positionSchema])),
  /** The newest first. */
  sheets: z.array(
    z.object({ headers: z.array(z.string()), columns: z.array(z.tuple([z.string(), z.string().nullable()])) }),
  ),
});

type Remembered = z.infer<typeof memorySchema>;

export class Memory {
  readonly #path: string;
  #held: Remembered;
  #saving = Promise.resolve();

  static async open(folder: string): Promise<Memory> {
    const path = join(folder, 'memory.json');
    const held = await readVersioned(path, memorySchema);
    return new Memory(path, held ?? { version: FORMAT_VERSION, settings: [], pins: [], sheets: [] });
  }

  private constructor(path: string, held: Remembered) {
    this.#path = path;
    this.#held = held;
  }

  get fleet(): InputFile | undefined {
    const { fleet } = this.#held;
    return fleet && { name: fleet.name, bytes: Buffer.from(fleet.base64, 'base64') };
  }

  /** What a new day begins with. */
  options(isSheet: boolean): Options {
    const saved = new Map(isSheet ? this.#held.settings : []);
    const pins = { pins: Object.fromEntries(this.#held.pins) };
    return SETTING_NAMES.reduce<Options>((options, name) => withSetting(options, name, saved.get(name) ?? ''), pins);
  }

  /** The choices that were made for a sheet with such headers. */
  mappingFor(columns: SheetColumn[], role: Role): Mapping {
    const headers = headersOf(columns, role);
    const known = this.#held.sheets.find((sheet) => isAlike(sheet.headers, headers));
    return Object.fromEntries(known?.columns.filter(([header]) => headers.includes(mappingKey(header))) ?? []);
  }

  /** Saved by the next `learn`. Without a file, the day has given its fleet up again. */
  learnFleet(file: InputFile | undefined, isDaysFirst: boolean): void {
    const { fleet, fleetBefore } = this.#held;
    const stored = file && { name: file.name, base64: Buffer.from(file.bytes).toString('base64') };
    this.#held = { ...this.#held, fleet: stored ?? fleetBefore, fleetBefore: isDaysFirst ? fleet : fleetBefore };
  }

  /** Takes over only what has changed, so that work on an old day does not bring back its old fleet. */
  learn(before: Options, after: Options, columns: SheetColumn[]): Promise<void> {
    const [earlier, later] = [settingsOf(before), settingsOf(after)];
    const settings = new Map(this.#held.settings);
    for (const name of SETTING_NAMES)
      if (SETTINGS[name].remembered && earlier[name] !== later[name]) settings.set(name, later[name]);

    const pins = new Map(this.#held.pins);
    const [oldPins, newPins] = [before, after].map((options) => new Map(Object.entries(options.pins ?? {})));
    for (const address of oldPins.keys()) if (!newPins.has(address)) pins.delete(address);
    for (const [address, position] of newPins) if (differ(position, oldPins.get(address))) pins.set(address, position);

    let { sheets } = this.#held;
    for (const role of ['orders', 'fleet'] as const) {
      const headers = headersOf(columns, role);
      const own = (options: Options) => Object.entries(mappingOf(options, role, columns));
      if (differ(own(before), own(after)))
        sheets = [{ headers, columns: own(after) }, ...sheets.filter((sheet) => differ(sheet.headers, headers))];
    }
    this.#held = { ...this.#held, settings: [...settings], pins: [...pins], sheets };
    const save = (): Promise<void> => writeWhole(this.#path, JSON.stringify(this.#held));
    this.#saving = this.#saving.then(save, save);
    return this.#saving;
  }
}

const differ = (one: unknown, other: unknown): boolean => JSON.stringify(one) !== JSON.stringify(other);

function isAlike(one: string[], other: string[]): boolean {
  return one.filter((header) => other.includes(header)).length / new Set([...one, ...other]).size >= LIKENESS;
}
