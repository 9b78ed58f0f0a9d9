import type Flatbush from 'flatbush';
import type { Point } from '../../travel/road/service.ts';
import { type Box, boxOf, indexOver, overlap } from '../osm/geometry.ts';

/** An area with thousands of corners, which is asked about a million houses. */
export class Boundary {
  readonly box: Box;
  readonly #sides: [Point, Point][];
  readonly #index: Flatbush;

  constructor(rings: Point[][]) {
    this.box = boxOf(rings.flat());
    this.#sides = rings.flatMap((ring) => ring.slice(1).map((corner, index): [Point, Point] => [ring[index], corner]));
    this.#index = indexOver(this.#sides, boxOf);
  }

  /** A line from inside, due east, crosses an odd number of sides. */
  contains([lon, lat]: Point): boolean {
    if (!overlap(this.box, [lon, lat, lon, lat])) return false;
    const crossed = this.#index.search(lon, lat, this.box[2], lat, (side) => {
      const [[fromLon, fromLat], [toLon, toLat]] = this.#sides[side];
      return fromLat > lat !== toLat > lat && lon < fromLon + ((lat - fromLat) / (toLat - fromLat)) * (toLon - fromLon);
    });
    return crossed.length % 2 === 1;
  }
}
