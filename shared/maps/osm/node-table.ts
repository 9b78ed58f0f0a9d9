import type { Point } from '../../travel/road/service.ts';
import type { OsmNode } from './pbf.ts';

const PAGE = 2 ** 16;
const UNITS_IN_A_DEGREE = 1e7;

/** Where every node lies, in 16 bytes each. Nodes come in the order of their ids, so a binary search finds them. */
export class NodeTable {
  readonly #ids: Float64Array[] = [];
  readonly #coordinates: Int32Array[] = [];
  #size = 0;

  add({ id, lon, lat }: OsmNode): void {
    const [page, slot] = [Math.floor(this.#size / PAGE), this.#size % PAGE];
    if (slot === 0) {
      this.#ids.push(new Float64Array(PAGE));
      this.#coordinates.push(new Int32Array(2 * PAGE));
    }
    this.#ids[page][slot] = id;
    this.#coordinates[page][2 * slot] = Math.round(lon * UNITS_IN_A_DEGREE);
    this.#coordinates[page][2 * slot + 1] = Math.round(lat * UNITS_IN_A_DEGREE);
    this.#size++;
  }

  /** An extract lacks the nodes beyond its edge, and they are left out. */
  pointsOf(ids: number[]): Point[] {
    const points: Point[] = [];
    for (const id of ids) {
      const index = this.#indexOf(id);
      if (index < 0) continue;
      const page = this.#coordinates[Math.floor(index / PAGE)];
      const slot = 2 * (index % PAGE);
      points.push([page[slot] / UNITS_IN_A_DEGREE, page[slot + 1] / UNITS_IN_A_DEGREE]);
    }
    return points;
  }

  #indexOf(id: number): number {
    for (let [low, high] = [0, this.#size - 1]; low <= high; ) {
      const middle = (low + high) >>> 1;
      const found = this.#ids[Math.floor(middle / PAGE)][middle % PAGE];
      if (found === id) return middle;
      if (found < id) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }
}
