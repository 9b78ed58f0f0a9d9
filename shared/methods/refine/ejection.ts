// Guided ejection search, after Nagata & Kobayashi. Between ejections they shake the plan at random; here the moves are
// annealed, which keeps the routes short and so leaves more room.
import type { Budget } from '../../engine/budget.ts';
import { UNSERVED } from '../../engine/solution.ts';
import { STEPS_IN_AN_ITERATION } from './anneal.ts';
import { meanLegCost } from './cooling-schedule.ts';
import { Ejector } from './ejector.ts';
import type { Pool } from './pool.ts';
import type { Search } from './search.ts';

const MOVES_BETWEEN = 200;
const TEMPERATURE = 1;
/** The share of those moves that are made near a waiting order. */
const FOCUS = 0.5;
/** What one ejection and its moves count as, in ruins. */
const EJECTION_WORK = 18;

/** Makes room for each waiting order by ejecting one or two that have needed that less often. */
export function serveByEjection(search: Search, pool: Pool, work: number, budget: Budget): void {
  const { instance, solution, placer, neighbours, moves, random } = search;
  const temperature = TEMPERATURE * meanLegCost(solution) || Number.MIN_VALUE;
  const ejector = new Ejector(search, pool.failures);
  for (
    let done = 0;
    done < work && pool.orders.length > 0 && budget.next(EJECTION_WORK / STEPS_IN_AN_ITERATION);
    done += EJECTION_WORK
  ) {
    const order = pool.orders.pop() ?? 0;
    if (solution.vehicleOf[order] !== UNSERVED || (placer.place(order) && solution.isSound())) {
      solution.commit();
      pool.fewest = Math.min(pool.fewest, pool.orders.length);
      continue;
    }
    solution.rollback();
    pool.failures[order]++;
    const ejection = ejector.lightestFor(order, budget);
    if (
      ejection &&
      solution.remove(ejection.vehicle, ejection.orders) &&
      placer.put(order, placer.findAmong(order, [ejection.vehicle]))
    ) {
      solution.commit();
      pool.orders.push(...ejection.orders.filter((other) => !instance.isOptional(other)));
    } else {
      solution.rollback();
      pool.orders.unshift(order);
    }

    for (let move = 0; move < MOVES_BETWEEN && pool.orders.length > 0; move++) {
      if (move % 16 === 0 && budget.isOutOfTime()) return;
      const waiting = random.pick(pool.orders);
      const stops = random.chance(FOCUS)
        ? neighbours.of(random.chance(0.5) ? instance.firstStopOf(waiting) : instance.lastStopOf(waiting))
        : instance.stopNodes;
      moves.tryAt(stops[random.below(stops.length)], temperature);
    }
  }
}
