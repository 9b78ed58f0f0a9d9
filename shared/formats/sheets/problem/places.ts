import { didYouMean } from '../../../model/nearest.ts';
import type { Location } from '../../../model/problem.ts';
import type { SheetSettings } from '../../../model/sheet-settings.ts';
import { type Axis, parsePosition, readDegrees } from '../cells/coordinates.ts';
import type { Column } from '../table/columns.ts';
import { type Line, type Parse, signed } from '../table/line.ts';
import { PLACE } from './common-columns.ts';

type Position = Omit<Location, 'id'>;

export interface Address {
  text: string;
  columns: Column[];
}

/** Two words at least, and a number or a comma. */
const LIKE_AN_ADDRESS = /^(?=.*\p{L}{3})(?=.*[\d,]).*\S\s+\S/su;

const degrees =
  (axis: Axis): Parse<number> =>
  (cell) =>
    readDegrees(cell, axis);

/** The filled cells that give coordinates, or name a location. `prefix` is like `pickup_`. */
export function placeColumns(line: Line, prefix: string): Column[] {
  return PLACE.flatMap(({ name }) => line.filled(prefix + name));
}

export interface Place {
  /** Undefined where the place is at fault. */
  id?: string;
  /** A column with a name beside the coordinates, to be carried through. */
  label?: Column;
}

/** The problem's locations. Their ids follow from their coordinates or address, so that problems from several sheets merge. */
export class Places {
  readonly #locations = new Map<string, Location>();
  readonly #byPosition = new Map<string, string>();
  readonly #named: Set<string>;
  readonly #firstUse = new Map<string, string>();

  constructor({ locations = [], travel, profiles = {} }: SheetSettings) {
    for (const location of locations) this.#add(location);
    const edges = [travel, ...Object.values(profiles)].flatMap((way) => (way?.type === 'graph' ? way.edges : []));
    for (const id of edges.flatMap(({ from, to }) => [from, to])) if (!this.#locations.has(id)) this.#add({ id });
    this.#named = new Set(this.#locations.keys());
  }

  get locations(): Location[] {
    return [...this.#locations.values()];
  }

  at(id: string): Location | undefined {
    return this.#locations.get(id);
  }

  /** The cells that first gave a location. */
  firstUse(id: string): string | undefined {
    return this.#firstUse.get(id);
  }

  /** Coordinates and named locations come before the address. */
  read(line: Line, prefix: string, address?: Address): Place {
    const [nameColumn] = line.filled(`${prefix}location`);
    const name = nameColumn && line.text(nameColumn);
    const columns = placeColumns(line, prefix);
    const hasCoordinates = columns.some((column) => column !== nameColumn);
    const position = hasCoordinates ? readCoordinates(line, prefix) : undefined;
    if (this.#named.has(name)) {
      this.#add({ id: name, ...position, ...this.#locations.get(name) });
      return { id: name };
    }
    const found = hasCoordinates ? position : line.parse(nameColumn, ({ text }) => parsePosition(text));
    if (!found && !hasCoordinates) {
      if (address) return { id: this.#idAt({ address: address.text }, line, address.columns), label: nameColumn };
      if (line.isFaulty(nameColumn)) return {};
      if (!this.#named.size && LIKE_AN_ADDRESS.test(name))
        return { id: this.#idAt({ address: name.replace(/\s+/g, ' ') }, line, columns) };
      const cure = this.#named.size
        ? `nor one of the "locations" in the options.${didYouMean(name, this.#named)}`
        : `nor an address. Write it like 52.5163, 13.3777 or like Pariser Platz 1, Berlin; or add ${prefix}lat and ${prefix}lon.`;
      line.refuse(nameColumn, `is no pair of coordinates, ${cure}`);
    }
    if (found?.lat === 0 && found.lon === 0) {
      line.refuse(columns[0], 'puts this place at 0, 0 in the Atlantic, as a failed address search does. Mend it.');
    }
    return { id: found && this.#idAt(found, line, columns), label: hasCoordinates ? nameColumn : undefined };
  }

  #idAt(position: Position, line: Line, columns: Column[]): string {
    const id = this.#byPosition.get(keyOf(position)) ?? keyOf(position);
    if (!this.#locations.has(id)) {
      this.#add({ id, ...position });
      this.#firstUse.set(id, line.where(...columns));
    }
    return id;
  }

  #add(location: Location): void {
    this.#locations.set(location.id, location);
    this.#byPosition.set(keyOf(location), location.id);
  }
}

function keyOf({ lat, lon, x, y, address }: Position): string {
  if (address !== undefined && (lat ?? x) === undefined) return address;
  return lat === undefined ? `${x},${y}` : `${lat},${lon}`;
}

function readCoordinates(line: Line, prefix: string): Position | undefined {
  const pair = (names: string[], parsers: Parse<number>[]): number[] | undefined => {
    const columns = names.map((name) => line.filled(prefix + name)[0]);
    const values = columns.flatMap((column, index) => line.parse(column, parsers[index]) ?? []);
    const missing = columns.findIndex((column) => !column);
    if (missing >= 0 && values.length)
      line.refuse(columns[1 - missing], `has no ${names[missing]} beside it. Give both.`);
    return values.length === 2 ? values : undefined;
  };
  const [lat, lon] = pair(['lat', 'lon'], [degrees('lat'), degrees('lon')]) ?? [];
  const [x, y] = pair(['x', 'y'], [signed, signed]) ?? [];
  if (lat === undefined) return x === undefined ? undefined : { x, y };
  return x === undefined ? { lat, lon } : { lat, lon, x, y };
}
