// Ruin and recreate under simulated annealing, after Christiaens & Vanden Berghe's SISR. Beyond theirs: moves of whole
// tails and routes, prices on unserved orders and on breaches, a threshold that is drawn first, so that a lost cause ends
// early, and a temperature and mix of operators that follow the problem.
import { burdenOf } from '../../engine/balance.ts';
import { ZERO } from '../../engine/bounds.ts';
import type { Budget } from '../../engine/budget.ts';
import { orderOf } from '../../engine/nodes.ts';
import { NOWHERE } from '../../engine/placer.ts';
import type { Route } from '../../engine/route.ts';
import { BREACH, BREACHES, type Breach } from '../../engine/terms.ts';
import { needsSimulation } from '../../model/driver-schedule/day.ts';
import { CoolingSchedule, firstStep } from './cooling-schedule.ts';
import { Excursions } from './excursions.ts';
import type { Incumbent } from './incumbent.ts';
import { type Earnings, noEarnings, OperatorMix } from './operator-mix.ts';
import { OPERATORS } from './operators.ts';
import { PenaltyManager } from './penalty-manager.ts';
import { recreate } from './recreate.ts';
import type { Search } from './search.ts';
import { Seeds } from './seeds.ts';
import { penaltiesFor } from './unserved-penalties.ts';
import { WaitingOrders } from './waiting.ts';

/** From here on the search polishes its best plan, and gives up no order for any saving. */
export const POLISH_FROM = 0.9;
export const STEPS_IN_AN_ITERATION = 2;

/** In steps: between reviews of the temperature, the mix and the prices; between looks at the legs; between probes. */
const EVERY = { review: 32, legs: 2048, probe: 16 };
const PATIENCE = 7;
/** The chance that a ruin is made around an unserved order, where there is one. */
const NEAR_WAITING = 0.5;
/** The chance that a step then tries every route, since room for such an order may be anywhere. */
const LOOKS_FAR = 0.5;
/** Left alone, half of all ruins lead back to the same plan. So with this chance the seed's order must change its vehicle. */
const FORCED = 0.55;
/** The share of a stretch after which all breaches must end. */
const CLOSING = 0.92;
/** What a step costs beside its scans and changes. */
const STEP_WORK = 60;
/** Each insertion goes to the exact schedule as often as the rules' estimates have lately misled, times this. A simulated one is slow. */
const DISTRUST = { gain: 1, most: 0.9, mostIfSimulated: 0.03, memory: 0.99 };

/** Of a balance while the plan is hot, in stops or in their mean time. */
const SOFTNESS = 1;
/** The mean optional order counts for this many temperatures more, or its route would melt away for good. */
const EAGERNESS = 0.25;

/** What an annealing has learnt about its problem, for the next stretch to go on with. Plain JSON. */
export interface Calibration {
  step: number;
  earnings: Earnings;
  /** The share of promising steps that the exact schedule turned down. */
  misled: number;
}

/** A stretch of the cooling schedule, between two points of its progress from 0 to 1. */
export interface Stretch {
  from: number;
  to: number;
  calibration?: Calibration;
  /** Whether to seek room for orders that no vehicle can serve alone, by letting any breach stand at a price. */
  repairs?: boolean;
  /** In place of the schedule. */
  temperature?: number;
}

/** Leaves the solution valid, where it ended or else at the incumbent. */
export function anneal(search: Search, stretch: Stretch, incumbent: Incumbent, budget: Budget): Calibration {
  return new Annealing(search, stretch, incumbent).run(budget);
}

class Annealing {
  private readonly search: Search;
  private readonly stretch: Stretch;
  private readonly incumbent: Incumbent;
  private readonly cooling: CoolingSchedule;
  private readonly mix: OperatorMix;
  private readonly seeds: Seeds;
  private readonly waiting: WaitingOrders;
  private readonly penaltyManager: PenaltyManager | undefined;
  private readonly excursions: Excursions | undefined;
  private readonly penalty: Float64Array;
  private readonly pending: number[] = [];
  private readonly mostDistrust: number;
  private readonly meanPrize: number;
  private misled = ZERO;

  constructor(search: Search, stretch: Stretch, incumbent: Incumbent) {
    const { instance, solution, placer, random } = search;
    const { calibration, repairs = false } = stretch;
    const isFull = solution.vehicles >= Math.min(placer.fleetLimit, solution.routes.length);
    const allowed: Breach[] = repairs ? BREACHES : instance.hasBridges ? [BREACH.leg] : [];
    this.search = search;
    this.stretch = stretch;
    this.incumbent = incumbent;
    this.cooling = new CoolingSchedule(solution, calibration?.step ?? firstStep(solution));
    this.mix = new OperatorMix(instance, calibration?.earnings ?? noEarnings());
    this.mostDistrust = instance.kinds.some(({ spec }) => needsSimulation(spec))
      ? DISTRUST.mostIfSimulated
      : DISTRUST.most;
    const prizes = instance.dropCost.filter((cost) => cost > 0);
    this.meanPrize = prizes.reduce((sum, cost) => sum + cost, 0) / prizes.length || Infinity;
    this.misled = calibration?.misled ?? 0;
    this.seeds = new Seeds(instance, random);
    this.waiting = new WaitingOrders(search, allowed.length > 0);
    this.penaltyManager = allowed.length > 0 ? new PenaltyManager(solution, allowed) : undefined;
    if (isFull && !this.waiting.any && !this.penaltyManager)
      this.excursions = new Excursions(solution, this.cooling.unit);
    this.penalty =
      this.excursions?.penalty ?? penaltiesFor(solution, this.waiting.any && stretch.from < POLISH_FROM, repairs);
  }

  run(budget: Budget): Calibration {
    const { search, cooling, waiting, excursions, mix } = this;
    const { solution, placer } = search;
    placer.patience = PATIENCE;
    solution.terms.allowsLooseEnds = true;
    for (let steps = 0; budget.next(1 / STEPS_IN_AN_ITERATION); steps++) {
      if (steps % EVERY.legs === 0) cooling.measureLegs();
      if (steps % EVERY.review === 0) this.review(budget.used);
      if (excursions && !excursions.allows(waiting.orders)) {
        excursions.goHome();
        waiting.recount();
      }
      const operator = mix.draw(search.random);
      const work = solution.work + placer.insertion.work;
      const change = this.step(operator, operator === 0 && steps % EVERY.probe === 0 && !waiting.any);
      mix.note(
        operator,
        Math.abs(change) / cooling.temperature,
        STEP_WORK + solution.work + placer.insertion.work - work,
      );
    }
    this.soften(0);
    this.penaltyManager?.forbid();
    solution.terms.confirms = true;
    solution.terms.allowsLooseEnds = false;
    placer.patience = 0;
    placer.staysNear = false;
    if (solution.inBreach > 0) this.salvage();
    else if (waiting.any) excursions?.goHome();
    return { step: cooling.step, earnings: mix.earnings(), misled: this.misled };
  }

  /** Routes that are still in breach are given up, which may yet leave more served than in any valid plan so far. */
  private salvage(): void {
    const { solution } = this.search;
    solution.load(solution.routes.map((route) => (route.breaches === 0 ? route.stops() : [])));
    this.incumbent.update();
    solution.load(this.incumbent.tours);
  }

  private review(used: number): void {
    const { from, to, temperature } = this.stretch;
    if (temperature === undefined) this.cooling.set(from + (to - from) * used);
    else this.cooling.temperature = temperature;
    this.soften(1 - (from + (to - from) * used));
    this.mix.review();
    this.penaltyManager?.review(used > CLOSING);
  }

  /** As the plan cools, the prices of optional orders and of a balance near the true ones. */
  private soften(heat: number): void {
    const { solution, instance } = this.search;
    const { balance } = solution.terms;
    if (instance.hasOptional)
      solution.setEagerness(1 + (heat > 0 ? (EAGERNESS * this.cooling.temperature) / this.meanPrize : 0));
    if (!balance) return;
    const { routes, roster } = solution;
    const [burden, stops] = [burdenOf, ({ size }: Route) => size].map((measure) =>
      roster.reduce((sum, vehicle) => sum + measure(routes[vehicle]), 0),
    );
    balance.softness = heat * SOFTNESS * (instance.problem.balance?.by === 'stops' ? 1 : burden / (stops || 1));
    solution.reprice();
  }

  /** Gives the change in cost, which is 0 for a step that is not taken. A probe also shows the cooling schedule its size. */
  private step(operator: number, isProbe: boolean): number {
    const { search, cooling, waiting, pending, penalty } = this;
    const { instance, solution, placer, sequencer, random } = search;
    const before = solution.cost;
    const limit = before - cooling.temperature * Math.log(random.next());
    const seed = waiting.any && random.chance(NEAR_WAITING) ? waiting.someStop() : this.seeds.next();
    const vehicle = solution.vehicleOf[orderOf(seed)];
    solution.terms.confirms =
      this.misled > 0 && random.chance(Math.min(this.mostDistrust, DISTRUST.gain * this.misled));
    placer.staysNear = !instance.hasBridges && !(waiting.any && random.chance(LOOKS_FAR));
    pending.length = 0;

    let left = -Infinity;
    const isRuined = OPERATORS[operator].ruin(search, seed, vehicle, pending);
    const worth = isRuined ? waiting.invite(seed, pending, penalty) : 0;
    if (isRuined && search.followUp.clearUp(search.solution, search.random, pending)) {
      sequencer.arrange(pending, waiting.any);
      const avoided = random.chance(FORCED) && bringForward(pending, orderOf(seed)) ? vehicle : NOWHERE;
      left = recreate(
        search,
        pending,
        isProbe ? Math.max(limit, before + cooling.step) : limit + worth,
        penalty,
        avoided,
      );
    }
    if (isProbe) {
      cooling.note(left > -Infinity ? solution.cost - before : Infinity);
      left -= Math.max(0, before + cooling.step - limit);
    }
    if (solution.cost < left && !solution.isAsCommitted() && this.confirm(left)) {
      this.excursions?.note(pending);
      solution.commit();
      waiting.update(pending);
      this.incumbent.update();
    } else solution.rollback();
    return solution.cost - before;
  }

  private confirm(limit: number): boolean {
    const { instance, solution } = this.search;
    if (!instance.needsSchedule || solution.terms.confirms) return true;
    const isConfirmed = solution.confirm(limit);
    this.misled = DISTRUST.memory * this.misled + (isConfirmed ? 0 : 1 - DISTRUST.memory);
    return isConfirmed;
  }
}

function bringForward(orders: number[], order: number): boolean {
  const index = orders.indexOf(order);
  if (index < 0) return false;
  orders[index] = orders[0];
  orders[0] = order;
  return true;
}
