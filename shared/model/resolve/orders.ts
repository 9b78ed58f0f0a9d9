import type { Order, Stop } from '../problem.ts';
import { pathOf, quote } from '../quoting.ts';
import { OPEN, type ResolvedOrder, type ResolvedStop } from '../resolved.ts';
import { resolveAmount } from './amounts.ts';
import type { Context } from './context.ts';
import { checkLinks } from './links.ts';
import { lostPlaceOf } from './locations.ts';
import { Names } from './names.ts';
import type { Fleet } from './vehicles.ts';

interface OrderContext extends Context {
  fleet: Fleet;
  vehicleTypes: Set<string | undefined>;
  /** Orders that list the same vehicles share one list of indexes, which may be thousands long. */
  allowed: Map<string, number[]>;
}

export function resolveOrders(context: Context, fleet: Fleet): ResolvedOrder[] {
  const { problem, findings } = context;
  const vehicleTypes = new Set(problem.vehicles.map(({ type }) => type));
  const orderContext: OrderContext = { ...context, fleet, vehicleTypes, allowed: new Map() };
  const names = new Names<number>('order', findings);
  const orders = problem.orders.map((order, index) => {
    const where = `orders[${index}]`;
    names.add(order.id, index, where);
    return resolveOrder(order, where, orderContext);
  });
  checkLinks(problem, names, findings);
  return orders;
}

function resolveOrder(order: Order, where: string, context: OrderContext): ResolvedOrder {
  const { findings, dimensions } = context;
  const { pickup, delivery } = order;
  if (!pickup && !delivery)
    findings.fault(where, `${quote(order.id)} has no stop. Give it a pickup, a delivery or both.`);
  const returnLoad = resolveAmount(order.returnLoad, dimensions, 0);
  const hasReturnLoad = returnLoad.some((amount) => amount > 0);
  if (hasReturnLoad && pickup) {
    const cure = 'Make the return an order of its own, with only a pickup.';
    findings.fault(`${where}.returnLoad`, `Only an order with a delivery and no pickup can have a returnLoad. ${cure}`);
  }
  if (order.dropCost !== undefined && order.profit !== undefined) {
    const cause = 'An order with a dropCost is weighed by that alone, so it can have no profit.';
    findings.fault(`${where}.profit`, `${cause} Leave one of the two out.`);
  }
  const stops = {
    pickup: pickup && resolveStop(pickup, `${where}.pickup`, context),
    delivery: delivery && resolveStop(delivery, `${where}.delivery`, context),
  };
  const allowed = order.vehicles && allowedVehicles(order.vehicles, `${where}.vehicles`, context);
  return {
    id: order.id,
    ...stops,
    load: resolveAmount(order.load, dimensions, 0),
    returnLoad: hasReturnLoad ? returnLoad : undefined,
    profit: order.dropCost === undefined ? (order.profit ?? 1) : 0,
    dropCost: order.dropCost,
    after: order.after?.length ? [...new Set(order.after)] : undefined,
    group: order.group,
    goods: order.goods,
    skills: order.skills ?? [],
    vehicles: lostPlaceOf(stops, context.problem.locations) ? [] : allowed,
    exclusive: order.exclusive ?? false,
    maxRideTime: order.maxRideTime ?? Infinity,
    meta: order.meta,
  };
}

function allowedVehicles(ids: string[], where: string, { fleet, findings, allowed }: OrderContext): number[] {
  if (!ids.length) {
    findings.warn(
      'no vehicle allowed',
      where,
      'The list is empty, so no vehicle may serve this order. Leave it out to allow any.',
    );
  }
  const groups = new Set(ids.map((id, index) => fleet.names.find(id, `${where}[${index}]`) ?? []));
  const key = JSON.stringify(ids);
  const indexes = allowed.get(key) ?? [...new Set([...groups].flat())].sort((a, b) => a - b);
  allowed.set(key, indexes);
  return indexes;
}

function resolveStop(stop: Stop, where: string, context: OrderContext): ResolvedStop {
  const { problem, findings, times, locations } = context;
  const overlaps = problem.windowEnd === 'finish' ? 'keep' : 'join';
  const windows = times.windows(stop.windows ?? [[null, null]], `${where}.windows`, overlaps);
  const closes = windows[windows.length - 1][1] !== Infinity;
  if (stop.latenessCost !== undefined && !closes) {
    findings.warn(
      'never late',
      `${where}.latenessCost`,
      'This has no effect: the stop has no window that ends, so it is never late.',
    );
  }
  return {
    location: locations.find(stop.location, `${where}.location`) ?? OPEN,
    windows,
    service: stop.service ?? 0,
    setup: stop.setup ?? 0,
    serviceByType: stop.serviceByType && byType(stop.serviceByType, `${where}.serviceByType`, context),
    setupByType: stop.setupByType && byType(stop.setupByType, `${where}.setupByType`, context),
    latenessCost: closes ? stop.latenessCost : undefined,
    meta: stop.meta,
  };
}

function byType(durations: Record<string, number>, where: string, context: OrderContext): Map<string, number> {
  for (const type of Object.keys(durations)) {
    if (context.vehicleTypes.has(type)) continue;
    context.findings.warn(
      'no such type',
      pathOf([type], where),
      `This has no effect: no vehicle has the type ${quote(type)}.`,
    );
  }
  return new Map(Object.entries(durations));
}
