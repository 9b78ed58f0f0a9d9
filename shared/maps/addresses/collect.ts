import type { Point } from '../../travel/road/service.ts';
import { middleOf } from '../osm/geometry.ts';
import type { Tags } from '../osm/pbf.ts';
import type { Shape, ShapeReader } from '../osm/shapes.ts';
import { namesOf, PLACE_KINDS } from '../osm/tags.ts';
import { Boundary } from './boundary.ts';
import type { StoredAddresses, StoredSpot } from './stored.ts';
import { type Area, type Place, type Spot, Surroundings } from './surroundings.ts';
import { mainKey, wordsOf } from './words.ts';

/** Nobody lives on these. */
const NO_STREET = /^(motorway|motorway_link|proposed|construction|platform|bus_stop|raceway|corridor|elevator|steps)$/;
/** A long way is noted at every so many of its nodes, since it may pass through several towns. */
const NODES_BETWEEN_SPOTS = 15;

interface Street {
  names: Set<string>;
  spots: (Spot & { number: string })[];
}

const isStreet = ({ highway, name }: Tags): boolean =>
  name !== undefined && highway !== undefined && !NO_STREET.test(highway);
const isBoundary = ({ boundary }: Tags): boolean => boundary === 'administrative' || boundary === 'postal_code';

/** Gathers the houses, streets and towns of a map as it streams by. */
export class AddressCollector implements ShapeReader {
  readonly #streets = new Map<string, Street>();
  readonly #bySpelling = new Map<string, Street>();
  readonly #areas: Area[] = [];
  readonly #places: Place[] = [];
  readonly #otherNames = new Map<string, string[]>();

  wants(tags: Tags): boolean {
    return 'addr:housenumber' in tags || isStreet(tags) || isBoundary(tags) || PLACE_KINDS.has(tags.place);
  }

  add(shape: Shape): void {
    const { type, tags, lines } = shape;
    const place = PLACE_KINDS.get(tags.place);
    if ('addr:housenumber' in tags) this.#addHouse(shape);
    if (type === 'way' && isStreet(tags)) this.#addStreet(shape);
    if (type === 'relation' && isBoundary(tags)) this.#addArea(shape);
    if (type === 'node' && place && tags.name)
      this.#places.push({ name: this.#named(tags), point: lines[0][0], ...place });
  }

  finish(): StoredAddresses {
    const streets = [...this.#streets.values()];
    const surroundings = new Surroundings(
      this.#areas,
      this.#places,
      streets.flatMap(({ spots }) => spots),
    );
    const [localities, districts] = [new Map<string, number>(), new Map<string, number>()];
    const numbered = (seen: Map<string, number>, key: string): number =>
      seen.get(key) ?? seen.set(key, seen.size).size - 1;
    const stored = (spot: Street['spots'][number]): StoredSpot => {
      const around = surroundings.of(spot);
      const district = { ...around, localities: around.localities.map((name) => numbered(localities, name)).sort() };
      const [lon, lat] = spot.point.map((degrees) => Number(degrees.toFixed(6)));
      return [spot.number, lat, lon, numbered(districts, JSON.stringify(district))];
    };
    const result = streets.map(({ names, spots }) => ({ names: [...names], spots: spots.map(stored) }));
    // A town without houses is still known for a town, so that an address there is not looked for in another.
    for (const name of this.#otherNames.keys()) numbered(localities, name);
    return {
      streets: result,
      districts: [...districts.keys()].map((district) => JSON.parse(district)),
      localities: [...localities.keys()].map((name) => this.#otherNames.get(name) ?? [name]),
    };
  }

  #addHouse({ tags, lines }: Shape): void {
    const street = tags['addr:street'] ?? tags['addr:place'];
    if (!street) return;
    const [town, suburb, postcode] = [tags['addr:city'], tags['addr:suburb'], tags['addr:postcode']];
    const spot = { point: middleOf(lines.flat()), town, suburb, postcode };
    // Czech houses have two numbers, and either is used alone.
    const numbers = [...(tags['addr:housenumber']?.split(/[;,]/) ?? []), tags['addr:streetnumber'] ?? ''].map((text) =>
      text.trim(),
    );
    for (const number of new Set(numbers)) if (number) this.#street(street).spots.push({ ...spot, number });
  }

  #addStreet({ tags, lines: [line] }: Shape): void {
    const names = namesOf(tags);
    const street = this.#street(names[0]);
    for (const name of names) street.names.add(name);
    const first = Math.floor(Math.min(line.length, NODES_BETWEEN_SPOTS) / 2);
    const points: Point[] =
      line.length === 2 ? [middleOf(line)] : line.filter((_, index) => index % NODES_BETWEEN_SPOTS === first);
    for (const point of points) street.spots.push({ point, number: '' });
  }

  #addArea({ tags, lines }: Shape): void {
    const level = Number(tags.admin_level);
    const isPostal = tags.boundary === 'postal_code';
    if (isPostal ? !tags.postal_code : !(tags.name && level > 2)) return;
    const boundary = new Boundary(lines);
    this.#areas.push(
      isPostal ? { name: tags.postal_code ?? '', boundary } : { name: this.#named(tags), level, boundary },
    );
  }

  #street(name: string): Street {
    const known = this.#bySpelling.get(name);
    if (known) return known;
    const key = mainKey(wordsOf(name));
    const street = this.#streets.get(key) ?? { names: new Set<string>(), spots: [] };
    street.names.add(name);
    this.#streets.set(key, street);
    this.#bySpelling.set(name, street);
    return street;
  }

  #named(tags: Tags): string {
    const names = namesOf(tags);
    this.#otherNames.set(names[0], [...new Set([...(this.#otherNames.get(names[0]) ?? []), ...names])]);
    return names[0];
  }
}
