import type { OutlineStop, PlanOutline, Violation } from '../plan.ts';
import type { ResolvedOrder, ResolvedProblem, ResolvedVehicle } from '../resolved.ts';
import { matchBreaks } from './match-breaks.ts';
import { checkLinks, type Placings } from './rules/links.ts';
import type { Itinerary, Visit } from './steps.ts';

export interface Assignment {
  /** Of the used vehicles, without the stops that make no sense. */
  itineraries: Itinerary[];
  served: ResolvedOrder[];
  violations: Violation[];
}

/** Looks up a plan's names, and checks that every order is either served once and whole, or listed as unserved. */
export function readAssignment(problem: ResolvedProblem, plan: PlanOutline): Assignment {
  const vehicles = new Map(problem.vehicles.map((vehicle) => [vehicle.id, vehicle]));
  const orders = new Map(problem.orders.map((order) => [order.id, order]));
  const locations = new Map(problem.locations.map(({ id }, index) => [id, index]));
  const placings: Placings = new Map();
  const used = new Set<ResolvedVehicle>();
  const itineraries: Itinerary[] = [];
  const violations: Violation[] = [];

  for (const { vehicle: id, stops, summary } of plan.routes) {
    const vehicle = vehicles.get(id);
    if (!vehicle) {
      violations.push({ rule: 'unknown-vehicle', vehicle: id, message: `The problem has no vehicle ${id}.` });
      for (const order of stops.map((stop) => orders.get(stop.order ?? ''))) {
        if (order && !placings.has(order)) placings.set(order, {});
      }
      continue;
    }
    const itinerary = readRoute(vehicle, stops, { orders, locations }, placings, violations);
    if (!isDriven(itinerary)) continue;
    if (used.has(vehicle)) {
      violations.push({ rule: 'reused-vehicle', vehicle: id, message: `${id} has more than one route.` });
    }
    used.add(vehicle);
    itineraries.push({ ...itinerary, summary });
  }
  for (const { id } of problem.vehicles.filter((vehicle) => vehicle.underway && !used.has(vehicle))) {
    violations.push({ rule: 'missing-route', vehicle: id, message: `${id} is on the road, but has no route.` });
  }
  const served = checkOrders(orders, placings, plan.unserved ?? [], violations);
  violations.push(...checkLinks(problem.orders, placings));
  return { itineraries, served, violations };
}

/** A route that has lost all its stops to an edit is not driven, unless the plan says when. */
function isDriven({ vehicle, start, calls }: Itinerary): boolean {
  return (
    calls.some(({ type }) => type !== 'break' && type !== 'reload') ||
    (start?.departure ?? start?.start) !== undefined ||
    vehicle.underway !== undefined
  );
}

function readRoute(
  vehicle: ResolvedVehicle,
  stops: OutlineStop[],
  { orders, locations }: { orders: Map<string, ResolvedOrder>; locations: Map<string, number> },
  placings: Placings,
  violations: Violation[],
): Itinerary {
  const itinerary: Itinerary = { vehicle, calls: [] };
  const report = (rule: string, message: string, order?: string): void => {
    violations.push({ rule, vehicle: vehicle.id, ...(order === undefined ? {} : { order }), message });
  };
  const readVisit = (type: Visit['type'], stated: OutlineStop, position: number): void => {
    const id = stated.order ?? '';
    const order = orders.get(id);
    const stop = order?.[type];
    const placing = (order && placings.get(order)) ?? {};
    if (!id) report('unknown-order', `A ${type} on ${vehicle.id} names no order.`);
    else if (!order) report('unknown-order', `${vehicle.id} has a ${type} of ${id}, which the problem lacks.`, id);
    else if (!stop) report('unknown-stop', `${vehicle.id} has a ${type} of ${id}, which has no ${type}.`, id);
    else if (placing[type]) report('repeated-stop', `The ${type} of ${id} is in the plan more than once.`, id);
    else {
      placing[type] = { vehicle: vehicle.id, position };
      placings.set(order, placing);
      itinerary.calls.push({ type, order, stop, stated });
    }
  };
  const matched = matchBreaks(vehicle, stops);
  let breaks = 0;
  for (const [position, stated] of stops.entries()) {
    const { type } = stated;
    if (type === 'pickup' || type === 'delivery') readVisit(type, stated, position);
    else if (type === 'break') {
      const rest = matched[breaks++];
      if (rest || vehicle.rests) itinerary.calls.push({ type, rest, stated });
      else report('extra-break', `${vehicle.id} takes break ${breaks}, but has only ${vehicle.breaks.length}.`);
    } else if (type === 'reload')
      itinerary.calls.push({ type, location: locations.get(stated.location ?? ''), stated });
    else if (position === (type === 'start' ? 0 : stops.length - 1)) itinerary[type] = stated;
    else report('misplaced-stop', `${vehicle.id} has its ${type} in the middle of its route.`);
  }
  return itinerary;
}

function checkOrders(
  orders: Map<string, ResolvedOrder>,
  placings: Placings,
  unserved: { order: string }[],
  violations: Violation[],
): ResolvedOrder[] {
  const report = (rule: string, order: string, message: string): void => {
    violations.push({ rule, order, message });
  };
  const listed = new Set<string>();
  for (const { order: id } of unserved) {
    if (!orders.has(id)) report('unknown-order', id, `${id} is listed as unserved, but the problem lacks it.`);
    else if (listed.has(id)) report('repeated-order', id, `${id} is listed as unserved more than once.`);
    listed.add(id);
  }

  const served: ResolvedOrder[] = [];
  for (const [id, order] of orders) {
    const placing = placings.get(order);
    if (!placing) {
      if (!listed.has(id)) report('unlisted-order', id, `${id} is neither served nor listed as unserved.`);
      continue;
    }
    if (listed.has(id)) report('repeated-order', id, `${id} is on a route, and also listed as unserved.`);
    const { pickup, delivery } = placing;
    if (!pickup && !delivery) continue; // On the route of an unknown vehicle, which is reported.
    if (order.pickup && !pickup) report('half-served', id, `${id} is delivered, but never picked up.`);
    else if (order.delivery && !delivery) report('half-served', id, `${id} is picked up, but never delivered.`);
    else if (pickup && delivery && pickup.vehicle !== delivery.vehicle) {
      report('split-order', id, `${id} is picked up by ${pickup.vehicle}, but delivered by ${delivery.vehicle}.`);
    } else if (pickup && delivery && delivery.position < pickup.position) {
      const message = `${pickup.vehicle} delivers ${id} before it picks it up.`;
      violations.push({ rule: 'precedence', vehicle: pickup.vehicle, order: id, message });
    } else served.push(order);
  }
  return served;
}
