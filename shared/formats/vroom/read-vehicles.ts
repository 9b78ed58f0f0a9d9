import type { Vehicle } from '../../model/problem.ts';
import { pathOf } from '../../model/quoting.ts';
import { Names } from '../../model/resolve/names.ts';
import { type Context, readAmount } from './context.ts';
import type { VroomMeta } from './meta.ts';
import type { PlaceUse } from './places.ts';
import { DEFAULT_PROFILE, profileOf } from './profiles.ts';
import { LARGEST, type RequestBreak, type RequestVehicle } from './request.ts';

const SECONDS_PER_HOUR = 3600;
const ANY_TIME: [number, null] = [0, null];

/** VROOM lets several entries share an id, as the shifts of one vehicle do. They become `7`, `7 (2)` and so on. */
export function readVehicles(vehicles: RequestVehicle[], context: Context): Vehicle[] {
  const uses = new Map<number, number>();
  return vehicles.map((vehicle, index) => {
    const use = 1 + (uses.get(vehicle.id) ?? 0);
    uses.set(vehicle.id, use);
    return { ...readVehicle(vehicle, `vehicles[${index}]`, context), ...(use > 1 && { id: `${vehicle.id} (${use})` }) };
  });
}

function readVehicle(vehicle: RequestVehicle, where: string, context: Context): Vehicle {
  const [start, end] = (['start', 'end'] as const).map((key): PlaceUse | undefined => {
    const [coordinates, index] = [vehicle[key], vehicle[`${key}_index`]];
    return coordinates || index !== undefined ? context.places.add(`${where}.${key}`, coordinates, index) : undefined;
  });
  if (!start && !end) context.findings.fault(where, 'The vehicle has neither a start nor an end. Give one or both.');
  checkDistances(vehicle, where, context);
  const profile = profileOf(vehicle);
  return {
    id: String(vehicle.id),
    start: start?.id ?? null,
    end: end?.id ?? null,
    shift: vehicle.time_window,
    capacity: readAmount(vehicle.capacity ?? [], `${where}.capacity`, context),
    profile: profile === DEFAULT_PROFILE ? undefined : profile,
    type: vehicle.type || undefined,
    // VROOM multiplies travel times by the factor's inverse, rounded to hundredths.
    speedFactor: vehicle.speed_factor && 100 / Math.round((1 / vehicle.speed_factor) * 100),
    skills: vehicle.skills?.map(String),
    maxStops: vehicle.max_tasks,
    maxTravelTime: vehicle.max_travel_time,
    maxDistance: vehicle.max_distance && vehicle.max_distance / context.profiles.metresPerUnit,
    breaks: vehicle.breaks && readBreaks(vehicle.breaks, `${where}.breaks`, context),
    costs: readCosts(vehicle, `${where}.costs`, context),
    meta: {
      vroomId: vehicle.id,
      description: vehicle.description || undefined,
      vroomStart: start?.own,
      vroomEnd: end?.own,
    } satisfies VroomMeta,
  };
}

/** VROOM takes breaks in the order of their first windows, however they are listed. */
function readBreaks(breaks: RequestBreak[], where: string, context: Context): Vehicle['breaks'] {
  const names = new Names<number>('break', context.findings);
  const read = breaks.map(({ id, description, time_windows, service = 0, max_load }, index) => {
    names.add(String(id), index, `${where}[${index}]`);
    return {
      windows: time_windows?.toSorted(([a], [b]) => a - b) ?? [ANY_TIME],
      duration: service,
      maxLoad: readAmount(max_load, `${where}[${index}].max_load`, context),
      meta: { vroomId: id, description: description || undefined } satisfies VroomMeta,
    };
  });
  return read.sort(({ windows: [a] }, { windows: [b] }) => a[0] - b[0] || (a[1] ?? LARGEST) - (b[1] ?? LARGEST));
}

function readCosts(vehicle: RequestVehicle, where: string, { profiles, findings }: Context): Vehicle['costs'] {
  const { fixed = 0, per_hour = SECONDS_PER_HOUR, per_task_hour = 0, per_km = 0 } = vehicle.costs ?? {};
  const perServiceTime = per_task_hour / SECONDS_PER_HOUR;
  // VROOM's answer prices breaks as task time. A used vehicle takes them all, so that is a fixed cost.
  const resting = (vehicle.breaks ?? []).reduce((sum, { service = 0 }) => sum + service, 0);
  const costs = { fixed: fixed + perServiceTime * resting, perServiceTime };
  if (!profiles.matricesOf(profileOf(vehicle))?.costs) {
    const perDistance = (per_km * profiles.metresPerUnit) / 1000;
    return { ...costs, perTravelTime: per_hour / SECONDS_PER_HOUR, perDistance };
  }
  const matrix = pathOf(['matrices', profileOf(vehicle), 'costs']);
  if (per_hour !== SECONDS_PER_HOUR) {
    findings.fault(`${where}.per_hour`, `${matrix} already prices this vehicle's travel. Give only one of the two.`);
  }
  if (per_km > 0) findings.warn('per_km', `${where}.per_km`, `This has no effect: ${matrix} prices the travel.`);
  findings.warn(matrix, matrix, "These costs stand as the plan's distances in every format but VROOM's.");
  return { ...costs, perTravelTime: 0, perDistance: 1 };
}

function checkDistances(vehicle: RequestVehicle, where: string, { profiles, findings }: Context): void {
  const matrices = profiles.matricesOf(profileOf(vehicle));
  if (!matrices) return;
  const path = (key: string): string => pathOf(['matrices', profileOf(vehicle), key]);
  const isLimited = vehicle.max_distance !== undefined;
  if (matrices.costs) {
    const message = `Tandem cannot honour this together with ${path('costs')}. Leave out one of the two.`;
    if (isLimited) findings.fault(`${where}.max_distance`, message);
  } else if (!matrices.distances) {
    const message = `This needs distances, and the profile has only durations. Give ${path('distances')}.`;
    if (isLimited) findings.fault(`${where}.max_distance`, message);
    if (vehicle.costs?.per_km) findings.fault(`${where}.costs.per_km`, message);
  }
}
