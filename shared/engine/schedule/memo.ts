import type { Route } from '../route.ts';

const ROUTES_KEPT = 2 ** 15;
const FIELDS = 4;

/** A search keeps coming back to the same routes, and a simulated schedule takes far longer than looking one up. */
export class ScheduleMemo {
  /** For each route: two keys, then its cost and its duration. */
  private readonly entries = new Float64Array(FIELDS * ROUTES_KEPT).fill(Number.NaN);
  private entry = 0;
  private key = 0;

  get cost(): number {
    return this.entries[this.entry + 2];
  }

  get duration(): number {
    return this.entries[this.entry + 3];
  }

  /** The route's own hash is too short to stake a plan on, so a second one goes with it. */
  has({ hash, nodes, size, kind }: Route): boolean {
    let key = kind.index;
    for (let position = 1; position <= size; position++) key = (key * 65_599 + nodes[position] + 1) % 68_719_476_731;
    this.key = key;
    this.entry = FIELDS * (hash & (ROUTES_KEPT - 1));
    return this.entries[this.entry] === hash && this.entries[this.entry + 1] === key;
  }

  /** For the route last asked after. */
  keep({ hash }: Route, cost: number, duration: number): void {
    this.entries.set([hash, this.key, cost, duration], this.entry);
  }
}
