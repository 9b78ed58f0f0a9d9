import { InputError } from '../../../model/errors.ts';
import { quote } from '../../../model/quoting.ts';
import { counted } from '../../../model/wording.ts';
import { type Line, Source } from '../../source.ts';

/** These may be one value for all, or a section with a line for each node or vehicle. */
const EITHER = [
  'CAPACITY',
  'SERVICE_TIME',
  'VEHICLES_FIXED_COST',
  'VEHICLES_MAX_DISTANCE',
  'VEHICLES_MAX_DURATION',
  'VEHICLES_UNIT_DISTANCE_COST',
];
const VALUES = [
  ...['NAME', 'COMMENT', 'TYPE', 'DIMENSION', 'VEHICLES', 'DISTANCE'],
  ...['EDGE_WEIGHT_TYPE', 'EDGE_WEIGHT_FORMAT', 'NODE_COORD_TYPE', 'DISPLAY_DATA_TYPE'],
];
const SECTIONS = [
  ...['NODE_COORD', 'EDGE_WEIGHT', 'DEPOT', 'DEMAND', 'BACKHAUL', 'TIME_WINDOW', 'RELEASE_TIME', 'PRIZE'],
  ...['VEHICLES_DEPOT', 'VEHICLES_ALLOWED_CLIENTS', 'VEHICLES_RELOAD_DEPOT'],
];
const KEYS = [...VALUES, ...EITHER, ...[...SECTIONS, ...EITHER].map((name) => `${name}_SECTION`)];

const HEADING = /^([A-Za-z]\w*)\s*(?::\s*(.*))?$/;

export interface Row {
  line: Line;
  values: number[];
}

/** The entries of a VRPLIB file: `KEY : value` lines, and sections of numbers. */
export class VrplibFile {
  readonly source: Source;
  /** A heading's line has only its value for text. */
  readonly #entries = new Map<string, { heading: Line; lines: Line[] }>();

  constructor(text: string, name: string) {
    const source = new Source(text, name);
    this.source = source;
    let section: Line[] | undefined;
    for (const [index, line] of source.lines.entries()) {
      const [, word, value = ''] = HEADING.exec(line.text) ?? [];
      const key = word?.toUpperCase();
      if (key === 'EOF') {
        if (index + 1 < source.lines.length) source.fault(source.lines[index + 1], 'Nothing may follow EOF.');
        break;
      }
      if (key) section = this.#open(key, { ...line, text: value.replace(/^"(.*)"$/, '$1') });
      else if (section) section.push(line);
      else source.fault(line, `${quote(line.text)} is in no section. Write a value like "CAPACITY : 100".`);
    }
    source.findings.throwFaults();
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  text(key: string): string | undefined {
    return this.#entries.get(key)?.heading.text;
  }

  /** To be thrown. It names the entry's line, or the last where there is no such entry. */
  refusal(key: string, message: string): InputError {
    const { lines } = this.source;
    return InputError.at(this.source.where(this.#entries.get(key)?.heading ?? lines[lines.length - 1]), message);
  }

  missing(key: string): InputError {
    return this.refusal(key, `The file ends here without its ${key}.`);
  }

  number(key: string): number | undefined {
    const heading = this.#entries.get(key)?.heading;
    const value = heading && this.source.numbers(heading, 1, key)?.[0];
    this.source.findings.throwFaults();
    if (value !== undefined && value < 0) throw this.refusal(key, `${key} must be at least 0, not ${value}.`);
    return value;
  }

  count(key: string, most: number): number | undefined {
    const value = this.number(key);
    if (value === undefined || (Number.isInteger(value) && value >= 1 && value <= most)) return value;
    throw this.refusal(key, `${key} must be a whole number from 1 to ${most}, not ${value}.`);
  }

  /** A section's lines, with any number of numbers each unless `columns` names them. */
  rows(key: string, columns?: string[]): Row[] | undefined {
    const rows = this.#entries.get(key)?.lines.map((line) => {
      const count = columns?.length ?? line.text.split(/\s+/).length;
      return { line, values: this.source.numbers(line, count, columns?.join(', ') ?? '') ?? [] };
    });
    this.source.findings.throwFaults();
    return rows;
  }

  /** A section with a line for each of `count` nodes or vehicles, less the number that each begins with. */
  table(key: string, owner: 'node' | 'vehicle', count: number, columns?: string[]): Row[] | undefined {
    const rows = this.rows(key, columns && [owner, ...columns]);
    if (rows && rows.length !== count)
      throw this.refusal(key, `${key} has ${counted(rows.length, 'line')}, for ${counted(count, owner)}.`);
    for (const [index, { line, values }] of rows?.entries() ?? []) {
      const number = values.shift();
      if (number !== index + 1) this.source.fault(line, `This must be ${owner} ${index + 1}, not ${number}.`);
      else if (key !== 'NODE_COORD_SECTION' && values.some((value) => value < 0))
        this.source.fault(line, `The numbers in ${key} must be at least 0.`);
    }
    this.source.findings.throwFaults();
    return rows;
  }

  /** By node or vehicle: its line of the section, or else the one value for all. */
  each(name: string, owner: 'node' | 'vehicle', count: number): (number | undefined)[] {
    const rows = this.table(`${name}_SECTION`, owner, count, ['value']);
    if (rows && this.has(name)) throw this.refusal(name, `${name} is given here and in a section. Keep one.`);
    return rows?.map(({ values }) => values[0]) ?? new Array(count).fill(this.number(name));
  }

  #open(key: string, heading: Line): Line[] | undefined {
    const { source } = this;
    const isSection = key.endsWith('_SECTION');
    const lines: Line[] = [];
    if (!KEYS.includes(key))
      source.findings.unknown(source.where(heading), `${quote(key)} is not a key that Tandem reads.`, key, KEYS);
    else if (this.has(key) && key !== 'COMMENT') source.fault(heading, `${key} is given twice.`);
    else if (isSection && heading.text) source.fault(heading, `The numbers of ${key} begin on the next line.`);
    else this.#entries.set(key, { heading, lines });
    return isSection ? lines : undefined;
  }
}
