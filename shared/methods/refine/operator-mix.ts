import type { Instance } from '../../engine/instance.ts';
import type { Random } from '../../engine/random.ts';
import { OPERATORS } from './operators.ts';

/** How far an operator's weight may stray from its first. None dies out, since its time may come as the plan cools. */
const STRAY = { down: 0.1, up: 5 };
/** Of what has been seen, this much still counts after each review. */
const MEMORY = 0.997;
/** Until it has earned this much of its own, an operator counts as average. */
const BENEFIT_OF_THE_DOUBT = 5;
/** In temperatures. One lucky step must not decide the mix. */
const MOST_EARNED = 3;

/** By operator: how far its accepted steps moved the cost, up or down, and the work that all its steps took. Plain JSON. */
export interface Earnings {
  moved: number[];
  work: number[];
}

export const noEarnings = (): Earnings => ({ moved: OPERATORS.map(() => 0), work: OPERATORS.map(() => 0) });

/** Draws those operators most that move the plan furthest for their work. That sets the size of ruins too. */
export class OperatorMix {
  private readonly weights: number[];
  private readonly moved: Float64Array;
  private readonly work: Float64Array;
  /** Each operator's weight and those before it. */
  private readonly cumulative = new Float64Array(OPERATORS.length);

  constructor(instance: Instance, { moved, work }: Earnings) {
    this.weights = OPERATORS.map(({ weight, suits }) => (suits?.(instance) === false ? 0 : weight));
    this.moved = Float64Array.from(moved);
    this.work = Float64Array.from(work);
  }

  earnings(): Earnings {
    return { moved: [...this.moved], work: [...this.work] };
  }

  draw(random: Random): number {
    const { cumulative } = this;
    const point = random.next() * cumulative[cumulative.length - 1];
    let operator = 0;
    while (cumulative[operator] < point) operator++;
    return operator;
  }

  note(operator: number, temperaturesMoved: number, work: number): void {
    this.moved[operator] += Math.min(MOST_EARNED, temperaturesMoved);
    this.work[operator] += work;
  }

  review(): void {
    const { moved, work, cumulative } = this;
    const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 1);
    const workForEach = sum(work) / sum(moved);
    let total = 0;
    for (let operator = 0; operator < OPERATORS.length; operator++) {
      const merit = (moved[operator] + BENEFIT_OF_THE_DOUBT) / (work[operator] / workForEach + BENEFIT_OF_THE_DOUBT);
      total += this.weights[operator] * Math.min(STRAY.up, Math.max(STRAY.down, merit));
      cumulative[operator] = total;
      moved[operator] *= MEMORY;
      work[operator] *= MEMORY;
    }
  }
}
