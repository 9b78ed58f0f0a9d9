import { SLACK } from '../../engine/bounds.ts';
import type { Instance } from '../../engine/instance.ts';
import { isPickup, orderOf, ordersOf } from '../../engine/nodes.ts';
import { Route } from '../../engine/route.ts';
import type { VehicleKind } from '../../engine/vehicle-kind.ts';
import { firstFurtherRule } from '../rules-in-use.ts';
import type { Chromosome } from './chromosome.ts';
import type { Genome } from './genome.ts';

/** Of Jih & Hsu's penalised objective. */
export interface Weights {
  /** ω1 and ω2: these multiply the vehicle's own costs of travel and of waiting. */
  travelWeight: number;
  waitingWeight: number;
  /** α1 and α2: a unit of delay, or of overload, counts as this many time units of travel. */
  delayPenalty: number;
  overloadPenalty: number;
}

/** Breeding and weighing this many genes is one iteration of a budget. */
const GENES_IN_AN_ITERATION = 500;
const EXACT_SCHEDULE_SLOWDOWN = 4;
/** A broken rule that has no measure, such as a break with no place, counts as this share of the route's travel. */
const UNMEASURED_FAULT = 0.5;

/** Whether single hard windows and the working time are all that limit a vehicle's times and legs. */
export function hasPlainTimes(instance: Instance, { stops, spec }: VehicleKind): boolean {
  const plainWindows = stops.staying.every(({ windows, latenessCost }) => windows.length <= 2 && latenessCost === 0);
  return (
    plainWindows &&
    !instance.hasRideTimes &&
    !firstFurtherRule(instance) &&
    spec.breaks.length === 0 &&
    Math.min(spec.maxTravelTime, spec.maxDistance) === Infinity
  );
}

/** Weighs chromosomes, lowest best, with penalties for what they break. It keeps the cheapest that broke nothing. */
export class Fitness {
  /** The stops of the best feasible route so far. */
  best: number[] | undefined;
  bestCost = Infinity;
  /** The position of the first gene at which the last chromosome was late or overloaded; -1 if there was none. */
  firstFault = -1;
  /** What one chromosome counts for in a budget. */
  readonly work: number;

  private readonly genome: Genome;
  private readonly weights: Weights;
  private readonly route: Route;
  /** Whether the pass in `weigh` is the whole truth. */
  private readonly complete: boolean;
  /** The vehicle's fixed cost and its charges for these orders, which no sequence changes. */
  private readonly constantCost: number;
  private readonly capacity: Float64Array;
  private readonly preload: Float64Array;
  private readonly load: Float64Array;
  private readonly stops: number[] = [];
  /** By order: the time spent driving and serving up to its boarding. */
  private readonly boarded: Float64Array;

  constructor(instance: Instance, kind: VehicleKind, genome: Genome, weights: Weights) {
    const { dimensions } = instance.loads;
    const orders = ordersOf(genome.firstStop.filter((stop) => !instance.isDepot(stop)));
    const stops = { nodes: [kind.startNode, ...genome.firstStop], size: genome.size };
    this.genome = genome;
    this.weights = weights;
    this.route = new Route(instance, kind);
    this.complete = !kind.stops.setupVaries && hasPlainTimes(instance, kind);
    this.work = ((genome.size + 4) * (this.complete ? 1 : EXACT_SCHEDULE_SLOWDOWN)) / GENES_IN_AN_ITERATION;
    this.constantCost = orders.reduce((sum, order) => sum + kind.chargeFor(order), kind.spec.costs.fixed);
    this.capacity = instance.loads.capacityOf(kind);
    this.load = new Float64Array(dimensions);
    this.preload = this.load.map((_, dimension) => instance.loads.preloadOf(stops, dimension));
    this.boarded = new Float64Array(instance.hasRideTimes ? instance.orders.length : 0);
  }

  weigh(genes: Chromosome): number {
    const { route, weights, genome } = this;
    const { kind } = route;
    const { times, costs, pace, rate, spec } = kind;
    const { earliest, latest, service } = kind.stops;
    // Loads and rides begin anew with each trip, which is left to the engine.
    const isOneTrip = !spec.reloads;
    const hasRideTimes = route.instance.hasRideTimes && isOneTrip;
    let previous = kind.startNode;
    let time = kind.leaveFrom;
    let latestDeparture = spec.latestStart;
    let [busy, driving, travelCost, delay, overload] = [0, 0, 0, 0, 0];
    this.load.set(this.preload);
    this.firstFault = -1;

    for (let index = 0; index <= genes.length; index++) {
      const isEnd = index === genes.length;
      const last = isEnd ? kind.endNode : genome.lastStop[genes[index]];
      for (let stop = isEnd ? last : genome.firstStop[genes[index]]; stop <= last; previous = stop++) {
        const length = times.between(previous, stop);
        const closes = isEnd ? kind.returnBy : latest[stop];
        travelCost += rate * (costs === times ? length : costs.between(previous, stop));
        driving += pace * length;
        busy += pace * length;
        time = Math.max(time + pace * length, earliest[stop]);
        if (time > closes) delay += time - closes;
        if (closes - busy < latestDeparture) latestDeparture = closes - busy;
        if (hasRideTimes && !isEnd) delay += this.rideExcess(stop, busy);
        if (isOneTrip) overload += this.overloadOnArrival(stop);
        time += service[stop];
        busy += service[stop];
      }
      if (this.firstFault < 0 && delay + overload > 0) this.firstFault = Math.min(index, genes.length - 1);
    }

    const waiting = Math.max(0, time - busy - Math.max(kind.leaveFrom, latestDeparture));
    const waitingCost = spec.costs.perWaiting * waiting;
    delay += Math.max(0, busy + waiting - spec.maxDuration - SLACK) + Math.max(0, driving - spec.maxTravelTime - SLACK);
    const value = weights.travelWeight * travelCost + weights.waitingWeight * waitingCost;
    const unit = travelCost > 0 && driving > 0 ? travelCost / driving : 1;
    const penalty = unit * (weights.delayPenalty * delay + weights.overloadPenalty * overload);
    const estimate = this.constantCost + travelCost + waitingCost;
    if (this.complete && (delay + overload > 0 || estimate >= this.bestCost - SLACK)) return value + penalty;
    const unmeasured = UNMEASURED_FAULT * (travelCost + 1);
    if (delay + overload > 0) return value + penalty + unmeasured + this.softLateness(genes);
    return value + (this.drive(genes) ? route.cost - estimate : unmeasured + this.softLateness(genes));
  }

  /** The engine has the last word on every route that is kept. */
  private drive(genes: Chromosome): boolean {
    const { route, stops } = this;
    if (!route.assign(this.genome.decode(genes, stops))) return false;
    if (route.cost < this.bestCost) {
      this.best = route.stops();
      this.bestCost = route.cost;
    }
    return true;
  }

  /** So that breaking a hard rule is no way to be rid of the cost of being late at soft windows. */
  private softLateness(genes: Chromosome): number {
    const { times, pace, stops, startNode, leaveFrom } = this.route.kind;
    let [previous, time, cost] = [startNode, leaveFrom, 0];
    for (const stop of this.genome.decode(genes, this.stops)) {
      time = Math.max(time + pace * times.between(previous, stop), stops.earliest[stop]);
      cost += stops.latenessCost[stop] * Math.max(0, time - stops.due[stop]);
      time += stops.service[stop];
      previous = stop;
    }
    return cost;
  }

  /** Waiting is left out, since the exact schedule may move it to before the ride. */
  private rideExcess(stop: number, busy: number): number {
    const order = orderOf(stop);
    if (!isPickup(stop))
      return Math.max(0, busy - this.boarded[order] - this.route.instance.maxRideTime[order] - SLACK);
    this.boarded[order] = busy + this.route.kind.stops.service[stop];
    return 0;
  }

  private overloadOnArrival(stop: number): number {
    const { load, route } = this;
    const { change } = route.instance.loads;
    let overload = 0;
    for (let dimension = 0; dimension < load.length; dimension++) {
      overload += Math.max(0, load[dimension] - this.capacity[dimension]);
      load[dimension] += change[stop * load.length + dimension];
    }
    return overload;
  }
}
