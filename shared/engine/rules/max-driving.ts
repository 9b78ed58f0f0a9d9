import { SLACK } from '../bounds.ts';
import type { Placement } from '../placement.ts';
import { LegSum } from './leg-sum.ts';
import type { Rule, Tracker } from './rule.ts';

export const maxDistance: Rule = {
  name: 'maxDistance',
  appliesTo: ({ kinds }) => kinds.some(({ spec }) => spec.maxDistance < Infinity),
  track: (route) => new Distance(route),
};

export const maxTravelTime: Rule = {
  name: 'maxTravelTime',
  appliesTo: ({ kinds }) => kinds.some(({ spec }) => spec.maxTravelTime < Infinity),
  track: (route) => new TravelTime(route),
};

abstract class DrivingLimit extends LegSum implements Tracker {
  protected abstract limit(): number;

  update(): boolean {
    return this.limit() === Infinity || this.addUp() <= this.limit() + SLACK;
  }

  allows(placement: Placement): boolean {
    return this.limit() === Infinity || this.totalWith(placement) <= this.limit() + SLACK;
  }
}

class Distance extends DrivingLimit {
  protected limit(): number {
    return this.route.kind.spec.maxDistance;
  }

  protected measure(from: number, to: number): number {
    return this.route.instance.distance(this.route.kind, from, to);
  }
}

class TravelTime extends DrivingLimit {
  protected limit(): number {
    return this.route.kind.spec.maxTravelTime;
  }

  protected measure(from: number, to: number): number {
    const { pace, times } = this.route.kind;
    return pace * times.between(from, to);
  }
}
