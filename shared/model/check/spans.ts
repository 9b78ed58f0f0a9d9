import type { ResolvedOrder, ResolvedVehicle } from '../resolved.ts';
import { carriagesOf } from './cargo.ts';
import type { Step } from './steps.ts';

/** A limit on the time from leaving step `from` to starting step `to`: an order's ride or, with none, the whole route. */
export interface Span {
  from: number;
  to: number;
  limit: number;
  order?: ResolvedOrder;
}

export function spansOf(steps: Step[], vehicle: ResolvedVehicle): Span[] {
  const spans: Span[] = steps.some(({ order }) => order && order.maxRideTime < Infinity)
    ? carriagesOf(steps).flatMap(({ order, on, off, isReturn }) => {
        const isWhole = !order.delivery || steps[off].type === 'delivery';
        return isReturn || !isWhole || order.maxRideTime === Infinity
          ? []
          : { from: on, to: off, limit: order.maxRideTime, order };
      })
    : [];
  const limit = vehicle.underway?.leftovers?.maxRideTime ?? Infinity;
  if (limit < Infinity)
    spans.push({ from: 0, to: steps.findIndex(({ type }) => type === 'reload' || type === 'end'), limit });
  if (vehicle.maxDuration < Infinity) spans.push({ from: 0, to: steps.length - 1, limit: vehicle.maxDuration });
  return spans;
}

export function lengthOf({ from, to }: Span, steps: Step[], starts: number[]): number {
  return starts[to] - starts[from] - steps[from].stay;
}
