import type { PlanRoute, PlanStop, StopType, Unserved } from '../../../model/plan.ts';
import type { Location, Order, Problem, Stop } from '../../../model/problem.ts';
import { type Remark, remarksAlong, remarksOn } from '../../../model/remarks.ts';
import { vehicleIds } from '../../../model/resolve/vehicles.ts';
import type { Writing } from '../../types.ts';
import { SIDES } from '../cells/words.ts';
import { fingerprint, routeFingerprint, type Stamp } from './stamp.ts';

/** What one row of a run sheet tells of: a stop of a route, or of an unserved order. */
export interface Entry {
  type: StopType;
  vehicle?: string;
  planned?: PlanStop;
  unserved?: Unserved;
  /** After re-planning, the problem may no longer have a finished order. */
  orderId?: string;
  order?: Order;
  /** The order's pickup or delivery. */
  stop?: Stop;
  location?: Location;
  /** The user's own data on all of these. */
  metas: unknown[];
  remarks: Remark[];
  stamp: Stamp;
}

export interface Entries {
  routes: Entry[][];
  unserved: Entry[];
}

export type Value = string | number | undefined;

export interface RunColumn {
  header: string;
  value(entry: Entry): Value;
}

export function entriesOf({ problem, plan }: Writing): Entries {
  const describe = describer(problem);
  const stacking = new Set(problem.vehicles.filter(({ lastInFirstOut }) => lastInFirstOut).flatMap(vehicleIds));
  const routeEntries = (route: PlanRoute): Entry[] => {
    const { vehicle, stops, meta } = route;
    const along = remarksAlong(route, stacking.has(vehicle));
    const start = { route: routeFingerprint(vehicle, stops), routes: plan.routes.length, cost: plan.summary.cost };
    const vehicleMark = fingerprint(vehicle);
    return stops.map((planned, number) => {
      const entry = describe(planned.type, planned.order, planned.location);
      const isStart = planned.type === 'start';
      const ownMeta = isStart ? meta : planned.type === 'break' ? planned.meta : undefined;
      const stamp = {
        ...entry.stamp,
        vehicle: vehicleMark,
        number,
        times: planned,
        start: isStart ? start : undefined,
      };
      return {
        ...entry,
        vehicle,
        planned,
        stamp,
        remarks: [...entry.remarks, ...along[number]],
        metas: [...entry.metas, ownMeta],
      };
    });
  };
  return {
    routes: plan.routes.map(routeEntries),
    unserved: plan.unserved.flatMap((unserved) =>
      SIDES.map((side) => ({ ...describe(side, unserved.order), unserved })).filter(({ stop }) => stop),
    ),
  };
}

function describer(problem: Problem): (type: StopType, orderId?: string, locationId?: string) => Entry {
  const orders = new Map(problem.orders.map((order) => [order.id, order]));
  const locations = new Map(problem.locations.map((location) => [location.id, location]));
  return (type, orderId, locationId) => {
    const order = orders.get(orderId ?? '');
    const stop = type === 'pickup' || type === 'delivery' ? order?.[type] : undefined;
    const location = locations.get(locationId ?? stop?.location ?? '');
    const stamp = { vehicle: '', order: fingerprint(orderId) };
    return {
      type,
      orderId,
      order,
      stop,
      location,
      metas: [stop?.meta, order?.meta, location?.meta],
      remarks: remarksOn(order ?? {}),
      stamp,
    };
  };
}
