import type { Instance } from '../../engine/instance.ts';
import { Neighbours } from '../../engine/neighbours.ts';
import { Placer } from '../../engine/placer.ts';
import type { Random } from '../../engine/random.ts';
import { Solution, type Tours } from '../../engine/solution.ts';
import { OrderMoves } from './order-moves.ts';
import { RuinFollowUp } from './ruin-follow-up.ts';
import { Sequencer } from './sequencer.ts';
import { StringRemoval } from './string-removal.ts';
import { TailExchange } from './tail-exchange.ts';

const BLINK = 0.01;

/** A solution, and the tools that every refining search works on it with. It needs an order and a vehicle. */
export interface Search {
  instance: Instance;
  solution: Solution;
  placer: Placer;
  neighbours: Neighbours;
  strings: StringRemoval;
  tails: TailExchange;
  moves: OrderMoves;
  followUp: RuinFollowUp;
  sequencer: Sequencer;
  random: Random;
}

export function openSearch(instance: Instance, tours: Tours, random: Random): Search {
  const solution = new Solution(instance, tours);
  const neighbours = Neighbours.in(instance);
  const placer = new Placer(solution, random);
  placer.insertion.blink = BLINK;
  placer.insertion.hasty = true;
  return {
    instance,
    solution,
    placer,
    neighbours,
    strings: new StringRemoval(solution, neighbours, random),
    tails: new TailExchange(solution, neighbours, random),
    moves: new OrderMoves(solution, neighbours, random),
    followUp: new RuinFollowUp(),
    sequencer: new Sequencer(instance, random),
    random,
  };
}
