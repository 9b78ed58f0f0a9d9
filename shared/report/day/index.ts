import { fromPolyline } from '../../model/polyline.ts';
import type { Window } from '../../model/resolved.ts';
import type { Detail, OrderData, Place, Point, ReportData, RouteData, StopData } from '../data.ts';

/** The report's data with its indexes turned into references, so that any view can walk from anything to anything. */
export interface Day extends Omit<ReportData, 'orders' | 'routes'> {
  orders: Order[];
  routes: Route[];
}

export interface Order extends Omit<OrderData, 'pickup' | 'delivery'> {
  /** Its pickup, then its delivery, as far as it has them. */
  calls: Call[];
  route?: Route;
  unserved?: ReportData['unserved'][number];
}

/** A pickup or delivery that an order asks for, with the stop that serves it if one does. */
export interface Call {
  type: 'pickup' | 'delivery';
  order: Order;
  place: Place;
  windows?: Window[];
  details?: Detail[];
  stop?: Stop;
}

export interface Route extends Omit<RouteData, 'stops'> {
  colour: string;
  /** Its way by road, or else straight from stop to stop. */
  path: Point[];
  stops: Stop[];
  /** In the sequence in which the route first meets them. */
  orders: Order[];
}

export interface Stop extends Omit<StopData, 'order' | 'place'> {
  order?: Order;
  place?: Place;
  /** Pickups and deliveries are counted from 1, alike on the map, in the lists and on the run sheet. */
  number?: number;
}

/** From the colour-blind safe schemes of Okabe & Ito and of Paul Tol, without those too pale for a thin line. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#332288', '#e69f00', '#56b4e9', '#882255', '#999933'];

export const pointsOn = (polyline: string): Point[] => fromPolyline(polyline).map(([lon, lat]) => [lat, lon]);

/** `colours` is by vehicle. Given again with the next plan, it lets each keep its own. */
export function linkDay(data: ReportData, colours = new Map<string, string>()): Day {
  const orders = data.orders.map((order) => linkOrder(order, data.places));
  for (const unserved of data.unserved) orders[unserved.order].unserved = unserved;
  const used = new Set(data.routes.map(({ vehicle }) => vehicle));
  for (const vehicle of colours.keys()) if (!used.has(vehicle)) colours.delete(vehicle);
  const uses = new Map(COLOURS.map((colour) => [colour, [...colours.values()].filter((it) => it === colour).length]));
  const routes = data.routes.map((route) => {
    const [rarest, count] = [...uses].reduce((least, entry) => (entry[1] < least[1] ? entry : least));
    if (!colours.has(route.vehicle)) {
      colours.set(route.vehicle, rarest);
      uses.set(rarest, count + 1);
    }
    return linkRoute(route, colours.get(route.vehicle) ?? rarest, orders, data.places);
  });
  return { ...data, orders, routes };
}

function linkOrder(data: OrderData, places: Place[]): Order {
  const { id, load, returnLoad, dropCost, details } = data;
  const order: Order = { id, load, returnLoad, dropCost, details, calls: [] };
  for (const type of ['pickup', 'delivery'] as const) {
    const task = data[type];
    if (task) order.calls.push({ ...task, type, order, place: places[task.place] });
  }
  return order;
}

function linkRoute(data: RouteData, colour: string, orders: Order[], places: Place[]): Route {
  const route: Route = { ...data, colour, path: [], stops: [], orders: [] };
  let visits = 0;
  for (const { order: orderIndex, place, ...rest } of data.stops) {
    const stop: Stop = { ...rest, place: place === undefined ? undefined : places[place] };
    route.stops.push(stop);
    if (orderIndex === undefined) continue;

    const order = orders[orderIndex];
    const call = order.calls.find(({ type }) => type === stop.type);
    Object.assign(stop, { order, number: ++visits, windows: call?.windows, details: call?.details });
    if (call) call.stop = stop;
    if (order.route !== route) route.orders.push(order);
    order.route = route;
  }
  route.path = data.shape
    ? pointsOn(data.shape)
    : route.stops.flatMap(({ place }) => (place?.point ? [place.point] : []));
  return route;
}

export const departureOf = (route: Route): number => route.stops[0].departure;
export const returnOf = (route: Route): number => route.stops[route.stops.length - 1].arrival;
