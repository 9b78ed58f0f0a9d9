import { burdenOf } from '../engine/balance.ts';
import type { Budget } from '../engine/budget.ts';
import { Instance, type Scope } from '../engine/instance.ts';
import { orderOf, ordersOf, pickupOf, withoutReloads } from '../engine/nodes.ts';
import type { Random } from '../engine/random.ts';
import { Solution, type Tours } from '../engine/solution.ts';
import { kMeans, membersOf, nearestCentre, type Point } from '../methods/k-means.ts';
import type { Job } from './job.ts';

/** A group's legs should stay near the processor, yet it must have stops and routes enough to trade. */
const GROUP_STOPS = { most: 1100, ample: 300, least: 40 };
const AMPLE_ROUTES = 14;
const LEAST_ROUTES = 3;
/** A unit of time between two stretches of routes parts them as much as this much driving does. */
const WEIGHT_OF_TIME = 0.15;

/** What a group gets beside its routes. */
interface Extras {
  /** A single group gets all of a problem that has no more orders than this. */
  whole: number;
  /** At most so many unserved orders, or as many as it has served ones. */
  unserved: number;
  /** So many idle vehicles, beyond one for each of its unserved orders. */
  idle: number;
}

/** Some routes that are refined on their own. `tours` are in the scope's numbers; with no scope, it is the whole problem. */
export interface Group {
  scope: Scope | null;
  tours: Tours;
}

export const stopCount = (tours: Tours): number => tours.reduce((sum, stops) => sum + stops.length, 0);

/** How many groups of at least this many stops the plan has routes for. */
export function mostGroups(tours: Tours, leastStops: number): number {
  const routes = tours.filter(({ length }) => length > 0).length;
  return Math.max(1, Math.floor(Math.min(stopCount(tours) / leastStops, routes / LEAST_ROUTES)));
}

/** How many groups to anneal a plan in: as many for each worker. */
export function groupCount({ workers, problem }: Job, tours: Tours): number {
  // A balance is lowered only by all the largest routes at once.
  if ((workers === 1 || problem.balance) && stopCount(tours) <= GROUP_STOPS.most) return 1;
  const routes = tours.filter(({ length }) => length > 0).length;
  const size = Math.min(
    GROUP_STOPS.most,
    Math.max(GROUP_STOPS.ample, (AMPLE_ROUTES * stopCount(tours)) / (routes || 1)),
  );
  const wanted = workers * Math.max(1, Math.round(stopCount(tours) / size / workers));
  return Math.min(wanted, mostGroups(tours, GROUP_STOPS.least));
}

/** K-means on a plan's routes. Unserved orders join the nearest group, and idle vehicles are dealt out. */
export function groupRoutes(
  { instance, geometry }: Job,
  tours: Tours,
  count: number,
  random: Random,
  extras: Extras = { whole: Infinity, unserved: 200, idle: 12 },
): Group[] {
  const used = [...tours.keys()].filter((vehicle) => tours[vehicle].length > 0);
  const fitsWhole = instance.kinds[0]?.times.stored ?? true;
  if (count <= 1 && fitsWhole && instance.orders.length <= extras.whole) return [{ scope: null, tours }];

  // A stretch of the route stands for it, and another one next time, so that long routes meet many different others.
  const pointOf = (stops: number[]): Point => [...geometry.ofStops(stops), WEIGHT_OF_TIME * geometry.timeOf(stops)];
  const ordersStops = (vehicle: number): number[] =>
    tours[vehicle].some((stop) => stop >= 0) ? withoutReloads(tours[vehicle]) : [instance.kindOf[vehicle].startNode];
  const points = used.map((vehicle) => pointOf(someOf(ordersStops(vehicle), random)));
  const sizes = used.map((vehicle) => tours[vehicle].length);
  const clustering = kMeans(points, Math.max(1, count), random, sizes);
  const clusters = membersOf(clustering).map((routes) => routes.map((index) => used[index]));
  const scopes = (used.length > 0 ? clusters : [[]]).map((vehicles) => ({
    vehicles,
    orders: ordersOf(vehicles.flatMap((vehicle) => tours[vehicle])),
  }));
  const centres = used.length > 0 ? clustering.centres : [pointOf(instance.stopsOf(0))];

  const served = new Set(scopes.flatMap(({ orders }) => orders));
  // An unserved order goes where those that it is linked to are.
  const homes = new Map<number[] | undefined, number>();
  for (const [group, { orders }] of scopes.entries()) {
    for (const order of orders) if (instance.links?.has(order)) homes.set(instance.links.family[order], group);
  }
  const isOpen = (orders: number[]): boolean => orders.length > 0 || used.length === 0;
  const room = scopes.map(({ orders }) => (isOpen(orders) ? Math.max(extras.unserved, orders.length) : 0));
  const wanted = scopes.map(({ orders }) => (isOpen(orders) ? extras.idle : 0));
  for (const order of random.shuffle([...instance.orders.keys()].filter((other) => !served.has(other)))) {
    const family = instance.links?.has(order) ? instance.links.family[order] : undefined;
    const group =
      homes.get(family) ?? nearestCentre(pointOf(instance.stopsOf(order)), centres, (other) => room[other] > 0);
    if (group < 0) break;
    if (family) homes.set(family, group);
    scopes[group].orders.push(order);
    room[group]--;
    wanted[group]++;
  }

  const idle = idleVehicles(instance, tours, scopes.length, random);
  for (let dealt = 0; idle.length > 0 && wanted.some((left) => left > 0); dealt++) {
    const group = dealt % scopes.length;
    if (wanted[group]-- > 0) scopes[group].vehicles.push(...idle.splice(0, 1));
  }
  const burdens = instance.problem.balance && new Solution(instance, tours).routes.map(burdenOf);
  return scopes
    .filter(({ orders }) => orders.length > 0)
    .map((scope) => {
      const elsewhere = burdens?.filter((burden, vehicle) => burden > 0 && !scope.vehicles.includes(vehicle));
      return { scope: { ...scope, ...(elsewhere && { burdens: elsewhere }) }, tours: narrow(tours, scope) };
    });
}

/** With `bridges`, a search may cross closed legs at a price. */
export function instanceOf(job: Job, { scope }: Group, bridges = false): Instance {
  if (scope) return new Instance(job.problem, job.tables, scope, bridges);
  return bridges ? job.bridged : job.instance;
}

/** Works out the paths that a group needs, where that takes long. False if time ran out first. */
export function measurePaths({ problem, tables, instance }: Job, { scope }: Group, budget: Budget): boolean {
  if (budget.isOutOfTime()) return false;
  if (!tables.some(({ isMeasured }) => isMeasured)) return true;
  const stops = scope?.orders.flatMap((order) => instance.stopsOf(order)) ?? instance.stopNodes;
  const profiles = new Set((scope ?? instance.scope).vehicles.map((vehicle) => problem.vehicles[vehicle].profile));
  for (const table of [...profiles].map((profile) => tables[profile])) {
    for (const location of table.isMeasured ? stops.map((stop) => instance.locations[stop]) : []) {
      if (table.isMeasured?.(location)) continue;
      if (budget.isOutOfTime()) return false;
      table.duration(location, location);
    }
  }
  return true;
}

/** The plan with these groups' routes in place of its own. */
export function withGroups(plan: Tours, groups: Group[]): Tours {
  const joined = [...plan];
  for (const { scope, tours } of groups) {
    if (!scope) return tours;
    for (const [index, vehicle] of scope.vehicles.entries()) {
      joined[vehicle] = tours[index].map((stop) => renumber(stop, scope.orders[orderOf(stop)]));
    }
  }
  return joined;
}

const renumber = (stop: number, order: number): number => (stop < 0 ? stop : pickupOf(order) + (stop & 1));

/** A plan's routes for the scope's vehicles, in the scope's numbers. */
function narrow(tours: Tours, { orders, vehicles }: Scope): Tours {
  const numberOf = new Map(orders.map((order, index) => [order, index]));
  return vehicles.map((vehicle) => tours[vehicle].map((stop) => renumber(stop, numberOf.get(orderOf(stop)) ?? 0)));
}

function someOf(stops: number[], random: Random): number[] {
  const length = Math.ceil(stops.length * random.next());
  const first = random.below(stops.length - length + 1);
  return stops.slice(first, first + length);
}

/** So arranged that dealing them out gives each group one of every kind before any gets a second. */
function idleVehicles(instance: Instance, tours: Tours, groups: number, random: Random): number[] {
  const kindRank = random.shuffle([...instance.kinds.keys()]);
  const seen = instance.kinds.map(() => 0);
  return [...tours.keys()]
    .filter((vehicle) => tours[vehicle].length === 0)
    .map((vehicle) => {
      const kind = instance.kindOf[vehicle].index;
      return { vehicle, rank: Math.floor(seen[kind]++ / groups) * seen.length + kindRank[kind] };
    })
    .sort((first, second) => first.rank - second.rank)
    .map(({ vehicle }) => vehicle);
}
