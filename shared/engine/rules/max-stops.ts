import type { Placement } from '../placement.ts';
import type { Route } from '../route.ts';
import type { Rule, Tracker } from './rule.ts';

export const maxStops: Rule = {
  name: 'maxStops',
  appliesTo: ({ kinds }) => kinds.some(({ spec }) => spec.maxStops < Infinity),
  track: (route) => new StopCount(route),
};

class StopCount implements Tracker {
  private readonly route: Route;

  constructor(route: Route) {
    this.route = route;
  }

  update(): boolean {
    return this.route.size - this.route.reloads <= this.route.kind.spec.maxStops;
  }

  admits({ first, last }: Placement): boolean {
    return this.route.size - this.route.reloads + (first === last ? 1 : 2) <= this.route.kind.spec.maxStops;
  }
}
