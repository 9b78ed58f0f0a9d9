// Legs are cached by their origin, so that any later day finds each leg that it shares with an earlier one.
import type { AnswerStore } from './answer-store.ts';
import { isFresh, isGridOf, type Legs, type Point, type RoadNetwork, type Tile } from './service.ts';

/** Legs from one origin that came in one answer. An entry is a list of these, since each ages by itself. */
interface Batch {
  fetched: number;
  to: Point[];
  seconds: (number | null)[];
  metres: (number | null)[];
}

export class LegCache {
  readonly #store: AnswerStore;
  readonly #network: string;
  readonly #unsaved = new Map<Point, Batch[]>();

  constructor(store: AnswerStore, { id }: RoadNetwork) {
    this.#store = store;
    this.#network = id;
  }

  /** What is known of the legs from an origin to the wanted points, which go by their `join()`. */
  async legsFrom(origin: Point, wanted: Map<string, Point>): Promise<[Tile, Legs]> {
    const known = new Map<Point, [seconds: number | null, metres: number | null]>();
    for (const { to, seconds, metres } of await this.#load(origin)) {
      for (const [index, cached] of to.entries()) {
        const point = wanted.get(String(cached));
        if (point) known.set(point, [seconds[index], metres[index]]);
      }
    }
    const [seconds, metres] = [0, 1].map((field) => [Array.from(known.values(), (leg) => leg[field])]);
    return [
      { origins: [origin], destinations: [...known.keys()] },
      { seconds, metres },
    ];
  }

  /** Holds an answer until its origins are saved. */
  note({ origins, destinations }: Tile, { seconds, metres, doubtful }: Legs): void {
    for (const [row, origin] of origins.entries()) {
      const sure = <Value>(values: Value[]): Value[] =>
        doubtful ? values.filter((_, column) => seconds[row][column] !== null) : values;
      const batch = {
        fetched: Date.now(),
        to: sure(destinations),
        seconds: sure(seconds[row]),
        metres: sure(metres[row]),
      };
      this.#unsaved.set(origin, [...(this.#unsaved.get(origin) ?? []), batch]);
    }
  }

  async save(origin: Point): Promise<void> {
    const batches = this.#unsaved.get(origin);
    if (!batches) return;
    this.#unsaved.delete(origin);
    // Read again, for what other jobs have added meanwhile.
    await this.#store.save(this.#question(origin), { batches: [...(await this.#load(origin)), ...batches] });
  }

  async #load(origin: Point): Promise<Batch[]> {
    const { batches } = (await this.#store.load(this.#question(origin))) ?? {};
    return Array.isArray(batches) ? batches.filter((batch) => isUsable(origin, batch)) : [];
  }

  #question(origin: Point): unknown[] {
    return [this.#network, 'from', origin];
  }
}

function isUsable(origin: Point, batch: Partial<Batch> | null): boolean {
  if (!Array.isArray(batch?.to) || !isFresh(batch.fetched)) return false;
  const tile = { origins: [origin], destinations: batch.to };
  return isGridOf(tile, [batch.seconds]) && isGridOf(tile, [batch.metres]);
}
