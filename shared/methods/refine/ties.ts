import type { Budget } from '../../engine/budget.ts';
import { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';
import { Solution, type Tours } from '../../engine/solution.ts';
import { compareStandings, standingOf } from '../../engine/standing.ts';
import { anneal } from './anneal.ts';
import { Incumbent } from './incumbent.ts';
import { openSearch } from './search.ts';

/** All the routes' time together counts as this share of the plan's cost: enough to break a tie, and no more. */
const WORTH_OF_TIME = 1e-6;
/** In stops' worth of time. */
const TEMPERATURE = 0.1;

/** Seeks the shortest of the plans that cost the same, by a descent in which time has a tiny price. */
export function breakTies(instance: Instance, tours: Tours, budget: Budget, random: Random): Tours {
  const { problem, tables, scope, stopNodes } = instance;
  const standing = standingOf(new Solution(instance, tours));
  if (standing.duration === 0 || budget.isOver()) return tours;
  const price = (WORTH_OF_TIME * Math.max(1, standing.cost)) / standing.duration;
  const inScope = new Set(scope.vehicles);
  const vehicles = problem.vehicles.map((vehicle, index) => {
    if (!inScope.has(index)) return vehicle;
    const costs = { ...vehicle.costs };
    for (const rate of ['perTravelTime', 'perServiceTime', 'perWaiting'] as const) costs[rate] += price;
    // A vehicle then outweighs all the time together.
    if (problem.ties === 'vehicles') costs.fixed += 2 * price * standing.duration;
    return { ...vehicle, costs };
  });

  const search = openSearch(new Instance({ ...problem, vehicles }, tables, scope), tours, random);
  if (problem.objective === 'vehicles') search.placer.fleetLimit = standing.vehicles;
  const incumbent = new Incumbent(search.solution, problem.objective);
  const temperature = (TEMPERATURE * price * standing.duration) / stopNodes.length;
  anneal(search, { from: 1, to: 1, temperature }, incumbent, budget);
  const found = standingOf(new Solution(instance, incumbent.tours));
  return compareStandings(found, standing, problem) < 0 ? incumbent.tours : tours;
}
