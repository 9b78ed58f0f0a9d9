import type { Writing } from '../../shared/formats/types.ts';
import type { Plan, PlanRoute, PlanStop } from '../../shared/model/plan.ts';
import type { Problem } from '../../shared/model/problem.ts';

const NOTHING = { cost: 0, distance: 0, travelTime: 0, waiting: 0, lateness: 0, duration: 0 };

export function emptyPlan(): Plan {
  const summary = { served: 0, unserved: 0, profit: 0, vehicles: 0, ...NOTHING };
  return { version: 1, summary, routes: [], unserved: [], warnings: [], tradeOff: [] };
}

function stop(type: PlanStop['type'], [arrival, start, departure]: number[], more: Partial<PlanStop> = {}): PlanStop {
  return { type, arrival, start, departure, ...more };
}

/** Two vans in Berlin: one waits and takes a break, the other is late, and one order fits neither. */
export function smallDay(): Writing {
  const problem: Problem = {
    name: 'Tuesday',
    date: '2027-03-02',
    timeZone: 'Europe/Berlin',
    locations: [
      { id: 'depot', lat: 52.5, lon: 13.4 },
      { id: 'mill', lat: 52.52, lon: 13.3 },
      { id: 'bakery', lat: 52.56, lon: 13.36, meta: { gate: 'North' } },
      { id: 'school', lat: 52.5, lon: 13.5 },
      { id: 'quarry', lat: 52.44, lon: 13.4 },
    ],
    vehicles: [
      { id: 'van', start: 'depot', capacity: { kg: 1000 }, breaks: [{ windows: [['08:00', '10:00']], duration: 30 }] },
      { id: 'bike', start: 'depot', end: null, capacity: { kg: 100 }, meta: { driver: 'Early shift' } },
    ],
    orders: [
      {
        id: 'flour',
        load: { kg: 250 },
        pickup: { location: 'mill', windows: [['08:30', '09:00']], service: 10 },
        delivery: { location: 'bakery', service: 15 },
        meta: { customer: 'Bäckerei Süd' },
      },
      {
        id: 'books',
        load: { kg: 20 },
        delivery: { location: 'school', windows: [['07:00', '08:00']], latenessCost: 1 },
      },
      { id: 'granite', load: { kg: 1200 }, delivery: { location: 'quarry' } },
    ],
  };
  const van: PlanRoute = {
    vehicle: 'van',
    summary: { cost: 30, distance: 30, travelTime: 60, waiting: 10, lateness: 0, duration: 125 },
    stops: [
      stop('start', [480, 480, 480], { location: 'depot' }),
      stop('pickup', [500, 510, 520], { order: 'flour', location: 'mill', load: { kg: 250 }, travelTime: 20 }),
      stop('break', [530, 530, 560]),
      stop('delivery', [570, 570, 585], { order: 'flour', location: 'bakery', load: { kg: 0 }, travelTime: 20 }),
      stop('end', [605, 605, 605], { location: 'depot', travelTime: 20 }),
    ],
  };
  const bike: PlanRoute = {
    vehicle: 'bike',
    summary: { cost: 14, distance: 9, travelTime: 25, waiting: 0, lateness: 5, duration: 25 },
    stops: [
      stop('start', [460, 460, 460], { location: 'depot', load: { kg: 20 } }),
      stop('delivery', [485, 485, 485], { order: 'books', location: 'school', load: { kg: 0 }, lateness: 5 }),
      stop('end', [485, 485, 485]),
    ],
  };
  const totals = { cost: 44, distance: 39, travelTime: 85, waiting: 10, lateness: 5, duration: 150 };
  const rounds = [
    { round: 1, kind: 'cluster', spent: 0.5, vehicles: 1, served: 1, cost: 30 },
    { round: 2, kind: 'trade-off', spent: 2, vehicles: 2, served: 2, cost: 44 },
  ];
  const plan: Plan = {
    version: 1,
    summary: { served: 2, unserved: 1, profit: 2, vehicles: 2, ...totals },
    routes: [van, bike],
    unserved: [{ order: 'granite', reason: 'capacity', message: 'granite weighs 1200 kg; no vehicle takes that.' }],
    warnings: ['Travel times are estimates.'],
    tradeOff: rounds.map(({ vehicles, served, cost }) => ({ vehicles, served, cost })),
    search: { method: 'auto', seed: 1, workers: 2, provenOptimal: false, unit: 'seconds', rounds },
  };
  return { problem, plan };
}

/** On a plane and without clocks: each vehicle drives out along a spoke of its own, serving order after order. */
export function spokesDay(vehicles: number, ordersEach: number): Writing {
  const problem: Problem = {
    locations: [{ id: 'hub', x: 0, y: 0 }],
    vehicles: [{ id: 'truck', count: vehicles, start: 'hub', end: null, capacity: 10 }],
    orders: [],
  };
  const plan = emptyPlan();
  for (let spoke = 1; spoke <= vehicles; spoke++) {
    const angle = (2 * Math.PI * spoke) / vehicles;
    const stops = [stop('start', [0, 0, 0], { location: 'hub' })];
    for (let index = 1; index <= ordersEach; index++) {
      const order = `o-${spoke}-${index}`;
      const [pickup, delivery] = (['pickup', 'delivery'] as const).map((type) => {
        const location = `${order}-${type}`;
        const radius = 10 * stops.length;
        const arrival = stops[stops.length - 1].departure + 10;
        problem.locations.push({ id: location, x: radius * Math.cos(angle), y: radius * Math.sin(angle) });
        stops.push(stop(type, [arrival, arrival, arrival + 5], { order, location, load: type === 'pickup' ? 4 : 0 }));
        return { location, service: 5, windows: [[arrival - 10, arrival + 50] as [number, number]] };
      });
      problem.orders.push({ id: order, load: 4, pickup, delivery });
    }
    const duration = 30 * ordersEach;
    const distance = 20 * ordersEach;
    stops.push(stop('end', [duration, duration, duration]));
    const summary = { ...NOTHING, cost: distance, distance, travelTime: distance, duration };
    plan.routes.push({ vehicle: vehicles > 1 ? `truck#${spoke}` : 'truck', summary, stops });
    for (const total of ['cost', 'distance', 'travelTime', 'duration'] as const) plan.summary[total] += summary[total];
  }
  Object.assign(plan.summary, { served: problem.orders.length, profit: problem.orders.length, vehicles });
  return { problem, plan };
}

/** The same day with one text in place of another, wherever it stands whole. */
export function renamed(day: Writing, names: Record<string, string>): Writing {
  let json = JSON.stringify(day);
  for (const [old, name] of Object.entries(names)) json = json.replaceAll(`"${old}"`, () => JSON.stringify(name));
  return JSON.parse(json);
}
