import type { ResolvedOrder, ResolvedStop, Window } from '../model/resolved.ts';
import { hardSlot, type Slot } from '../model/slots.ts';
import { HORIZON, SLACK } from './bounds.ts';
import { deliveryOf, pickupOf } from './nodes.ts';

function stopSlot({ windows, latenessCost }: ResolvedStop, busy: number, mustFinishInside: boolean): Slot {
  const starts = windows.map(([from, until]): Window => [from, mustFinishInside ? until - busy : until]);
  if (latenessCost === undefined) return hardSlot(starts, busy);
  const last = starts[starts.length - 1];
  const due = Math.min(last[1], HORIZON);
  last[1] = HORIZON;
  return { windows: hardSlot(starts, busy).windows, busy, due, latenessCost };
}

/**
 * The stops as one type of vehicle meets them. The typed arrays are the insertion scan's view: one window and the
 * least possible stay, which never rule out a route that the exact slots allow.
 */
export class StopTimes {
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly service: Float64Array;
  readonly due: Float64Array;
  readonly latenessCost: Float64Array;
  /** The setup that is saved on coming from the same location. `service` leaves it out. */
  readonly setup: Float64Array;
  /** By node, exactly: on coming from elsewhere, and from the same location, which saves the setup. */
  readonly arriving: Slot[] = [];
  readonly staying: Slot[] = [];
  /** Whether some stop's stay depends on the stop before it. */
  readonly setupVaries: boolean;
  readonly hasSeveralWindows: boolean;
  readonly hasSoftWindows: boolean;

  constructor(orders: ResolvedOrder[], locations: Int32Array, type: string | undefined, mustFinishInside: boolean) {
    const byNode = (value: number): Float64Array => new Float64Array(locations.length).fill(value);
    this.earliest = byNode(-Infinity);
    this.latest = byNode(HORIZON);
    this.service = byNode(0);
    this.setup = byNode(0);
    this.due = byNode(HORIZON);
    this.latenessCost = byNode(0);

    const visits = new Map<number, number>();
    for (const location of locations) visits.set(location, (visits.get(location) ?? 0) + 1);
    const forType = (byType: Map<string, number> | undefined): number | undefined =>
      type === undefined ? undefined : byType?.get(type);
    const add = (node: number, stop: ResolvedStop): void => {
      const service = forType(stop.serviceByType) ?? stop.service;
      const setup = forType(stop.setupByType) ?? stop.setup;
      const arriving = stopSlot(stop, setup + service, mustFinishInside);
      const maySaveSetup = setup > 0 && visits.get(stop.location) !== 1;
      this.add(node, arriving, maySaveSetup ? stopSlot(stop, service, mustFinishInside) : arriving);
    };
    orders.forEach(({ pickup, delivery, maxRideTime }, order) => {
      if (pickup) add(pickupOf(order), pickup);
      if (delivery) add(deliveryOf(order), delivery);
      if (pickup && delivery) this.narrowByRideTime(order, maxRideTime);
    });

    this.setupVaries = this.setup.some((setup) => setup > 0);
    this.hasSeveralWindows = this.staying.some((slot) => slot.windows.length > 2);
    this.hasSoftWindows = this.latenessCost.some((cost) => cost > 0);
  }

  addReload(node: number, duration: number): void {
    const slot = hardSlot([[-Infinity, Infinity]], duration);
    this.add(node, slot, slot);
  }

  latenessAt(node: number, start: number): number {
    return this.latenessCost[node] * Math.max(0, start - this.due[node]);
  }

  private add(node: number, arriving: Slot, staying: Slot): void {
    this.arriving[node] = arriving;
    this.staying[node] = staying;
    this.earliest[node] = staying.windows[0] ?? -Infinity;
    this.latest[node] = (staying.windows.at(-1) ?? -Infinity) + SLACK;
    this.service[node] = staying.busy;
    this.setup[node] = arriving.busy - staying.busy;
    this.latenessCost[node] = staying.latenessCost;
    if (staying.latenessCost > 0) this.due[node] = staying.due;
  }

  /** A limit on the ride lends each stop the other's window, which lets the scan reject far more. */
  private narrowByRideTime(order: number, maxRideTime: number): void {
    const [pickup, delivery] = [pickupOf(order), deliveryOf(order)];
    const span = this.arriving[pickup].busy + maxRideTime + SLACK;
    this.earliest[pickup] = Math.max(this.earliest[pickup], this.earliest[delivery] - span);
    this.latest[delivery] = Math.min(this.latest[delivery], this.latest[pickup] + span);
  }
}
