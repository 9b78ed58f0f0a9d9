import { Random } from '../../shared/engine/random.ts';
import type { Order, Problem, Vehicle } from '../../shared/model/problem.ts';
import { cityDay } from '../generate.ts';

type Change = (day: Problem, random: Random) => Problem;

const GOODS = ['food', 'chemicals', 'parcels', 'parcels'];

const eachVehicle =
  (fields: (vehicle: Vehicle) => Partial<Vehicle>): Change =>
  (day) => ({ ...day, vehicles: day.vehicles.map((vehicle) => ({ ...vehicle, ...fields(vehicle) })) });

const eachOrder =
  (fields: (index: number, orders: Order[], random: Random) => Partial<Order>): Change =>
  (day, random) => ({
    ...day,
    orders: day.orders.map((order, index) => ({ ...order, ...fields(index, day.orders, random) })),
  });

/** Orders come in the sequence of their windows, so these are linked to others that one vehicle could well serve too. */
export const FURTHER_RULES: Record<string, Change> = {
  dropCost: eachOrder((index, _, random) => (index % 3 === 0 ? { dropCost: 2 + random.below(14) } : {})),
  after: eachOrder((index, orders) => (index % 10 === 9 && index > 40 ? { after: [orders[index - 42].id] } : {})),
  group: eachOrder((index) => (index % 10 === 0 ? { group: `g${(index / 10) % 10}` } : {})),
  goods: (day, random) => ({
    ...eachOrder((index, orders) => ({ goods: orders[index].pickup ? random.pick(GOODS) : 'parcels' }))(day, random),
    incompatible: [['food', 'chemicals']],
  }),
  reloads: eachVehicle(() => ({ capacity: 60, reloads: { duration: 15 } })),
  lastInFirstOut: eachVehicle(() => ({ lastInFirstOut: true })),
  rests: eachVehicle(() => ({ rests: { duration: 45, afterDriving: 180, afterWorking: 360 } })),
  ifWorking: eachVehicle(() => ({ breaks: [{ windows: [[690, 810]], duration: 30, ifWorking: true }] })),
  overtime: eachVehicle(({ costs }) => ({ costs: { ...costs, regularTime: 420, perOvertime: 0.3 } })),
  balance: (day) => ({ ...day, balance: { by: 'stops', cost: 8 } }),
  'balance-time': (day) => ({ ...day, balance: { by: 'duration', cost: 0.5 } }),
  traffic: (day) => ({
    ...day,
    travel: {
      ...day.travel,
      traffic: [
        { from: 450, until: 570, factor: 1.6 },
        { from: 960, until: 1080, factor: 1.8 },
      ],
    },
  }),
};

/** A city day of 200 orders, half of them delivered from the depot, with these rules added. */
export function furtherRulesDay(rules: string[], seed: number): Problem {
  const day = cityDay(200, seed);
  const opens = ({ delivery }: Order): number => Number(delivery?.windows?.[0][0]);
  const orders = day.orders
    .map((order, index) => (index % 2 === 0 ? order : { ...order, pickup: undefined }))
    .sort((one, other) => opens(one) - opens(other));
  const vehicles = day.vehicles.map((vehicle) => ({ ...vehicle, capacity: 150, costs: { fixed: 20 } }));
  return rules.reduce((problem, rule) => FURTHER_RULES[rule](problem, new Random(seed)), {
    ...day,
    vehicles,
    orders,
  } as Problem);
}
