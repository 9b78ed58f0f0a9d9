import fc from 'fast-check';
import { checkPlan } from '../../shared/model/check/index.ts';
import type { OutlineStop } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';
import type { ResolvedProblem, ResolvedVehicle, TravelTable } from '../../shared/model/resolved.ts';
import { type Call, type Optimum, sequences } from './exhaustive.ts';
import { maybe, place, problems, type Size, several, whole } from './random-problems.ts';

export const FURTHER_RULES = [
  'dropCost',
  'after',
  'group',
  'goods',
  'reloads',
  'lastInFirstOut',
  'rests',
  'ifWorking',
  'overtime',
  'balance',
  'traffic',
];

/** Problems with any mix of the other rules, and one, some or all of these. */
export function furtherProblems(size: Size, among = FURTHER_RULES): fc.Arbitrary<Problem> {
  const {
    orders: [, most],
    vehicles,
    horizon,
  } = size;
  const order = fc.record({
    dropCost: maybe(whole(0, 25)),
    after: maybe(several(whole(0, most), 1, 2), 2),
    group: maybe(fc.constantFrom('red', 'blue'), 2),
    goods: maybe(fc.constantFrom('fish', 'flowers', 'bleach'), 0),
  });
  const vehicle = fc.record({
    reloads: fc.record({ locations: several(place, 1, 2), duration: maybe(whole(0, 4)), max: whole(1, 2) }),
    lastInFirstOut: maybe(fc.constant(true), 0),
    rests: fc.record({ duration: whole(1, 6), afterDriving: whole(3, 20), afterWorking: maybe(whole(8, 30)) }),
    overtime: fc.record({ regularTime: whole(0, horizon), perOvertime: whole(1, 3) }),
    lunch: fc.tuple(whole(4, horizon), whole(0, 8), whole(1, 5)),
  });
  const period = fc.tuple(whole(0, horizon / 2), whole(1, horizon / 2), fc.constantFrom(0.5, 2, 3));
  const extras = fc.record({
    rules: fc.oneof(fc.subarray(among, { minLength: 1, maxLength: 1 }), fc.subarray(among), fc.constant(among)),
    orders: several(order, most, most),
    fleet: several(vehicle, vehicles, vehicles),
    balance: fc.record({ by: fc.constantFrom('stops', 'duration'), cost: whole(1, 8) }),
    periods: several(period, 1, 2),
  });

  return fc.tuple(problems(size), extras).map(([problem, { rules, orders, fleet, balance, periods }]) => {
    const only = (rule: string, fields: object): object => (rules.includes(rule) ? fields : {});
    let end = 0;
    const traffic = periods.map(([gap, length, factor]) => {
      end += gap + length;
      return { from: end - length, until: end, factor };
    });
    const written = {
      ...problem,
      ...only('balance', { balance }),
      ...only('goods', {
        incompatible: [
          ['fish', 'flowers'],
          ['bleach', 'fish'],
        ],
      }),
      ...only('traffic', { travel: { ...problem.travel, traffic } }),
      vehicles: problem.vehicles.map((own, index) => {
        const {
          reloads,
          lastInFirstOut,
          rests,
          overtime,
          lunch: [from, length, duration],
        } = fleet[index];
        const breaks = own.breaks ?? [{ windows: [[from, from + length]], duration }];
        return {
          ...own,
          ...only('reloads', { reloads }),
          ...only('lastInFirstOut', { lastInFirstOut }),
          ...only('rests', { rests }),
          ...only('overtime', { costs: { ...own.costs, ...overtime } }),
          ...only('ifWorking', {
            breaks: breaks.map((rest, nth) => ({ ...rest, ifWorking: nth === 0 || length > 3 })),
          }),
        };
      }),
      orders: problem.orders.map((own, index) => {
        const { dropCost, after, group, goods } = orders[index];
        return {
          ...own,
          ...only('dropCost', dropCost === undefined ? {} : { dropCost, profit: undefined }),
          ...only('after', { after: index > 0 ? after?.map((other) => `o${other % index}`) : undefined }),
          ...only('group', { group }),
          ...only('goods', { goods }),
        };
      }),
    };
    return JSON.parse(JSON.stringify(written));
  });
}

/** By trying every route, with the checker as the judge of each. `served` leaves the optional orders out. */
export function checkedOptimum(problem: ResolvedProblem, tables: TravelTable[]): Optimum {
  const { orders, vehicles, objective, balance } = problem;
  const sets = Array.from({ length: 1 << orders.length }, (_, set) => set);
  const ordersIn = (set: number) => orders.filter((_, index) => set & (1 << index));
  const routesOf = (vehicle: ResolvedVehicle) =>
    sets.slice(1).flatMap((set) => {
      const routes = sequences(ordersIn(set))
        .flatMap((calls) => withReloads(problem, vehicle, calls))
        .flatMap((stops) => {
          const {
            violations,
            routes: [route],
          } = checkPlan(problem, tables, { routes: [{ vehicle: vehicle.id, stops }] });
          const size = balance?.by === 'duration' ? route.summary.duration : stops.filter(({ order }) => order).length;
          return violations.every(({ rule }) => rule === 'unlisted-order')
            ? { set, size, cost: route.summary.cost }
            : [];
        })
        .sort((one, other) => one.cost - other.cost);
      return routes.filter(({ size }, index) => routes.slice(0, index).every((cheaper) => cheaper.size > size));
    });

  let plans = [{ set: 0, size: 0, cost: 0, vehicles: 0 }];
  for (const routes of vehicles.map(routesOf)) {
    plans = plans.flatMap((plan) => [
      plan,
      ...routes
        .filter(({ set }) => !(set & plan.set))
        .map(({ set, size, cost }) => ({
          set: set | plan.set,
          size: Math.max(size, plan.size),
          cost: cost + plan.cost,
          vehicles: plan.vehicles + 1,
        })),
    ]);
  }
  const outcomes = plans.map(({ set, size, cost, vehicles }) => ({
    profit: ordersIn(set).reduce((sum, { profit }) => sum + profit, 0),
    served: ordersIn(set).filter(({ dropCost }) => dropCost === undefined).length,
    vehicles,
    cost: ordersIn(~set).reduce((sum, { dropCost = 0 }) => sum + dropCost, cost + (balance?.cost ?? 0) * size),
  }));
  return outcomes.sort(
    (one, other) =>
      other.profit - one.profit ||
      other.served - one.served ||
      (objective === 'vehicles' ? one.vehicles - other.vehicles : 0) ||
      one.cost - other.cost,
  )[0];
}

/** Every way to add reloads at which something is taken on or left. */
function withReloads({ locations }: ResolvedProblem, { reloads }: ResolvedVehicle, calls: Call[]): OutlineStop[][] {
  const cut = (rest: Call[], left: number, isFirst: boolean): { trip: Call[]; depot?: number }[][] => [
    [{ trip: rest }],
    ...[...rest.keys(), rest.length]
      .filter((length) => left > 0 && (length > 0 || (isFirst && rest.length > 0)))
      .flatMap((length) =>
        (reloads?.locations ?? []).flatMap((depot) =>
          cut(rest.slice(length), left - 1, false).map((later) => [{ trip: rest.slice(0, length), depot }, ...later]),
        ),
      ),
  ];
  const leaves = ({ order }: Call): boolean => !order.delivery || order.returnLoad !== undefined;
  return cut(calls, reloads?.max ?? 0, true)
    .filter((trips) =>
      trips
        .slice(1)
        .every(({ trip }, before) => trips[before].trip.some(leaves) || trip.some(({ order }) => !order.pickup)),
    )
    .map((trips) =>
      trips.flatMap(({ trip, depot }) => [
        ...trip.map(({ type, order }) => ({ type, order: order.id })),
        ...(depot === undefined ? [] : [{ type: 'reload' as const, location: locations[depot].id }]),
      ]),
    );
}
