import { HORIZON, ZERO } from '../../engine/bounds.ts';
import { orderOf } from '../../engine/nodes.ts';
import { type Solution, UNSERVED } from '../../engine/solution.ts';

/** The schedule, in units of what the search has measured. Its last stretch is a quench, down to this share of `COLD`. */
const HOT = { usual: 3.3, least: 2, most: 7 };
const COLD = 0.075;
const QUENCH = { from: 0.96, to: 0.05 };
/** The unit is mostly the plan's mean leg, and for this much the uphill steps, which also feel all other costs. */
const WEIGHT_OF_STEPS = 0.2;
/** Where legs are all that costs, a small uphill step is about this many of them. */
const LEGS_IN_A_STEP = 2;
/** The estimate moves so that one uphill step in five is smaller. */
const TRACKING = { down: 0.98, up: 1.005 };

/** Longer routes than this take more heat to change their shape, and shorter ones less. */
const USUAL_ROUTE = { stops: 14, power: 0.4 };
const STOPS_SAMPLED = 40;

/** What a leg from one stop to another costs on average. Those from and to a depot say little of what a move can gain. */
export function meanLegCost({ routes, roster }: Solution): number {
  let [sum, count] = [0, 0];
  for (const vehicle of roster) {
    const { size, legCost } = routes[vehicle];
    for (let position = 1; position < size; position++) {
      sum += legCost[position];
      count += Number(legCost[position] > 0);
    }
  }
  return count > 0 ? sum / count : 0;
}

/** What a stop costs on average. A plan that serves or costs little says little of that, so the legs to unserved stops count too. */
export function meanStopCost({ instance, routes, cost, vehicleOf }: Solution): number {
  const { stopNodes, kinds } = instance;
  const { costs, rate, fixedCost } = kinds[0];
  const served = routes.reduce((sum, { size }) => sum + size, 0);
  if (2 * served >= stopNodes.length && cost > 0) return cost / served;
  const unserved = stopNodes.filter((stop) => vehicleOf[orderOf(stop)] === UNSERVED).slice(0, STOPS_SAMPLED);
  const legs = unserved
    .flatMap((from) => unserved.map((to) => rate * costs.between(from, to)))
    .filter((leg) => leg > 0 && leg < HORIZON)
    .sort((one, other) => one - other);
  return Math.max(cost / (served || 1), (legs[legs.length >> 2] ?? 0) + (served > 0 ? 0 : fixedCost)) || 1;
}

/** The first guess at a small uphill step. */
export const firstStep = (solution: Solution): number =>
  LEGS_IN_A_STEP * meanLegCost(solution) || meanStopCost(solution);

/** Sets the temperature from what it sees: the legs of the plan as it is now, and the steps that ruins propose. */
export class CoolingSchedule {
  temperature = ZERO;
  /** What a small uphill step adds to the cost. */
  step = ZERO;
  private readonly solution: Solution;
  private readonly hot: number;
  private leg = ZERO;

  constructor(solution: Solution, step: number) {
    const stops = solution.meanStops();
    this.hot = Math.min(HOT.most, Math.max(HOT.least, HOT.usual * (stops / USUAL_ROUTE.stops) ** USUAL_ROUTE.power));
    this.solution = solution;
    this.step = step;
    this.measureLegs();
  }

  get unit(): number {
    const step = this.step / LEGS_IN_A_STEP;
    return this.leg > 0 ? this.leg * (step / this.leg) ** WEIGHT_OF_STEPS : step;
  }

  measureLegs(): void {
    this.leg = meanLegCost(this.solution);
  }

  /** `progress` runs from 0 to 1. */
  set(progress: number): void {
    const cooled = Math.min(1, progress / QUENCH.from);
    const quenched = Math.max(0, progress - QUENCH.from) / (1 - QUENCH.from);
    this.temperature = this.unit * this.hot * (COLD / this.hot) ** cooled * QUENCH.to ** quenched;
  }

  /** After a ruin that was followed up to `step`, whatever the temperature. `Infinity` where it went beyond. */
  note(rise: number): void {
    if (rise > 1e-6 * this.step) this.step *= rise < this.step ? TRACKING.down : TRACKING.up;
  }
}
