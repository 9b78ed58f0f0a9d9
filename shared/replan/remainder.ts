import { isNeeded } from '../model/check/match-breaks.ts';
import { stintsOf } from '../model/check/rules/rests.ts';
import { stepAt } from '../model/check/steps.ts';
import { foesOf, sideOfReload } from '../model/loading.ts';
import { OPEN, type ResolvedBreak, type ResolvedOrder, type ResolvedVehicle } from '../model/resolved.ts';
import type { Commitment } from './commitment.ts';
import type { Today } from './today.ts';

/** What is left of a vehicle's day after its commitment. Limits may have gone below 0. */
export interface Remainder {
  /** Starts where and when the commitment ends. Without reloads, loads that stay on board to the end are off its capacity. */
  vehicle: ResolvedVehicle;
  /** The loads on board that have still to be delivered, as orders without a pickup, the last to come on last. */
  onBoard: ResolvedOrder[];
}

/** A load on board, and the step at which it came on. */
interface Load {
  order: ResolvedOrder;
  on: number;
  isLeft: boolean;
}

export function remainderOf(commitment: Commitment, { at, problem }: Today): Remainder {
  const { vehicle, steps, starts } = commitment;
  const { reloads: allowed, costs } = vehicle;
  const last = steps.length - 1;
  const free = Math.max(at, starts[last] + steps[last].stay);
  const loads = loadsAfter(commitment);
  const left = loads.filter(({ isLeft }) => isLeft);
  const carried = left.map(({ order }) => order);
  const rideEnds = ({ order, on }: Load): number => starts[on] + steps[on].stay + order.maxRideTime;
  const reloadsLeft = (allowed?.max ?? 0) - steps.filter(({ type }) => type === 'reload').length;
  const reloads = allowed && reloadsLeft > 0 ? { ...allowed, max: reloadsLeft } : undefined;

  const onBoard = loads
    .filter(({ isLeft }) => !isLeft)
    .map((load): ResolvedOrder => {
      const { order, on } = load;
      const isBuried = vehicle.lastInFirstOut && left.some((other) => other.on > on);
      const above = loads.filter((other) => vehicle.lastInFirstOut && !other.isLeft && other.on > on);
      return {
        ...order,
        pickup: undefined,
        skills: [],
        vehicles: undefined,
        dropCost: undefined,
        group: undefined,
        after: above.length > 0 ? above.map((other) => other.order.id) : undefined,
        maxRideTime: rideEnds(load) - free,
        aboard: isBuried ? 'after' : order.pickup ? 'either' : 'before',
      };
    });
  const leftovers = vehicle.capacity.map((_, dimension) =>
    carried.reduce((sum, order) => sum + (order.returnLoad ?? order.load)[dimension], 0),
  );
  const room = (most: number[]): number[] =>
    reloads ? most : most.map((amount, dimension) => amount - leftovers[dimension]);
  const emptyBy = Math.min(...left.filter(({ order }) => !order.delivery).map(rideEnds));
  const trip = Math.max(
    0,
    steps.findLastIndex(({ type }) => type === 'reload'),
  );
  const onThisTrip = [...loads.map(({ order }) => order), ...steps.slice(trip).map(({ order }) => order)];
  const stint = stintsOf({ vehicle, steps: [...steps, stepAt('end', OPEN, [])], starts: [...starts, free] }).at(-1);
  const stops = steps.filter(({ order }) => order).length;

  return {
    onBoard,
    vehicle: {
      ...vehicle,
      underway: {
        stops,
        duration: free - starts[0],
        driving: stint?.driving ?? 0,
        working: stint?.working ?? 0,
        leftovers:
          left.length === 0
            ? undefined
            : {
                load: reloads ? leftovers : [],
                isExclusive: carried.some(({ exclusive }) => exclusive),
                foes: foesOf(problem, carried),
                maxRideTime: reloads ? emptyBy - free : Infinity,
              },
        hadExclusive: onThisTrip.some((order) => order?.exclusive),
      },
      start: steps.findLast(({ type }) => type !== 'break')?.location ?? vehicle.start,
      shift: [free, Math.min(vehicle.shift[1], starts[0] + vehicle.maxDuration, reloads ? Infinity : emptyBy)],
      latestStart: free,
      capacity: room(vehicle.capacity),
      maxDuration: Infinity,
      maxTravelTime: steps.reduce((rest, { travelTime }) => rest - travelTime, vehicle.maxTravelTime),
      maxDistance: steps.reduce((rest, { distance }) => rest - distance, vehicle.maxDistance),
      maxStops: vehicle.maxStops - stops,
      breaks: breaksLeft(commitment).map((rest) => ({ ...rest, maxLoad: rest.maxLoad && room(rest.maxLoad) })),
      reloads,
      costs: { ...costs, regularTime: Math.max(0, costs.regularTime - (free - starts[0])) },
    },
  };
}

function loadsAfter({ steps, loaded }: Commitment): Load[] {
  let loads: Load[] = [];
  for (const [on, { type, order }] of steps.entries()) {
    loads = loads.filter((load) => (type === 'reload' ? !load.isLeft : load.order !== order));
    if (order && (type === 'pickup' || order.returnLoad))
      loads.push({ order, on, isLeft: type !== 'pickup' || !order.delivery });
    for (const [other, step] of loaded) if (step === on) loads.push({ order: other, on, isLeft: false });
  }
  return loads;
}

/** It is known by now when the vehicle left, so only its return can still spare it a break. */
function breaksLeft({ vehicle, steps, starts }: Commitment): ResolvedBreak[] {
  const taken = steps.findLast(({ rest }) => rest)?.rest;
  const count = steps.filter(({ rest }) => rest).length;
  const index = taken ? vehicle.breaks.indexOf(taken) : -1;
  return vehicle.breaks
    .slice(Math.max(count, index + 1))
    .filter((rest) => isNeeded(rest, starts[0], Infinity))
    .map((rest) => ({ ...rest, ifWorking: rest.ifWorking && [Infinity, rest.ifWorking[1]] }));
}

/** Whether a vehicle on the road may take on this order, as far as what it has carried goes. */
export const admits = ({ vehicle }: Remainder, order: ResolvedOrder): boolean =>
  vehicle.reloads !== undefined || sideOfReload(order, vehicle) !== 'after';
