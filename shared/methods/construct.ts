import type { Budget } from '../engine/budget.ts';
import type { Instance } from '../engine/instance.ts';
import { depotCode } from '../engine/nodes.ts';
import { NOWHERE, Placer } from '../engine/placer.ts';
import type { Random } from '../engine/random.ts';
import { Solution, type Tours, UNSERVED } from '../engine/solution.ts';
import type { Geometry } from './geometry.ts';
import { kMeans, membersOf } from './k-means.ts';
import { joinBySavings } from './savings.ts';
import { byUrgency } from './urgency.ts';

/** Savings want room to work in, whereas a pair's insertion tries every route of its cell. */
const ORDERS_IN_A_CELL = { single: 1500, paired: 350 };
/** Savings try each join on every kind of vehicle, and may take this share of the time that is left. */
const SAVINGS = { mostKinds: 16, share: 0.3 };
/** When time runs short, a delivery is looked for only this far after its pickup. */
const HASTY_REACH = 2;

/**
 * A first plan by savings and then cheapest insertion, added to `start`. A large problem is built cell by cell, each order
 * trying its own cell's routes first, so that the work grows with the number of orders and not with its square.
 */
export function construct(instance: Instance, start: Tours, geometry: Geometry, budget: Budget, random: Random): Tours {
  const solution = new Solution(instance, start);
  const placer = new Placer(solution, random);
  const waiting = solution.unserved();
  const cells = cellsOf(instance, waiting, geometry, random);
  const idle = instance.kinds.map((kind) =>
    [...solution.routes.keys()]
      .filter((vehicle) => instance.kindOf[vehicle] === kind && !solution.routes[vehicle].used)
      .reverse(),
  );
  const used = [...solution.routes.keys()].filter((vehicle) => solution.routes[vehicle].used);
  const frugal = instance.problem.objective === 'vehicles';
  const { reach } = placer.insertion;
  // Savings make new routes, where a plan under way has routes to add to.
  // They would also fill the fleet before any linked order had its turn, and know nothing of a balance.
  const isPlain = !instance.links && !instance.problem.balance;
  const saves = used.length === 0 && isPlain && instance.kinds.length <= SAVINGS.mostKinds;
  let done = 0;
  placer.insertion.hasty = instance.hasRoughRules;
  // Optional orders seldom pay one by one, so all are served at first.
  placer.allowance = used.length === 0 ? Infinity : 0;

  for (const cell of cells) {
    const local = [...used].filter((vehicle) => cells.length === 1 || start[vehicle]?.length > 0);
    const callOut = (vehicle: number): void => {
      idle[instance.kindOf[vehicle].index].pop();
      local.push(vehicle);
      used.push(vehicle);
    };
    // Optional orders must not take the vehicles that the others need.
    const owed = cell.filter((order) => !instance.isOptional(order));
    const singles = (owed.length > 0 || frugal ? owed : cell)
      .filter((order) => saves && !instance.paired[order])
      .map((order) => instance.firstStopOf(order));
    for (const { stops, kind } of joinBySavings(instance, singles, budget.slice(SAVINGS.share))) {
      const addsTrip = (vehicle: number): boolean =>
        instance.kindOf[vehicle].reloadNodes.length > 0 &&
        tryRoute(solution, vehicle, [...solution.routes[vehicle].stops(), depotCode(0), ...stops]);
      if (instance.hasReloads && local.some(addsTrip)) continue;
      const spare = [idle[kind.index], ...idle].flatMap((vehicles) => vehicles.slice(-1));
      const vehicle = spare.find((other) => tryRoute(solution, other, stops));
      if (vehicle !== undefined) callOut(vehicle);
    }

    const left = cell.filter((order) => solution.vehicleOf[order] === UNSERVED);
    for (const order of byUrgency(instance, left)) {
      if (budget.isOutOfTime()) return solution.tours();
      if (solution.vehicleOf[order] !== UNSERVED) continue;
      placer.insertion.reach = budget.used > 0.2 + (0.6 * done++) / waiting.length ? HASTY_REACH : reach;
      const spare = frugal && instance.isOptional(order) ? [] : idle.flatMap((vehicles) => vehicles.slice(-1));
      const find = (): number => {
        let vehicle = placer.findAmong(order, frugal ? local : [...local, ...spare]);
        if (vehicle === NOWHERE && frugal) vehicle = placer.findAmong(order, spare);
        if (vehicle === NOWHERE && local.length < used.length) vehicle = placer.findAmong(order, used);
        return vehicle;
      };
      const vehicle = putCheaply(solution, placer, order, find);
      if (spare.includes(vehicle)) callOut(vehicle);
      solution.commit();
    }
  }
  return solution.tours();
}

/** Where schedules are slow, only the position that the estimates choose gets one, unless that fails. */
function putCheaply(solution: Solution, placer: Placer, order: number, find: () => number): number {
  const { instance, terms } = solution;
  for (const confirms of instance.hasRoughRules ? [false, true] : [true]) {
    terms.confirms = confirms;
    const vehicle = find();
    const isPut = placer.put(order, vehicle) && (confirms || solution.confirm());
    terms.confirms = true;
    if (isPut || vehicle === NOWHERE) return vehicle;
    solution.rollback();
  }
  return NOWHERE;
}

function tryRoute(solution: Solution, vehicle: number, stops: number[]): boolean {
  const fits = solution.assign(vehicle, stops);
  if (fits) solution.commit();
  else solution.rollback();
  return fits;
}

function cellsOf({ paired }: Instance, orders: number[], geometry: Geometry, random: Random): number[][] {
  const count = Math.ceil(
    orders.reduce((sum, order) => sum + 1 / ORDERS_IN_A_CELL[paired[order] ? 'paired' : 'single'], 0),
  );
  if (count <= 1) return [random.shuffle(orders)];
  const points = orders.map((order) => geometry.ofOrder(order));
  const clustering = kMeans(
    points,
    count,
    random,
    points.map(() => 1),
  );
  return membersOf(clustering).map((members) => random.shuffle(members.map((index) => orders[index])));
}
