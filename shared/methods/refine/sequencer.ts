import { HORIZON } from '../../engine/bounds.ts';
import type { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';

/** Chooses the sequence in which removed orders go back: at random, or hardest first by one of several measures. */
export class Sequencer {
  /** A key by order, lowest first; each appears as often as it should be drawn. `undefined` is at random. */
  private readonly lottery: (Float64Array | undefined)[];
  private readonly byProfit: Float64Array | undefined;
  private readonly lastIfOptional: Float64Array | undefined;
  private readonly instance: Instance;
  private readonly random: Random;

  constructor(instance: Instance, random: Random) {
    const { orders, kinds, loads, profit } = instance;
    const { stops, times, startNode } = kinds[0];
    const key = (value: (first: number, last: number, order: number) => number): Float64Array =>
      Float64Array.from(orders, (_, order) => value(instance.firstStopOf(order), instance.lastStopOf(order), order));
    const closes = (stop: number): number => Math.min(stops.latest[stop], stops.due[stop]);
    const width = (stop: number): number => closes(stop) - Math.max(stops.earliest[stop], -HORIZON);

    const heavy = key((_first, _last, order) => -loads.carried[order * loads.dimensions]);
    const far = key((first, last) => -times.between(startNode, first) - times.between(startNode, last));
    const tight = key((first, last) => width(first) + width(last));
    const early = key((first) => stops.earliest[first]);
    const late = key((_first, last) => -closes(last));
    const shuffled = [undefined, undefined, undefined, undefined];
    this.lottery = [...shuffled, heavy, heavy, heavy, far, far, far, tight, tight, early, late];
    if (instance.hasOptional) {
      const prized = instance.dropCost.map((cost) => -cost);
      this.lottery.push(prized, prized, prized, prized);
    }
    this.byProfit = profit.some((value) => value !== profit[0]) ? profit.map((value) => -value) : undefined;
    this.lastIfOptional = instance.hasOptional
      ? Float64Array.from(instance.weight, (weight) => Number(weight === 0))
      : undefined;
    this.instance = instance;
    this.random = random;
  }

  /** Where not all will find room, `selective` often lets the most profitable choose first. */
  arrange(orders: number[], selective: boolean): void {
    const { random } = this;
    random.shuffle(orders);
    const key = selective && this.byProfit && random.chance(0.5) ? this.byProfit : random.pick(this.lottery);
    if (key) sortBy(key, orders);
    if (this.lastIfOptional) sortBy(this.lastIfOptional, orders);
    this.instance.links?.sortForPlacing(orders);
  }
}

/** Insertion sort: there are about five orders, and it calls no function. */
function sortBy(key: Float64Array, orders: number[]): void {
  for (let sorted = 1; sorted < orders.length; sorted++) {
    const order = orders[sorted];
    let index = sorted;
    for (; index > 0 && key[orders[index - 1]] > key[order]; index--) orders[index] = orders[index - 1];
    orders[index] = order;
  }
}
