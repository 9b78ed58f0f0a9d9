import type { Place, Point } from '../../data.ts';
import type { Call, Day, Order, Route } from '../../day/index.ts';
import type { Chosen } from '../choice.ts';

/** All that the map draws: whatever has coordinates. */
export interface Scene {
  paths: { route: Route; points: Point[] }[];
  calls: { call: Call; point: Point }[];
  depots: { depot: Place; point: Point }[];
  links: { order: Order; points: Point[] }[];
  points: Point[];
  /** How many places of the plan have no coordinates. */
  unplaced: number;
}

/** What lies under the pointer. */
export interface Hit extends Chosen {
  call?: Call;
  /** How many more stops share the call's place. */
  others?: number;
  depot?: Place;
}

const pointsAt = (items: { place?: Place }[]): Point[] =>
  items.flatMap(({ place }) => (place?.point ? [place.point] : []));

export const stopsOf = (route: Route): Point[] => pointsAt(route.stops);
export const linkOf = (order: Order): Point[] => pointsAt(order.calls);

/** What the map must take in to show a choice. An order is seen with its route. */
export function pointsOf({ route, order }: Chosen): Point[] | undefined {
  const points = route ? [...route.path, ...stopsOf(route)] : order && linkOf(order);
  return points?.length ? points : undefined;
}

export function sceneOf({ routes, orders }: Day): Scene {
  const calls = orders.flatMap((order) => order.calls);
  const ends = routes.flatMap(({ stops }) =>
    stops.filter(({ type }) => type === 'start' || type === 'reload' || type === 'end'),
  );
  const depots = new Set(ends.flatMap(({ place }) => place ?? []));
  const places = [...new Set([...depots, ...calls.map(({ place }) => place)])];
  const points = places.flatMap(({ point }) => (point ? [point] : []));
  return {
    paths: routes.map((route) => ({ route, points: route.path })),
    calls: calls.flatMap((call) => (call.place.point ? { call, point: call.place.point } : [])),
    depots: [...depots].flatMap((depot) => (depot.point ? { depot, point: depot.point } : [])),
    links: orders.map((order) => ({ order, points: linkOf(order) })).filter((link) => link.points.length === 2),
    points,
    unplaced: places.length - points.length,
  };
}
