import type { Instance } from '../../engine/instance.ts';
import type { StopTimes } from '../../engine/stop-times.ts';
import { type Chromosome, locate, swap } from './chromosome.ts';

/**
 * Some orders of one vehicle, as genes. A gene is a stop, or both stops of an exclusive order: nothing may come between
 * those, so no operator should part them.
 */
export class Genome {
  readonly size: number;
  /** By gene: the stop at which it begins and the stop at which it ends, which are mostly the same. */
  readonly firstStop: number[] = [];
  readonly lastStop: number[] = [];
  /** The genes that are pickups. Each one's delivery is the next gene. */
  private readonly pickups: number[] = [];
  private readonly firstReload: number;
  private readonly geneAt: Map<number, number>;
  private readonly positions: Int32Array;

  /** `reloads` are their nodes, which become the last genes. */
  constructor(instance: Instance, orders: readonly number[], reloads: number[] = []) {
    for (const order of orders) {
      const stops = instance.stopsOf(order);
      const { exclusive } = instance.orders[order];
      if (stops.length === 2 && !exclusive) this.pickups.push(this.firstStop.length);
      this.firstStop.push(...(exclusive ? stops.slice(0, 1) : stops));
      this.lastStop.push(...(exclusive ? stops.slice(-1) : stops));
    }
    this.firstReload = this.firstStop.length;
    this.firstStop.push(...reloads);
    this.lastStop.push(...reloads);
    this.size = this.firstStop.length;
    this.geneAt = new Map(this.firstStop.map((stop, gene) => [stop, gene]));
    this.positions = new Int32Array(this.size);
  }

  /** The genes of `stops` first, and then those of `rest` that are still missing. */
  encode(stops: readonly number[], rest: Iterable<number> = this.firstStop.keys()): Chromosome {
    let reload = this.firstReload;
    const leading = stops.flatMap((stop) =>
      stop < 0 && reload < this.size ? reload++ : (this.geneAt.get(stop) ?? []),
    );
    return this.repair(Int32Array.from(new Set([...leading, ...rest])));
  }

  decode(genes: Chromosome, stops: number[] = []): number[] {
    const { firstStop, lastStop } = this;
    let count = 0;
    for (let index = 0; index < genes.length; index++) {
      const gene = genes[index];
      stops[count++] = firstStop[gene];
      if (lastStop[gene] !== firstStop[gene]) stops[count++] = lastStop[gene];
    }
    return stops;
  }

  /** Jih & Hsu's adjustment: a delivery that comes before its pickup changes places with it. */
  repair(genes: Chromosome): Chromosome {
    const { positions } = this;
    locate(genes, positions);
    for (const pickup of this.pickups) {
      if (positions[pickup] > positions[pickup + 1]) swap(genes, positions[pickup], positions[pickup + 1]);
    }
    return genes;
  }

  /** A global precedence vector: all the genes, by one end of their first stops' windows, and then by the other. */
  precedence({ earliest, latest, due }: StopTimes, by: 'opening' | 'closing'): Chromosome {
    const opens = this.firstStop.map((stop) => earliest[stop]);
    const closes = this.firstStop.map((stop) => Math.min(latest[stop], due[stop]));
    const [times, ties] = by === 'opening' ? [opens, closes] : [closes, opens];
    return Int32Array.from(times.keys()).sort(
      (first, second) => times[first] - times[second] || ties[first] - ties[second] || first - second,
    );
  }
}
