import type { PlanRoute, PlanStop } from '../../model/plan.ts';
import { OPEN } from '../../model/resolved.ts';
import type { AnswerPlace, AnswerViolation, Step } from './answer.ts';
import type { Directory, VehicleEntry } from './directory.ts';
import { vroomMetaOf } from './meta.ts';

/** Far below VROOM's hundredths of a second, and far above the noise in a sum of epoch seconds. */
const NOISE = 1e-4;

/** VROOM cuts fractions off. That also keeps a start inside a window whose bounds are whole. */
export const truncated = (value: number): number => Math.floor(value + NOISE);

type Identity = Pick<Step, 'type' | 'id' | 'job' | 'description'> & AnswerPlace;

/** Moments are made whole, and spans are their differences, so that every step follows from the one before. */
export function stepsOf({ vehicle, stops }: PlanRoute, directory: Directory): Step[] {
  const entry = directory.vehicle(vehicle);
  const seconds = (time: number): number => truncated(time * directory.secondsPerUnit);
  const identities = identitiesOf(stops, entry, directory);
  const drives = drivesOf(stops, entry, directory);
  let [free, duration, metres] = [stops[0].departure, 0, 0];

  return stops.map((stop, index) => {
    const drive = drives[index];
    // The start step is the departure itself.
    const [began, setUp] = index === 0 ? [free, free] : [stop.start, stop.start + (stop.setup ?? 0)];
    const arrival = Math.min(seconds(free + drive.time), seconds(began));
    duration += arrival - seconds(free);
    metres += drive.metres;
    free = stop.departure;
    return {
      ...identities[index],
      setup: seconds(setUp) - seconds(began),
      service: seconds(stop.departure) - seconds(setUp),
      waiting_time: seconds(began) - arrival,
      load: directory.amounts(stop.load ?? stops.findLast((other, k) => k < index && other.load !== undefined)?.load),
      arrival,
      duration,
      distance: directory.hasDistances ? Math.round(metres) : undefined,
      violations: stop.lateness ? [delayOf(stop.lateness, directory)] : [],
    };
  });
}

export function delayOf(lateness: number, { secondsPerUnit }: Directory): AnswerViolation {
  return { cause: 'delay', duration: Math.ceil(lateness * secondsPerUnit - NOISE) };
}

function identitiesOf(stops: PlanStop[], { vehicle }: VehicleEntry, directory: Directory): Identity[] {
  const { vroomStart, vroomEnd } = vroomMetaOf(vehicle);
  const tasks = stops.map(({ type, order }) =>
    order !== undefined && (type === 'pickup' || type === 'delivery') ? directory.task(order, type) : undefined,
  );
  // VROOM puts an open start or end where the first or last task is.
  const placeOf = (task: AnswerPlace = {}): AnswerPlace => ({
    location: task.location,
    location_index: task.location_index,
  });
  const start = vehicle.start === OPEN ? placeOf(tasks.find(Boolean)) : directory.place(vehicle.start, vroomStart);
  const end = vehicle.end === OPEN ? placeOf(tasks.findLast(Boolean)) : directory.place(vehicle.end, vroomEnd);
  let breaks = 0;

  return stops.map((stop, index): Identity => {
    const { type } = stop;
    const task = tasks[index];
    if (task) return { ...task, job: task.id };
    if (type === 'reload') return { type, ...directory.place(depotOf(stop, directory), undefined) };
    if (type !== 'break') return type === 'start' ? { type, ...start } : { type, ...end };
    if (stop.rest) return { type, id: vehicle.breaks.length + 1, description: 'rest' };
    const own = stop.break ?? breaks++;
    const { vroomId, description } = vroomMetaOf(vehicle.breaks[own]);
    return { type, id: vroomId ?? own + 1, description };
  });
}

const depotOf = ({ location }: PlanStop, { problem }: Directory): number =>
  problem.locations.findIndex(({ id }) => id === location);

/** The driving that ends at each stop. A break in the middle of a leg takes its share of it. */
function drivesOf(stops: PlanStop[], entry: VehicleEntry, directory: Directory): { time: number; metres: number }[] {
  const { vehicle, odometer } = entry;
  const drives = stops.map(() => ({ time: 0, metres: 0 }));
  let [legStart, from] = [0, vehicle.start];
  for (const [legEnd, { type, order = '', travelTime = 0, distance = 0 }] of stops.entries()) {
    if (type === 'start' || type === 'break') continue;
    const isDepot = type === 'end' || type === 'reload';
    const depot = (): number => (type === 'end' ? vehicle.end : depotOf(stops[legEnd], directory));
    const to = isDepot ? depot() : (directory.order(order)[type]?.location ?? OPEN);
    const metres = odometer?.(distance, from, to) ?? 0;
    const rest = { time: travelTime, metres };
    for (let pause = legStart + 1; pause < legEnd; pause++) {
      const time = Math.min(rest.time, stops[pause].arrival - stops[pause - 1].departure);
      drives[pause] = { time, metres: time > 0 ? (metres * time) / travelTime : 0 };
      rest.time -= time;
      rest.metres -= drives[pause].metres;
    }
    drives[legEnd] = rest;
    [legStart, from] = [legEnd, to];
  }
  return drives;
}
