import type { Amount } from '../problem.ts';
import type { ResolvedBreak, ResolvedOrder, ResolvedVehicle } from '../resolved.ts';
import type { Step } from './steps.ts';
import { exceeds } from './tolerance.ts';

/** What is on board after a step. */
export interface Cargo {
  load: number[];
  orders: number;
  /** One of the orders on board that must ride alone. */
  exclusive?: ResolvedOrder;
}

/** The time that one load spends on board: from leaving step `on` until step `off`, which may be the end. */
export interface Carriage {
  order: ResolvedOrder;
  amounts: number[];
  on: number;
  off: number;
  isReturn?: boolean;
}

/** An order whose delivery comes before its pickup is left out: that fault is reported once, not at every later stop. */
export function carriagesOf(steps: Step[]): Carriage[] {
  const end = steps.length - 1;
  const carriages: Carriage[] = [];
  const pickedUp = new Map<ResolvedOrder, Carriage | undefined>();
  let toLeave: Carriage[] = [];
  let tripBegan = 0;
  const board = (carriage: Carriage, isLeft: boolean): Carriage => {
    carriages.push(carriage);
    if (isLeft) toLeave.push(carriage);
    return carriage;
  };
  steps.forEach(({ type, order }, index) => {
    if (type === 'reload') {
      for (const carriage of toLeave) carriage.off = index;
      [toLeave, tripBegan] = [[], index];
    } else if (order && type === 'pickup') {
      if (!pickedUp.has(order))
        pickedUp.set(order, board({ order, amounts: order.load, on: index, off: end }, !order.delivery));
    } else if (order) {
      const on = order.aboard ? 0 : tripBegan;
      const carriage = order.pickup ? pickedUp.get(order) : board({ order, amounts: order.load, on, off: end }, false);
      if (carriage) carriage.off = index;
      pickedUp.set(order, undefined);
      if (order.returnLoad) board({ order, amounts: order.returnLoad, on: index, off: end, isReturn: true }, true);
    }
  });
  return carriages;
}

/** By step: the carriages that begin there, and those that end there. Nothing is unloaded at the end. */
export function handlingOf(steps: Step[]): { on: Carriage[]; off: Carriage[] }[] {
  const handling = steps.map((): { on: Carriage[]; off: Carriage[] } => ({ on: [], off: [] }));
  for (const carriage of carriagesOf(steps)) {
    handling[carriage.on].on.push(carriage);
    if (carriage.off < steps.length - 1) handling[carriage.off].off.push(carriage);
  }
  return handling;
}

export function cargoAlong(steps: Step[], { capacity, underway }: ResolvedVehicle): Cargo[] {
  const exclusive = new Set<ResolvedOrder>();
  const load = capacity.map(() => 0);
  let leftovers = underway?.leftovers?.load ?? [];
  let orders = 0;
  const move = ({ order, amounts }: Carriage, sign: number): void => {
    orders += sign;
    if (sign < 0) exclusive.delete(order);
    else if (order.exclusive) exclusive.add(order);
    for (const dimension of load.keys())
      load[dimension] = orders === 0 ? 0 : load[dimension] + sign * amounts[dimension];
  };
  return handlingOf(steps).map(({ on, off }, index) => {
    for (const carriage of off) move(carriage, -1);
    for (const carriage of on) move(carriage, 1);
    if (steps[index].type === 'reload') leftovers = [];
    const total = load.map((amount, dimension) => amount + (leftovers[dimension] ?? 0));
    return { load: total, orders, exclusive: exclusive.values().next().value };
  });
}

export const allowsBreak = ({ load }: Cargo, { maxLoad }: ResolvedBreak): boolean =>
  !maxLoad?.some((most, dimension) => exceeds(load[dimension], most));

/** A load as plans give it: a number for bare amounts, else by name. */
export function toAmount(load: number[], dimensions: string[]): Amount {
  if (dimensions.every((name) => name === '')) return load[0] ?? 0;
  return Object.fromEntries(dimensions.map((name, dimension) => [name, load[dimension]]));
}

export function fromAmount(amount: Amount, dimensions: string[]): number[] {
  if (typeof amount === 'number') return dimensions.map((_, dimension) => (dimension === 0 ? amount : 0));
  return dimensions.map((name) => (Object.hasOwn(amount, name) ? amount[name] : 0));
}
