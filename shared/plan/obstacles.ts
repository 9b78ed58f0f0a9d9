// What can stop a vehicle from serving one order even alone, and how to say it.
import { HORIZON, SLACK } from '../engine/bounds.ts';
import type { Instance } from '../engine/instance.ts';
import { isPickup } from '../engine/nodes.ts';
import { Route } from '../engine/route.ts';
import { eligibility } from '../engine/rules/eligibility.ts';
import { Timetable } from '../engine/schedule/timetable.ts';
import type { VehicleKind } from '../engine/vehicle-kind.ts';
import { newerRulesOf } from '../methods/rules-in-use.ts';
import { needsSimulation } from '../model/driver-schedule/day.ts';
import { arrivalAfter } from '../model/driver-schedule/traffic.ts';
import type { Unserved } from '../model/plan.ts';
import type { Wording } from '../model/quantities.ts';
import { lostPlaceOf, whyLost } from '../model/resolve/locations.ts';
import { formatAmount, formatNumber, listed, printable, quote } from '../model/wording.ts';

/** One order, tried alone on one kind of vehicle. */
interface Trial {
  instance: Instance;
  order: number;
  kind: VehicleKind;
  words: Wording;
}

/** What stops a vehicle, by how much, and the sentence for it if no other vehicle comes closer. */
interface Obstacle {
  gap: number;
  /** No way through other stops can help. */
  isFinal?: boolean;
  say(): string;
}

/** In the order in which reasons are given. */
export const OBSTACLES: [Unserved['reason'], (trial: Trial) => Obstacle | undefined][] = [
  ['address', address],
  ['skills', skills],
  ['capacity', capacity],
  ['unreachable', wayThrough],
  ['time-window', windows],
  ['ride-time', rideTime],
  ['route-limit', limits],
];

function address({ instance, order }: Trial): Obstacle | undefined {
  const lost = lostPlaceOf(instance.orders[order], instance.problem.locations);
  return lost && { gap: 0, say: () => `has no place: ${whyLost(lost)}` };
}

function skills({ instance, order, kind }: Trial): Obstacle | undefined {
  if (eligibility.charge?.(instance, kind, order) !== Infinity) return undefined;
  const { skills: needed, vehicles: allowed } = instance.orders[order];
  const say = (): string => {
    const fleet = allowed?.map((vehicle) => instance.problem.vehicles[vehicle]) ?? instance.problem.vehicles;
    if (fleet.length === 0) return 'allows none of the vehicles';
    const lacking = needed.filter((skill) => !fleet.some((vehicle) => vehicle.skills.includes(skill)));
    const names = listed((lacking.length > 0 ? lacking : needed).map((skill) => quote(skill)));
    return `needs ${names}, which no vehicle ${allowed ? 'that it allows ' : ''}has${lacking.length > 0 ? '' : ' together'}`;
  };
  return { gap: 0, say };
}

function capacity({ instance, order, kind }: Trial): Obstacle | undefined {
  const { load, returnLoad } = instance.orders[order];
  const amounts = load.map((amount, dimension) => Math.max(amount, returnLoad?.[dimension] ?? 0));
  const dimension = amounts.findIndex((amount, index) => amount > instance.loads.capacityOf(kind)[index]);
  if (dimension < 0) return undefined;
  const amount = (value: number): string => formatAmount(value, instance.problem.dimensions[dimension]);
  const room = kind.spec.capacity[dimension];
  return {
    gap: 1 - room / amounts[dimension],
    say: () =>
      `needs room for ${amount(amounts[dimension])}; the vehicle that comes closest, ${quote(kind.spec.id)}, takes ${amount(room)}`,
  };
}

/** The nodes of the lone route, and the time of the leg into each. */
function legsOf({ instance, order, kind }: Trial): { from: number; to: number; time: number }[] {
  const nodes = [kind.startNode, ...instance.stopsOf(order), kind.endNode];
  return nodes
    .slice(1)
    .map((to, index) => ({ from: nodes[index], to, time: kind.pace * kind.times.between(nodes[index], to) }));
}

const placeOf = ({ instance }: Trial, node: number): string =>
  quote(instance.problem.locations[instance.locations[node]].id);

function wayThrough(trial: Trial): Obstacle | undefined {
  const blocked = legsOf(trial).find(({ time }) => time >= HORIZON);
  if (!blocked) return undefined;
  const { problem, locations } = trial.instance;
  const travel = problem.profiles[trial.kind.spec.profile];
  const offRoad = (travel.type === 'matrix' && travel.offRoad) || {};
  const ends = [blocked.to, blocked.from].map((node) => problem.locations[locations[node]].id);
  const stray = ends.find((id) => Object.hasOwn(offRoad, id));
  const cause = (): string =>
    stray === undefined
      ? `there is no way from ${quote(ends[1])} to ${quote(ends[0])}`
      : `${quote(stray)} ${printable(offRoad[stray])}`;
  return { gap: 0, isFinal: stray !== undefined, say: () => `cannot be reached: ${cause()}` };
}

/** The lone route without its breaks, up to the first event that is too late. */
function layOut(trial: Trial): { timetable: Timetable; late?: number } {
  const { instance, kind } = trial;
  const timetable = new Timetable();
  const { leaving, returning } = instance.shifts[kind.index];
  if (!timetable.place(0, leaving, 0, 0)) return { timetable, late: 0 };
  for (const [index, { from, to, time }] of legsOf(trial).entries()) {
    const slots = instance.locations[from] === instance.locations[to] ? kind.stops.staying : kind.stops.arriving;
    const slot = to === kind.endNode ? returning : slots[to];
    const { busy } = timetable.slots[index];
    const leaves = timetable.start[index] + busy;
    const { traffic } = kind.spec;
    const drive = traffic ? arrivalAfter(traffic, leaves, time * kind.freeFlow) - leaves : time;
    if (!timetable.place(index + 1, slot, index, busy + drive)) return { timetable, late: index + 1 };
  }
  return { timetable };
}

function windows(trial: Trial): Obstacle | undefined {
  const { instance, order, kind, words } = trial;
  const { timetable, late } = layOut(trial);
  if (late === undefined) return undefined;
  if (late === 0) return { gap: Infinity, say: () => 'finds no vehicle whose shift is still open' };
  const arrival = timetable.readyAt(late, timetable.start);
  const { windows: open, busy } = timetable.slots[late];
  const stop = instance.stopsOf(order)[late - 1];
  const closes = open.at(-1) ?? -Infinity;
  const say = (): string => {
    // Many matrices close a leg with a huge number, and an arrival worked out from that would mean nothing.
    const closed = legsOf(trial).find(({ time }) => time > kind.returnBy - kind.leaveFrom);
    if (closed) {
      const leg = `from ${placeOf(trial, closed.from)} to ${placeOf(trial, closed.to)}`;
      return `needs the drive ${leg}, which takes longer than the whole shift of ${quote(kind.spec.id)}`;
    }
    if (stop === undefined) {
      return `cannot be done within a shift: ${quote(kind.spec.id)} would be back at ${words.time(arrival)} at the earliest, and its shift ends at ${words.time(closes)}`;
    }
    const name = isPickup(stop) ? 'pickup' : 'delivery';
    if (open.length === 0) return `has no window long enough for its ${name}, which takes ${words.duration(busy)}`;
    const deadline = instance.problem.windowEnd === 'finish' ? `to finish in time it must start by` : 'it closes at';
    return `cannot be on time: the earliest that any vehicle reaches the ${name} is ${words.time(arrival)}, and ${deadline} ${words.time(closes)}`;
  };
  // A vehicle that gets further comes closer.
  return { gap: Math.min(arrival - closes, HORIZON / 8) / HORIZON - late, say };
}

function rideTime(trial: Trial): Obstacle | undefined {
  const { instance, order, words } = trial;
  const limit = instance.maxRideTime[order];
  const { timetable } = layOut(trial);
  const boards = instance.orders[order].pickup ? 1 : 0;
  timetable.addSpan(boards, boards + 1, timetable.slots[boards].busy + limit);
  if (timetable.spansFitWithoutWaiting() && timetable.settle(timetable.count)) return undefined;
  const direct = legsOf(trial)[boards].time;
  const cause =
    direct > limit + SLACK
      ? `the direct drive takes ${words.duration(direct)}`
      : 'its windows force a longer wait on board';
  return { gap: direct - limit, say: () => `may ride for ${words.duration(limit)}, but ${cause}` };
}

function limits(trial: Trial): Obstacle {
  const { instance, order, kind, words } = trial;
  const { spec } = kind;
  const { breakTime } = instance.shifts[kind.index];
  const legs = legsOf(trial);
  const { timetable } = layOut(trial);
  const needs: [name: string, needed: number, limit: number, format: (value: number) => string][] = [
    ['maxStops', instance.stopsOf(order).length, spec.maxStops, (value) => String(value)],
    [
      'maxDistance',
      legs.reduce((sum, { from, to }) => sum + instance.distance(kind, from, to), 0),
      spec.maxDistance,
      formatNumber,
    ],
    ['maxTravelTime', legs.reduce((sum, { time }) => sum + time, 0), spec.maxTravelTime, words.duration],
    ['maxDuration', timetable.offset[timetable.count - 1] + breakTime, spec.maxDuration, words.duration],
  ];
  const vehicle = quote(spec.id);
  const longestStay = Math.max(...instance.stopsOf(order).map((stop) => kind.stops.service[stop]));
  needs.push(['rests.afterWorking', longestStay, spec.rests?.afterWorking ?? Infinity, words.duration]);
  for (const [name, needed, limit, format] of needs) {
    if (needed <= limit + SLACK) continue;
    const left = spec.underway && name.startsWith('max') ? 'what is left of ' : '';
    return {
      gap: 1 - limit / needed,
      say: () =>
        `needs ${format(needed)} even alone, and ${left}the ${name} of ${vehicle}, which comes closest, is ${format(limit)}`,
    };
  }
  const alone = new Route(instance, kind);
  alone.assign(instance.stopsOf(order));
  const broken = newerRulesOf(instance).find(
    (rule) => rule.charge?.(instance, kind, order) === Infinity || rule.track?.(alone).update() === false,
  );
  const where = spec.underway ? `after what ${vehicle} has driven` : `even alone on ${vehicle}`;
  if (broken) return { gap: 1, say: () => `breaks the rule ${broken.name} ${where}` };
  const rules = [
    ...(spec.maxDuration < Infinity ? [`its maxDuration of ${words.duration(spec.maxDuration)}`] : []),
    ...(spec.breaks.length > 0
      ? [`its ${words.duration(spec.breaks.reduce((sum, { duration }) => sum + duration, 0))} of breaks`]
      : []),
    ...(spec.rests ? [`its rests of ${words.duration(spec.rests.duration)}`] : []),
    ...(spec.traffic ? ['the traffic'] : []),
  ];
  if (needsSimulation(spec)) {
    const cause = `the search found no times within its windows and the shift and limits of ${vehicle}, given ${listed(rules)}`;
    return { gap: 1, say: () => `is left out because ${cause}` };
  }
  return { gap: 1, say: () => `has windows that ${vehicle} cannot keep together with ${listed(rules) || 'its shift'}` };
}
