import fc from 'fast-check';
import type { Problem } from '../../shared/model/problem.ts';

/** The fields that a problem may do without. Each problem keeps some of them, so that shortcuts for plainer ones are tried too. */
const RULES = [
  'objective',
  'windowEnd',
  'travel',
  'profile',
  'end',
  'shift',
  'latestStart',
  'capacity',
  'speedFactor',
  'skills',
  'maxDuration',
  'maxTravelTime',
  'maxDistance',
  'maxStops',
  'breaks',
  'maxLoad',
  'fixed',
  'perDistance',
  'perTravelTime',
  'perServiceTime',
  'perWaiting',
  'returnLoad',
  'profit',
  'vehicles',
  'exclusive',
  'maxRideTime',
  'windows',
  'service',
  'setup',
  'serviceByType',
  'setupByType',
  'latenessCost',
];
const PLACES = 6;

export interface Size {
  orders: [least: number, most: number];
  vehicles: number;
  /** No window opens later. */
  horizon: number;
}

export const TINY: Size = { orders: [1, 3], vehicles: 2, horizon: 30 };
export const FEW: Size = { orders: [1, 5], vehicles: 2, horizon: 60 };
/** More orders than `auto` enumerates, so that its heuristics are tried. */
export const SMALL: Size = { orders: [9, 14], vehicles: 3, horizon: 80 };

/** `PROPERTY_RUNS=100 npm test` runs each property a hundred times as long; `PROPERTY_SEED` gives other problems. */
export function runs(usual: number): { seed: number; numRuns: number } {
  return { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: usual * Number(process.env.PROPERTY_RUNS ?? 1) };
}

export const whole = (min: number, max: number): fc.Arbitrary<number> => fc.noBias(fc.integer({ min, max }));
export const maybe = <Value>(value: fc.Arbitrary<Value>, absent = 1): fc.Arbitrary<Value | undefined> =>
  fc.oneof(
    { withCrossShrink: true },
    { arbitrary: fc.constant(undefined), weight: absent },
    { arbitrary: value, weight: 1 },
  );
export const several = <Value>(
  value: fc.Arbitrary<Value>,
  minLength: number,
  maxLength: number,
): fc.Arbitrary<Value[]> => fc.noBias(fc.array(value, { minLength, maxLength, size: 'max' }));
const square = <Value>(cell: fc.Arbitrary<Value>): fc.Arbitrary<Value[][]> =>
  several(several(cell, PLACES, PLACES), PLACES, PLACES);
export const place = whole(0, PLACES - 1).map((index) => `p${index}`);
const amount = (min: number, max: number) => fc.record({ kg: maybe(whole(min, max)), m3: maybe(whole(min, max), 3) });

/** Asymmetric, with detours that beat the direct leg, and some legs closed. */
const matrix = fc
  .record({
    durations: square(
      fc.oneof({ arbitrary: whole(0, 9), weight: 12 }, { arbitrary: fc.constantFrom(25, null), weight: 1 }),
    ),
    distances: maybe(square(whole(0, 9))),
  })
  .map(({ durations, distances }) => {
    const withDiagonal = (rows: (number | null)[][]) =>
      rows.map((row, from) => row.map((cell, to) => (from === to ? 0 : durations[from][to] === null ? null : cell)));
    return { type: 'matrix', durations: withDiagonal(durations), distances: distances && withDiagonal(distances) };
  });

/** Problems with any mix of rules. All times are whole numbers, so that every schedule can be tried. */
export function problems({ orders, vehicles, horizon }: Size): fc.Arbitrary<Problem> {
  const window = (longest: number) =>
    fc.tuple(whole(0, horizon), whole(0, longest)).map(([from, length]) => [from, from + length]);
  const windows = fc.oneof(several(window(horizon), 1, 1), several(window(8), 2, 3));
  const stop = fc.record({
    location: place,
    windows: maybe(windows),
    service: maybe(whole(0, 4)),
    setup: maybe(whole(0, 4)),
    serviceByType: maybe(fc.record({ big: whole(0, 6) }), 3),
    setupByType: maybe(fc.record({ big: whole(0, 6) }), 3),
    latenessCost: maybe(whole(0, 3)),
  });
  const skills = fc.subarray(['cold', 'lift']);
  const order = fc
    .tuple(
      fc.oneof(
        { arbitrary: fc.record({ pickup: stop, delivery: stop }), weight: 5 },
        { arbitrary: fc.record({ delivery: stop, returnLoad: maybe(amount(0, 4)) }), weight: 2 },
        { arbitrary: fc.record({ pickup: stop }), weight: 1 },
      ),
      fc.record({
        load: amount(0, 4),
        profit: maybe(whole(0, 4)),
        skills: maybe(skills, 4),
        vehicles: maybe(fc.constant(['v0']), 4),
        exclusive: maybe(fc.constant(true), 3),
        maxRideTime: maybe(whole(4, horizon / 2 + 5)),
      }),
    )
    .map(([stops, fields]) => ({ ...stops, ...fields }));
  const vehicle = fc.record({
    count: maybe(fc.constant(2), 4),
    start: fc.oneof({ arbitrary: place, weight: 5 }, { arbitrary: fc.constant(null), weight: 1 }),
    end: maybe(fc.option(place, { freq: 2 })),
    shift: maybe(fc.tuple(whole(0, 8), whole(horizon, 3 * horizon))),
    latestStart: maybe(whole(8, 20)),
    capacity: amount(3, 8),
    profile: maybe(fc.constant('other'), 2),
    type: maybe(fc.constant('big')),
    speedFactor: maybe(fc.constant(0.5), 3),
    skills: maybe(skills),
    maxDuration: maybe(whole(15, 2 * horizon)),
    maxTravelTime: maybe(whole(10, 1.5 * horizon), 2),
    maxDistance: maybe(whole(10, 1.5 * horizon), 2),
    maxStops: maybe(whole(0, 2 * orders[1]), 2),
    breaks: maybe(
      several(fc.record({ windows, duration: whole(0, 6), maxLoad: maybe(amount(0, 3), 2) }), 1, 2).map((breaks) =>
        breaks.toSorted((a, b) => a.windows[0][0] - b.windows[0][0]),
      ),
    ),
    costs: fc.record({
      fixed: maybe(whole(0, 20)),
      perDistance: maybe(whole(0, 3)),
      perTravelTime: maybe(whole(0, 2)),
      perServiceTime: maybe(whole(0, 2)),
      perWaiting: maybe(whole(1, 3)),
    }),
  });

  return fc
    .record({
      rules: fc.oneof(fc.subarray(RULES), fc.constant(RULES)),
      objective: maybe(fc.constant('vehicles'), 2),
      windowEnd: maybe(fc.constant('finish'), 2),
      travel: maybe(matrix),
      other: matrix,
      points: several(whole(0, 9), PLACES, PLACES),
      fleet: several(vehicle, 1, vehicles),
      orders: several(order, ...orders),
    })
    .map(({ rules, other, points, fleet, orders: list, ...settings }) => {
      const kept = (key: string, value: unknown): unknown =>
        RULES.includes(key) && !rules.includes(key) ? undefined : value;
      const sift = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value, kept));
      const withIds = fleet.map(({ breaks, ...fields }, index) => ({
        id: `v${index}`,
        ...sift(fields),
        ...(breaks &&
          rules.includes('breaks') && { breaks: breaks.map(({ windows, ...rest }) => ({ windows, ...sift(rest) })) }),
      }));
      return {
        ...sift(settings),
        ...(withIds.some(({ profile }) => profile) && { profiles: { other: sift(other) } }),
        locations: points.map((x, index) => ({ id: `p${index}`, x, y: 0 })),
        vehicles: withIds,
        orders: list.map((fields, index) => ({ id: `o${index}`, ...sift(fields) })),
      } as Problem;
    });
}

/** Adds orders that cost nothing and that only a vehicle of their own can serve, which puts a problem beyond enumeration. */
export function padded(problem, count: number): Problem {
  const yard = { id: 'porter', start: null, end: null, skills: ['yard'], maxStops: count };
  const own = problem.vehicles.map(({ id }) => id);
  const chores = Array.from({ length: count }, (_, index) => ({
    id: `chore${index}`,
    skills: ['yard'],
    delivery: { location: 'p0' },
  }));
  const orders = problem.orders.map((order) => ({ vehicles: own, ...order }));
  return { ...problem, vehicles: [...problem.vehicles, yard], orders: [...orders, ...chores] };
}
