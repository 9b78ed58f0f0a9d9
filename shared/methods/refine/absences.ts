// Christiaens & Vanden Berghe's absence counters.
import type { Budget } from '../../engine/budget.ts';
import { orderOf } from '../../engine/nodes.ts';
import { UNSERVED } from '../../engine/solution.ts';
import { STEPS_IN_AN_ITERATION } from './anneal.ts';
import { STRINGS } from './operators.ts';
import type { Pool } from './pool.ts';
import type { Search } from './search.ts';

const MOST_TRIED = 30;
/** The chance that the orders most often left out choose first. */
const HARDEST_FIRST = 0.5;
const PATIENCE = 3;
/** The chance that two routes exchange their tails before a ruin. */
const CROSSED = 0.25;
/** Short strings cannot reorder a long route, so between these numbers of stops long ones take over. */
const LONG_ROUTE = { from: 25, full: 90 };
/**
 * The only plan with room for all may be a dear one, which cheapest insertion never builds. So a step ignores cost with a
 * chance that grows with an order's absences, over the cube of the number of orders: a large plan needs its short routes.
 */
const CARELESS = { rate: 80, most: 0.7 };

/** Ruins and recreates, and accepts a change that leaves out fewer orders, or ones that were less often left out. */
export function serveByAbsences(search: Search, pool: Pool, work: number, budget: Budget): void {
  const { solution, placer, random } = search;
  placer.patience = PATIENCE;
  solution.terms.allowsLooseEnds = true;
  for (let step = 0; step < work && pool.orders.length > 0 && budget.next(1 / STEPS_IN_AN_ITERATION); step++) {
    const left = random.shuffle(pool.orders).slice(MOST_TRIED);
    if (rebuild(search, pool, left)) {
      solution.commit();
      // An order brings along those that it is linked to.
      pool.orders = left.filter((order) => solution.vehicleOf[order] === UNSERVED);
      pool.fewest = Math.min(pool.fewest, pool.orders.length);
    } else solution.rollback();
    for (const order of left) pool.failures[order]++;
  }
  placer.patience = 0;
  solution.terms.allowsLooseEnds = false;
}

/** Adds the orders that find no place to `left`, and gives up once they outweigh the pool. */
function rebuild(search: Search, { orders: waiting, failures, isUrgent }: Pool, left: number[]): boolean {
  const { instance, solution, placer, sequencer, random } = search;
  const weigh = (orders: number[]): number => orders.reduce((sum, order) => sum + failures[order], 0);
  const pending = waiting.slice(0, MOST_TRIED);
  const seed = random.pick(random.chance(0.5) ? instance.stopsOf(waiting[0]) : instance.stopNodes);
  if (!ruin(search, seed, pending) || !search.followUp.clearUp(search.solution, search.random, pending)) return false;
  sequencer.arrange(pending, false);
  if (random.chance(HARDEST_FIRST)) pending.sort((first, second) => failures[second] - failures[first]);
  const stuck = (CARELESS.rate * failures[waiting[0]]) / instance.orders.length ** 3;
  const isCareless = isUrgent && random.chance(Math.min(CARELESS.most, stuck));
  for (const order of pending) {
    if (solution.vehicleOf[order] !== UNSERVED) continue;
    if ((isCareless ? placeAnywhere(search, order) : placer.place(order)) || instance.isOptional(order)) continue;
    left.push(order);
    if (left.length >= waiting.length && weigh(left) > weigh(waiting)) return false;
  }
  return solution.isSound();
}

function ruin({ solution, strings, tails, random }: Search, seed: number, removed: number[]): boolean {
  const crosses = solution.vehicleOf[orderOf(seed)] !== UNSERVED && random.chance(CROSSED);
  if (crosses && !tails.crossAt(seed, removed)) return false;
  const isLong = random.chance((solution.meanStops() - LONG_ROUTE.from) / (LONG_ROUTE.full - LONG_ROUTE.from));
  return strings.ruin(seed, removed, isLong ? STRINGS.long : STRINGS.short);
}

function placeAnywhere({ solution, placer, random }: Search, order: number): boolean {
  const used = solution.roster.filter((vehicle) => solution.routes[vehicle].used);
  return (
    random.shuffle(used).some((vehicle) => placer.put(order, placer.findAmong(order, [vehicle]))) || placer.place(order)
  );
}
