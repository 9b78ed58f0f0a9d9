import type { Budget } from '../../engine/budget.ts';
import type { Instance } from '../../engine/instance.ts';
import { depotCode, ordersOf } from '../../engine/nodes.ts';
import type { Random } from '../../engine/random.ts';
import { difference } from '../../engine/score.ts';
import type { VehicleKind } from '../../engine/vehicle-kind.ts';
import type { Chromosome, Crossover } from '../genetic/chromosome.ts';
import { Fitness } from '../genetic/fitness.ts';
import { Genome } from '../genetic/genome.ts';
import { swapPoints, swapSequence } from '../genetic/mutations.ts';
import { Population } from '../genetic/population.ts';
import { byPrecedence, swappingCrossover } from '../genetic/swapping-crossover.ts';
import type { HybridSettings } from './settings.ts';

/** The paper has no hard rule for a chromosome to break, so the penalties are Jih & Hsu's. */
const WEIGHTS = { travelWeight: 1, waitingWeight: 1, delayPenalty: 10, overloadPenalty: 50 };

/** What every step of the hybrid algorithm works with. */
export interface Context {
  instance: Instance;
  settings: HybridSettings;
  random: Random;
}

/**
 * Liao's GA for one vehicle. The first seed is a feasible route and names the orders; the result is the cheapest
 * feasible sequence of their stops that was seen.
 */
export function evolveRoute(context: Context, kind: VehicleKind, seeds: number[][], budget: Budget): number[] {
  const { instance, settings, random } = context;
  const reloads = seeds[0].flatMap((stop) => (stop < 0 ? kind.reloadNodes[depotCode(stop)] : []));
  const genome = new Genome(instance, ordersOf(seeds[0]), reloads);
  if (genome.size < 2 || budget.isOver()) return seeds[0];
  const fitness = new Fitness(instance, kind, genome, WEIGHTS);
  const crossovers = crossoversFor(genome, kind, random);
  const size = settings.population + (settings.population % 2);
  let parents = new Population(size, genome.size);
  let children = new Population(size, genome.size);
  const mutate = (genes: Chromosome): void => (random.chance(0.5) ? swapPoints : swapSequence)(genes, random);

  const founders = seeds.map((stops) => genome.encode(stops));
  for (const [member, genes] of parents.members.entries()) {
    genes.set(founders[member % founders.length]);
    if (member >= founders.length) mutate(genes);
    parents.fitness[member] = fitness.weigh(genome.repair(genes));
    if (!budget.next(fitness.work)) return fitness.best ?? seeds[0];
  }

  for (let stalled = 0; stalled < settings.generations; stalled++) {
    const costBefore = fitness.bestCost;
    const [best, mean] = [parents.fitness[parents.fittest()], parents.mean()];
    const chosen = tournament(parents, random);
    for (let pair = 0; pair < size && budget.next(2 * fitness.work); pair += 2) {
      const [mother, father] = [chosen[pair], chosen[pair + 1]];
      const fitter = parents.fitness[parents.fitterOf(mother, father)];
      const crosses = random.chance(adaptiveRate(fitter, best, mean, settings.k1, settings.k2));
      for (let child = pair; child < pair + 2; child++) {
        const genes = children.members[child];
        if (crosses) crossovers[child - pair](parents.members[mother], parents.members[father], genes);
        else genes.set(parents.members[chosen[child]]);
        let value = crosses ? fitness.weigh(genome.repair(genes)) : parents.fitness[chosen[child]];
        if (random.chance(adaptiveRate(value, best, mean, settings.k3, settings.k4))) {
          mutate(genes);
          value = fitness.weigh(genome.repair(genes));
        }
        children.fitness[child] = value;
      }
    }
    if (budget.isOver()) break;
    [parents, children] = [children, parents];
    if (difference(fitness.bestCost, costBefore) < 0) stalled = -1;
  }
  return fitness.best ?? seeds[0];
}

/** Equations 16 and 17, for a fitness that is better when lower: the nearer to the best, the more it is spared. */
export function adaptiveRate(value: number, best: number, mean: number, ifFit: number, otherwise: number): number {
  return value <= mean && difference(mean, best) > 0 ? (ifFit * Math.max(0, value - best)) / (mean - best) : otherwise;
}

/** Twice: the population is shuffled, and of each two neighbours the fitter is chosen. */
export function tournament(population: Population, random: Random): number[] {
  const ranking = [...population.members.keys()];
  const chosen: number[] = [];
  while (chosen.length < ranking.length) {
    random.shuffle(ranking);
    for (let rank = 1; rank < ranking.length; rank += 2)
      chosen.push(population.fitterOf(ranking[rank - 1], ranking[rank]));
  }
  return chosen;
}

/** The heuristic crossover takes the nearer gene, and the merge crossover the one whose window closes sooner. */
function crossoversFor(genome: Genome, { costs, stops, startNode }: VehicleKind, random: Random): Crossover[] {
  const { size, firstStop, lastStop } = genome;
  const cut = (): number => random.below(size);
  const isNearer = (first: number, second: number, previous: number): boolean => {
    const from = previous < 0 ? startNode : lastStop[previous];
    return costs.between(from, firstStop[first]) <= costs.between(from, firstStop[second]);
  };
  const closesSooner = byPrecedence(genome.precedence(stops, 'closing'));
  return [swappingCrossover(size, isNearer, cut), swappingCrossover(size, closesSooner, cut)];
}
