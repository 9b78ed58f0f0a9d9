import type { Budget } from '../../engine/budget.ts';
import type { Tours } from '../../engine/solution.ts';
import { serveByAbsences } from './absences.ts';
import { serveByEjection } from './ejection.ts';
import { Incumbent } from './incumbent.ts';
import { type Pool, poolOf } from './pool.ts';
import type { Search } from './search.ts';
import { servableOrders } from './waiting.ts';

/** Ejection wins where routes are full of driving, absence counters where windows are tight; so the two race. */
const SEARCHES = { ejection: serveByEjection, absences: serveByAbsences };
/** Ruins' worth of work in one turn. */
const TURN = 400;
/** How much more of the time goes to the search that removed the last vehicle. */
const FAVOUR = 1.5;
/** Neither gets more than this many turns for one of the other's. */
const MOST_LEAD = 3;

type SearchName = keyof typeof SEARCHES;

/** One search's own plan, which lacks the orders in its pool. */
interface Runner {
  name: SearchName;
  tours: Tours;
  pool: Pool;
  turns: number;
}

/** The race to serve some orders with `fleetLimit` vehicles; the first runner is the favourite. Plain JSON. */
export interface Attempt {
  runners: Runner[];
  fleetLimit: number;
}

export const fewestWaiting = ({ runners }: Attempt): number => Math.min(...runners.map(({ pool }) => pool.fewest));

/** Room for the unserved orders; or one vehicle less after another, for the orders that are served. */
export type Goal = 'serve' | 'remove';

/** Gives the best plan that it reached, and the attempt that the budget cut short, which a later call can take up. */
export function shrinkFleet(
  search: Search,
  goal: Goal,
  resumed: Attempt | null,
  budget: Budget,
): { incumbent: Incumbent; attempt: Attempt | null } {
  const { solution, placer } = search;
  const incumbent = new Incumbent(solution, 'vehicles');
  const withoutOne = (favourite: SearchName): Attempt | null => {
    const orders = dropVehicle(search);
    return orders ? attemptAt(search, goal, orders, solution.vehicles, favourite) : null;
  };
  const forUnserved = (): Attempt =>
    attemptAt(search, goal, servableOrders(solution), Math.min(placer.fleetLimit, solution.routes.length), 'absences');

  let attempt = structuredClone(resumed) ?? (goal === 'serve' ? forUnserved() : withoutOne('absences'));
  while (attempt) {
    const winner = race(search, attempt, incumbent, budget);
    if (!winner) break;
    attempt = goal === 'serve' ? null : withoutOne(winner);
  }
  return { incumbent, attempt };
}

function attemptAt(
  { instance, solution }: Search,
  goal: Goal,
  orders: number[],
  fleetLimit: number,
  favourite: SearchName,
): Attempt {
  const tours = solution.tours();
  const names: SearchName[] = [favourite, favourite === 'ejection' ? 'absences' : 'ejection'];
  const runners = names.map((name) => ({
    name,
    tours,
    pool: poolOf(orders, instance.orders.length, goal === 'serve'),
    turns: 0,
  }));
  return { runners, fleetLimit };
}

/** The search that emptied its pool, whose plan the solution then is. The closer one has come, the more turns it gets. */
function race(
  search: Search,
  { runners, fleetLimit }: Attempt,
  incumbent: Incumbent,
  budget: Budget,
): SearchName | undefined {
  const { solution, placer } = search;
  const [favourite, other] = runners;
  placer.fleetLimit = fleetLimit;
  while (!budget.isOver()) {
    const lead = (FAVOUR * other.pool.fewest) / favourite.pool.fewest;
    const runner =
      favourite.turns <= other.turns * Math.min(MOST_LEAD, Math.max(1 / MOST_LEAD, lead)) + 1 ? favourite : other;
    solution.load(runner.tours);
    SEARCHES[runner.name](search, runner.pool, TURN, budget);
    incumbent.update();
    if (runner.pool.orders.length === 0) return runner.name;
    runner.tours = solution.tours();
    runner.turns++;
  }
  return undefined;
}

/** Takes a vehicle with little to do out of the plan, and gives the orders that must be served. Nothing, if no vehicle can be spared. */
export function dropVehicle({ instance, solution, random }: Search): number[] | undefined {
  const { routes } = solution;
  const spareable = [...routes.keys()].filter(
    (vehicle) => routes[vehicle].size > 0 && !routes[vehicle].kind.spec.underway,
  );
  if (spareable.length === 0 || solution.vehicles < 2) return undefined;
  const sizes = routes.map(({ size }) => size * (1 + random.next()));
  const vehicle = spareable.reduce((smallest, other) => (sizes[other] < sizes[smallest] ? other : smallest));
  const orders = routes[vehicle].orders().filter((order) => !instance.isOptional(order));
  solution.assign(vehicle, []);
  solution.commit();
  return orders;
}
