// Most houses on a map name no town and no postcode. They are taken from the boundaries, places and houses around them.
import { metresBetween } from '../../model/geography.ts';
import type { Point } from '../../travel/road/service.ts';
import { type Box, boxAround, indexOver, narrowingAt, positionOf } from '../osm/geometry.ts';
import type { Boundary } from './boundary.ts';

/** OpenStreetMap's levels: 2 is a country, 8 mostly a municipality, and 10 a part of one. */
const MUNICIPAL_LEVELS = { from: 7, to: 8 };
/** Within so many metres, a house that names its town or postcode speaks for one that does not. */
const NEIGHBOURHOOD = 300;
const PART_OF_A_TOWN = 3;

export interface Area {
  name: string;
  /** Absent for the area of a postcode, which is then its name. */
  level?: number;
  boundary: Boundary;
}

export interface Place {
  name: string;
  point: Point;
  rank: number;
  reach: number;
}

export interface Spot {
  point: Point;
  town?: string;
  suburb?: string;
  postcode?: string;
}

/** Finds the things whose boxes hold a point. */
function lookupOf<Thing>(things: Thing[], boxOf: (thing: Thing) => Box): (point: Point) => Thing[] {
  if (things.length === 0) return () => [];
  const index = indexOver(things, boxOf);
  return ([lon, lat]) => index.search(lon, lat, lon, lat).map((found) => things[found]);
}

/** Finds the few spots nearest to a point, within the neighbourhood. */
function neighboursAmong(spots: Spot[]): (point: Point) => Spot[] {
  if (spots.length === 0) return () => [];
  const index = indexOver(spots, ({ point }) => [...point, ...point]);
  return ([lon, lat]) => {
    const reach = (boxAround([lon, lat], NEIGHBOURHOOD)[3] - lat) / Math.sqrt(narrowingAt(lat));
    return index.neighbors(lon, lat, 5, reach).map((found) => spots[found]);
  };
}

export class Surroundings {
  readonly #areasAround: (point: Point) => Area[];
  readonly #placesAround: (point: Point) => Place[];
  readonly #withTown: (point: Point) => Spot[];
  readonly #withPostcode: (point: Point) => Spot[];
  readonly #municipalities = new Map<Point, Area | undefined>();

  constructor(areas: Area[], places: Place[], spots: Spot[]) {
    // A province often has its capital's name, and an address then means the town.
    const smallest = new Map<string, number>();
    for (const { name, level = 0 } of areas)
      smallest.set(name, Math.max(Math.min(level, MUNICIPAL_LEVELS.to), smallest.get(name) ?? 0));
    const meant = areas.filter(({ name, level = 0 }) => level >= (smallest.get(name) ?? 0));
    this.#areasAround = lookupOf(meant, ({ boundary }) => boundary.box);
    this.#placesAround = lookupOf(places, ({ point, reach }) => boxAround(point, reach));
    this.#withTown = neighboursAmong(spots.filter(({ town }) => town));
    this.#withPostcode = neighboursAmong(spots.filter(({ postcode }) => postcode));
  }

  of(spot: Spot): { town: string; postcode: string; localities: string[] } {
    const { point } = spot;
    const areas = this.#areasAt(point);
    const municipality = municipalityAmong(areas);
    const isLocal = (other: { point: Point }): boolean => this.#municipalityAt(other.point) === municipality;
    const near = this.#placesAround(point)
      .filter(isLocal)
      .map((place) => ({
        ...place,
        remoteness: metresBetween(positionOf(place.point), positionOf(point)) / place.reach,
      }))
      .filter(({ remoteness }) => remoteness < 1)
      .sort((one, other) => one.remoteness - other.remoteness);
    const named = spot.town ?? commonest(this.#withTown(point).filter(isLocal), 'town');
    // Without a boundary to stop it, the nearest village may be the next one, so a house's own word comes first.
    const settlement = municipality || !named ? near.find(({ rank }) => rank < PART_OF_A_TOWN)?.name : undefined;
    const parts = near.filter(({ rank }) => rank === PART_OF_A_TOWN).map(({ name }) => name);
    const bounds = areas.flatMap(({ name, level }) => (level ? name : []));
    const postcode =
      spot.postcode ??
      areas.find(({ level }) => !level)?.name ??
      commonest(this.#withPostcode(point).filter(isLocal), 'postcode');
    return {
      town: spot.town ?? municipality?.name ?? named ?? settlement ?? '',
      postcode: postcode ?? '',
      localities: [...new Set([named, spot.suburb, settlement, ...parts, ...bounds])].filter(
        (name) => name !== undefined,
      ),
    };
  }

  #areasAt(point: Point): Area[] {
    return this.#areasAround(point).filter(({ boundary }) => boundary.contains(point));
  }

  #municipalityAt(point: Point): Area | undefined {
    if (!this.#municipalities.has(point)) this.#municipalities.set(point, municipalityAmong(this.#areasAt(point)));
    return this.#municipalities.get(point);
  }
}

function municipalityAmong(areas: Area[]): Area | undefined {
  const atLevel = (wanted: number): Area | undefined => areas.find(({ level }) => level === wanted);
  return atLevel(MUNICIPAL_LEVELS.to) ?? atLevel(MUNICIPAL_LEVELS.from);
}

/** So that one mistyped house does not mislead its neighbours. On a tie, the nearest. */
function commonest(spots: Spot[], field: 'town' | 'postcode'): string | undefined {
  const values = spots.map((spot) => spot[field]);
  const count = (value: string | undefined): number => values.filter((other) => other === value).length;
  return values.toSorted((one, other) => count(other) - count(one))[0];
}
